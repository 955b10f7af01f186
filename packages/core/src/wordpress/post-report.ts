import type { PostReport } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import type { PostWithoutText } from './resources.ts';
import { decodeSlug, untrashedSlug } from './slugs.ts';

/** The fields of a report that describe a post on the site. */
export function postFacts(post: PostWithoutText): Omit<PostReport, 'messages'> {
  const slug = untrashedSlug(decodeSlug(post.slug));
  const { id, link: url, status, type, date } = post;
  return { ...(slug && { slug }), id, url, status, type, date, title: decodeHTMLStrict(post.title ?? '') };
}
