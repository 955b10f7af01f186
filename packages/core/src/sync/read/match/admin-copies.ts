import { groupBy } from '@blog/shared/group-by';
import type { CachedPost } from '../site/post-cache.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { fieldCode } from '../stamp/stamp.ts';

/**
 * The posts that somebody duplicated in wp-admin, each mapped to its original. A copy has the stamp of an older post,
 * but not the slug that the stamp records. A copy is never ours to change, even when the original is in the trash.
 */
export function findCopies(posts: CachedPost[]): Map<CachedPost, CachedPost> {
  const stamped = posts.filter(({ stamp }) => stamp).sort((a, b) => a.post.id - b.post.id);
  const copies = new Map<CachedPost, CachedPost>();
  for (const [original, ...later] of groupBy(stamped, ({ stamp }) => `${stamp?.project}.${stamp?.key}`).values()) {
    for (const found of later) {
      const moved = found.stamp?.fields[fieldCode('slug')]?.site !== postValueHash(found.post, ['slug']);
      if (original && moved) copies.set(found, original);
    }
  }
  return copies;
}
