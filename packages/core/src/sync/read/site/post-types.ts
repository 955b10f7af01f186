import type { Settings } from '@blog/shared';
import type { Document } from '../../../source/document.ts';
import type { Client } from '../../../wordpress/client.ts';
import type { PostType, Taxonomy } from '../../../wordpress/resources.ts';
import { BUILT_IN, CATEGORY, POST, readTaxonomies, readTypes, TAG } from '../../../wordpress/types.ts';
import { HiddenPosts } from './hidden-posts.ts';
import { PostCache } from './post-cache.ts';

/**
 * An empty cache for each post type, and the site's taxonomies. The site is asked only when the files go beyond posts, pages,
 * categories and tags, or when `everyType` is wanted. Offline, whatever the files name is assumed to exist.
 */
export async function createPostCaches(
  client: Client | undefined,
  documents: Document[],
  settings: Settings,
  { everyType, excerpts, siteUrl }: { everyType?: boolean; excerpts?: boolean; siteUrl?: string },
): Promise<{ postCaches: Map<string, PostCache>; taxonomies: Taxonomy[] }> {
  const named = [
    ...new Set([
      ...documents.flatMap(({ fields }) => Object.keys(fields.taxonomies ?? {})),
      ...Object.keys(settings.taxonomies),
    ]),
  ];
  const custom = named.filter((key) => ![CATEGORY, TAG].some(({ name, base }) => key === name || key === base));
  const typeNames = [...new Set(['post', 'page', ...documents.map(({ fields }) => fields.type)])];
  // Whether a page takes categories or tags is up to the site.
  const pageTerms = documents.some(
    ({ fields }) => fields.type === 'page' && (fields.categories?.length || fields.tags?.length),
  );
  const unusual = everyType || pageTerms || custom.length > 0 || typeNames.length > 2;

  const assumed = [CATEGORY, TAG, ...custom.map((name) => ({ ...CATEGORY, name, base: name }))];
  const assumedType = (name: string): PostType => ({
    ...POST,
    name,
    hierarchical: name !== 'post',
    taxonomies: assumed.map((taxonomy) => taxonomy.name),
  });
  const [types, taxonomies] = await Promise.all([
    client ? (unusual ? readTypes(client) : BUILT_IN) : typeNames.map(assumedType),
    client && custom.length > 0 ? readTaxonomies(client) : assumed,
  ]);
  const bases = taxonomies
    .filter(({ name, base }) => custom.includes(name) || custom.includes(base))
    .map(({ base }) => base);
  // To list an empty excerpt WordPress renders the whole post, so excerpts are read only if a file has one.
  const excerpt = excerpts || documents.some(({ fields }) => fields.excerpt !== undefined) ? [] : ['-excerpt'];
  // The site's plugins are not known yet. A site without these plugins ignores their keys.
  const plugins = ['acf', 'translations'] as const;
  const used = plugins.filter((key) => documents.some(({ fields }) => fields[key]));
  const keys = [...bases, ...excerpt, 'lang', ...used];
  const caches = types.map(
    (type) => new PostCache(type, keys, siteUrl ? new HiddenPosts(settings.root, siteUrl, type.name) : undefined),
  );
  return { postCaches: new Map(caches.map((cache) => [cache.type.name, cache])), taxonomies };
}
