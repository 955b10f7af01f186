import { parseSince } from '../pull/select.ts';
import type { Entry } from './item.ts';
import type { Seen } from './seen.ts';

export interface Selection {
  /** The newest first. */
  entries: Entry[];
  /** How many new items `--limit` left for a later run. */
  left: number;
}

/** A date without a zone counts as UTC, so that every machine selects the same items. */
function timeOf(date: string): number {
  return Date.parse(/(?:Z|[+-]\d\d:\d\d)$/.test(date) ? date : `${date}Z`);
}

export function readSince(since: string): number {
  return timeOf(parseSince(since));
}

/** The items that are new and pass the filters, and their new ancestors, without which they could not be published. */
export function selectEntries(all: Entry[], seen: Seen, since = -Infinity, limit = Infinity): Selection {
  const keys = new Set<string>();
  const fresh = all
    .filter(({ key, isFilteredOut }) => !isFilteredOut && !seen.has(key) && keys.size < keys.add(key).size)
    // An item without a date may be new.
    .map((entry) => ({ entry, time: entry.date ? timeOf(entry.date) : Number.MAX_SAFE_INTEGER }))
    .filter(({ time }) => time >= since)
    .sort((a, b) => b.time - a.time)
    .map(({ entry }) => entry);
  const chosen = new Set(fresh.slice(0, limit));
  for (const { parent } of chosen) if (parent && !seen.has(parent.key)) chosen.add(parent);
  return { entries: [...chosen], left: fresh.filter((entry) => !chosen.has(entry)).length };
}
