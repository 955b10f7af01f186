import type { AnnouncedPost } from '@blog/shared';
import { type Client, ignoreRefusal } from '../../../wordpress/client.ts';
import { plainText } from '../../../wordpress/html-text.ts';
import { routeOf } from '../../../wordpress/lists.ts';
import { readMediaById } from '../../../wordpress/media.ts';
import type { Post, PostType } from '../../../wordpress/resources.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import { readTermsById } from '../../../wordpress/terms.ts';
import { TAG } from '../../../wordpress/types.ts';

/** What readers see of a post. It comes from the site, since the file may hold changes that are not published. */
export async function readSummary(client: Client, type: PostType, post: Post): Promise<AnnouncedPost> {
  const tagIds = Array.isArray(post.tags) ? (post.tags as number[]) : [];
  const imageId = Number(post.featured_media);
  const [tags, media, excerpt] = await Promise.all([
    readTermsById(client, TAG, tagIds).catch(ignoreRefusal),
    imageId ? readMediaById(client, [imageId]).catch(ignoreRefusal) : undefined,
    post.excerpt || readAutomaticExcerpt(client, type, post.id),
  ]);
  const [image] = media ?? [];
  return {
    id: post.id,
    slug: decodeSlug(post.slug),
    url: post.link,
    title: plainText(post.title ?? ''),
    excerpt: plainText(excerpt.replace(/<\/p>|<br\s*\/?>/gi, ' ')),
    tags: tagIds.flatMap((id) => tags?.find((tag) => tag.id === id)?.name ?? []),
    ...(image && { image: { url: image.url, alt: image.alt } }),
  };
}

/** WordPress makes one from the first words, and the theme ends it with `[…]` or a link. */
async function readAutomaticExcerpt(client: Client, type: PostType, id: number): Promise<string> {
  const request = { route: `${routeOf(type)}/${id}`, query: { _fields: 'excerpt' } };
  const reply = await client.request<{ excerpt?: { rendered?: string } }>(request).catch(ignoreRefusal);
  return (reply?.json.excerpt?.rendered ?? '').replace(/\s*(?:\[&hellip;\]|(?:&hellip;\s*)?<a\b.*<\/a>)/s, '…');
}
