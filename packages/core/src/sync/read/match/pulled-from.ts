import type { CachedPost } from '../site/post-cache.ts';
import { BLANK, postValueHash } from '../stamp/post-values.ts';
import { guidHash, type PulledKey } from '../stamp/pulled-key.ts';
import { fieldCode } from '../stamp/stamp.ts';

// An equal ID does not show that a file was pulled from a post: every site has a post 4. Nor does the site's address,
// since a site may change its domain, and a new site may take over the old one's. So the post itself has to show it.

const known = new WeakMap<CachedPost, Map<PulledKey, boolean>>();

/** The file's `pulled` key for this very post, if it has one. Keys from other sites count for nothing. */
export function pulledKeyFor(pulled: PulledKey | undefined, found: CachedPost | undefined): PulledKey | undefined {
  if (!pulled || !found) return undefined;
  const verdicts = known.get(found) ?? new Map<PulledKey, boolean>();
  known.set(found, verdicts);
  return [pulled, ...pulled.others].find((key) => {
    if (!verdicts.has(key)) verdicts.set(key, key.id === found.post.id && isKeyOf(key, found));
    return verdicts.get(key);
  });
}

function isKeyOf(key: PulledKey, { post, stamp }: CachedPost): boolean {
  // Only a key that holds is ever recorded in a stamp.
  if (stamp?.pulled === key.hash) return true;
  const recorded = (name: string): string | undefined => key.stamp.fields[fieldCode(name)]?.site;
  const same = (name: string, path = name): boolean =>
    recorded(name) !== BLANK && recorded(name) === postValueHash(post, [path]);
  const sameDate = same('date') || same('date', 'date_gmt');
  const sameTitle = recorded('title') === postValueHash(post, ['title']);

  if (key.guid && key.guid === guidHash(post)) {
    // Two sites at one address, one after the other, both have `?p=4`.
    if (stamp) return stamp.key === key.stamp.key || same('slug') || sameTitle;
    return sameDate || sameTitle || same('slug') || same('content');
  }
  if (stamp) {
    // Sites that are published from one folder have equal posts, often with equal IDs. The stamp is base enough.
    const isLaterThanKey = key.guid === undefined && !!stamp.serial && !stamp.pulled;
    if (key.guid || isLaterThanKey || (stamp.key !== key.stamp.key && !same('slug'))) return false;
  }
  // What is left is a version 1 key, or a `guid` that a search and replace of the domain has changed.
  // Any two sites may have an "About" page, and any two posts one date, so neither is enough.
  const sameName = same('slug') || same('title');
  if (recorded('date') === undefined) return same('content') || (sameName && (!key.guid || !post.slug));
  if (key.guid) return sameDate && sameName;
  return sameDate ? sameName || same('content') : sameName && same('content');
}
