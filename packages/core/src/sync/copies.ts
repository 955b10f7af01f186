import { groupBy } from './group-by.ts';
import { heldHash } from './held.ts';
import type { SitePost } from './match.ts';
import { fieldCode } from './stamp.ts';

/**
 * The posts that somebody duplicated in wp-admin, each with its original. A copy carries the stamp of an older post,
 * but not the slug that the stamp records. It is that person's work, also once the original is in the trash.
 */
export function findCopies(posts: SitePost[]): Map<SitePost, SitePost> {
  const stamped = posts.filter(({ stamp }) => stamp).sort((a, b) => a.post.id - b.post.id);
  const copies = new Map<SitePost, SitePost>();
  for (const [original, ...later] of groupBy(stamped, ({ stamp }) => `${stamp?.project}.${stamp?.key}`).values()) {
    for (const found of later) {
      const moved = found.stamp?.fields[fieldCode('slug')]?.site !== heldHash(found.post, ['slug']);
      if (original && moved) copies.set(found, original);
    }
  }
  return copies;
}
