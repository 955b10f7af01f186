import type { Report } from '@blog/shared';
import { type Line, paint } from '../output/line.ts';
import { postMessageLines } from './messages.ts';
import { headline } from './post.ts';
import { groupRepeatedMessages } from './repeated-messages.ts';
import { actionCounts } from './summary.ts';

/** Up to this many new files are listed. */
const MAX_LISTED = 25;

/** Formats the report of an import. If nothing was new there is no line, so that a scheduled run sends no mail. */
export function importLines({ posts, dryRun, summary }: Report): Line[] {
  if (posts.length === 0) return [];
  const { posts: rest, lines: shared } = groupRepeatedMessages(posts.filter(({ action }) => action !== 'failed'));
  const listed = rest.slice(0, MAX_LISTED);
  const more = rest.length - listed.length;
  const counts = actionCounts(summary).join(', ');
  return [
    ...listed.map((post) => headline(post, dryRun)),
    ...(more > 0 ? [paint(`… and ${more} more; --json lists them all`, 'dim')] : []),
    ...rest.flatMap(postMessageLines),
    ...shared,
    ...posts
      .filter(({ action }) => action === 'failed')
      .flatMap((post) => [headline(post, dryRun), ...postMessageLines(post)]),
    paint(dryRun ? `Dry run, nothing written. Files: ${counts}.` : `Files: ${counts}.`, 'bold'),
  ];
}
