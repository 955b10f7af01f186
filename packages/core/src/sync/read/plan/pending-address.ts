import type { Site } from '../../../wordpress/resources.ts';
import type { Entry, PendingAddress } from '../match/post-index.ts';
import type { WritePlan } from './post-plan.ts';
import { scheduleAfter } from './schedule.ts';

/** What a planned write does to the post's address; undefined if the address stays. Links to the post depend on it. */
export function pendingAddress(
  { changed, write }: WritePlan,
  { found, parent }: Entry,
  site: Site | undefined,
): PendingAddress | undefined {
  const post = found?.post;
  const changes = (...names: string[]): boolean => changed.some(({ name }) => names.includes(name));
  const live = scheduleAfter(write.body, post, site).status === 'publish';
  const moves = !!parent?.pending?.moves || changes('slug', 'parent');
  if (!post || post.status === 'trash' || live !== (post.status === 'publish')) return { live, moves };
  // An address such as `?p=12` never changes.
  if (post.link.includes('?')) return undefined;
  const hasDate = /\/\d{4}\/\d\d\//.test(post.link);
  return moves || (hasDate && changes('date')) ? { live, moves } : undefined;
}
