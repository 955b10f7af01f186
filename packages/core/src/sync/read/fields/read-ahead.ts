import { siteSlug } from '../../../source/slug.ts';
import type { Client } from '../../../wordpress/client.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import { content } from './body/content.ts';
import type { Context, PostFile } from './context.ts';
import { featuredImage } from './featured-image.ts';
import { readFirstTerms } from './terms.ts';

/**
 * Reads the terms and media of the files whose slug no post has. They are most likely new and will need both, so these
 * reads can share a round trip with the search for their posts.
 */
export async function readAhead(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  const posts = [...context.postCaches.values()].flatMap((cache) => [...cache.posts.values()]);
  const slugsOnSite = new Set(posts.map(({ post }) => decodeSlug(post.slug)));
  const likelyNew = postFiles.filter(
    ({ document: { fields } }) => !fields.pulled && !slugsOnSite.has(siteSlug(fields.slug)),
  );
  // Rendering needs no terms, so it can start before they arrive. `prefetch` waits for them, and repeats a failed read.
  readFirstTerms(client, context, likelyNew).catch(() => undefined);
  await Promise.all([featuredImage, content].map((handler) => handler.prefetch?.(client, context, likelyNew)));
}
