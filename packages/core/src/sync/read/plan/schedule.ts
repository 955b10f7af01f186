import { timeInZone } from '@blog/shared/time-in-zone';
import type { Post, PostBody, Site } from '../../../wordpress/resources.ts';

type Zone = Pick<Site, 'timezone' | 'gmtOffset'>;

/** WordPress schedules a post whose date is at least this far ahead. */
const AHEAD = 60_000;

/**
 * The status and date that a post will have once `body` is written: the date alone decides between `publish` and
 * `future`. Offline, the site's zone is taken to be UTC.
 */
export function scheduleAfter(
  body: PostBody,
  post: Pick<Post, 'status' | 'date'> | undefined,
  zone: Zone | undefined,
  now: number = Date.now(),
): { status: string; date?: string } {
  const status = String(body.status ?? post?.status ?? 'draft');
  const date = body.date_gmt
    ? siteTime(Date.parse(`${body.date_gmt}Z`), zone)
    : ((body.date as string | undefined) ?? post?.date);
  if (status !== 'publish' && status !== 'future') return { status, date };
  return { status: date && date >= siteTime(now + AHEAD, zone) ? 'future' : 'publish', date };
}

function siteTime(instant: number, zone: Zone | undefined): string {
  const named = zone?.timezone ? timeInZone(instant, zone.timezone) : undefined;
  // A zone that this Node does not know still has its present offset.
  return named ?? new Date(instant + (zone?.gmtOffset ?? 0) * 3_600_000).toISOString().slice(0, 19);
}
