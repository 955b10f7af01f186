import type { PostReport } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import type { Post } from '../wordpress/contract.ts';
import { decodeSlug, untrashedSlug } from './held.ts';

/** What a report tells of a post on the site. */
export function postFacts(post: Post): Omit<PostReport, 'messages'> {
  const slug = untrashedSlug(decodeSlug(post.slug));
  const { id, link: url, status, type, date } = post;
  return { ...(slug && { slug }), id, url, status, type, date, title: decodeHTMLStrict(post.title ?? '') };
}
