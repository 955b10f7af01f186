import type { PostReport } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import type { PostWithoutText } from './resources.ts';
import { decodeSlug, untrashedSlug } from './slugs.ts';

/** The fields of a report that describe a post on the site. */
export function postFacts(post: PostWithoutText): Omit<PostReport, 'messages'> {
  const slug = untrashedSlug(decodeSlug(post.slug));
  const { id, status, type, date } = post;
  // WordPress gives a synced pattern an address, but no page there.
  const url = post.isPattern ? undefined : post.link;
  return { ...(slug && { slug }), id, url, status, type, date, title: decodeHTMLStrict(post.title ?? '') };
}
