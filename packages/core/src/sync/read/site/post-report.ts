import type { PostReport } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import { decodeSlug, untrashedSlug } from '../stamp/post-values.ts';
import type { PostWithoutText } from './post-cache.ts';

/** The fields of a report that describe a post on the site. */
export function postFacts(post: PostWithoutText): Omit<PostReport, 'messages'> {
  const slug = untrashedSlug(decodeSlug(post.slug));
  const { id, link: url, status, type, date } = post;
  return { ...(slug && { slug }), id, url, status, type, date, title: decodeHTMLStrict(post.title ?? '') };
}
