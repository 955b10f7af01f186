import { ignoreRefusal } from '../wordpress/client.ts';
import { readMatching, readPage, routeOf } from '../wordpress/lists.ts';
import { MEDIA_ROUTE } from '../wordpress/media.ts';
import { activeSeoPlugins } from '../wordpress/plugins/seo/plugins.ts';
import type { Query } from '../wordpress/resources.ts';
import { CATEGORY, TAG } from '../wordpress/types.ts';
import type { Pull } from './pull-run.ts';

/** Up to this many posts are named when their comments are counted. A larger pull counts those of the whole site. */
const IDS_IN_QUERY = 100;

/** A few words for each kind of thing that the site has beside these posts, and that no file can hold. */
export async function readLeftOnSite(pull: Pull, postIds: number[]): Promise<string[]> {
  const isWhole = isFirstWholePull(pull);
  const [comments, captions, files, hasDescriptions] = await Promise.all([
    count(pull, 'wp/v2/comments', { post: postIds.length <= IDS_IN_QUERY ? postIds.join() : undefined }),
    countGalleryCaptions(pull),
    isWhole ? count(pull, MEDIA_ROUTE, {}) : 0,
    isWhole && hasTermDescriptions(pull),
  ]);
  const unused = files - pull.library.pulledIds.size;
  return [
    comments > 0 && `the comments (${comments})`,
    captions > 0 && `the captions that a [gallery] takes from the library (${captions})`,
    unused > 0 && `the library's other files (${unused})`,
    hasDescriptions && 'the descriptions of terms',
    isWhole && !!pull.context.languages && 'the links between translations',
    ...activeSeoPlugins(pull.site).map(({ name }) => isWhole && `${name}'s values, unless the site shows them as meta`),
  ].filter((item) => item !== false);
}

/** Only such a pull is a copy of the site, of which a user expects everything. */
function isFirstWholePull({ options, linkable }: Pull): boolean {
  const { type, status, since, search, category, tag, id } = options;
  const isFiltered = [type, status, since, search, category, tag, id].some((filter) => filter?.length);
  return !isFiltered && [...linkable.values()].every(({ postFile }) => !postFile);
}

async function count({ client }: Pull, route: string, query: Query): Promise<number> {
  return (await readPage(client, route, { ...query, per_page: 1, _fields: 'id' }, 1).catch(ignoreRefusal))?.total ?? 0;
}

async function countGalleryCaptions({ client, library }: Pull): Promise<number> {
  type Captioned = { id: number; caption?: { raw?: string } };
  const ids = [...library.galleryIds].filter((id) => library.pulledIds.has(id));
  const query = { context: 'edit', _fields: 'id,caption' };
  const files = await readMatching<Captioned>(client, MEDIA_ROUTE, query, 'include', ids).catch(ignoreRefusal);
  return files?.filter(({ caption }) => caption?.raw).length ?? 0;
}

async function hasTermDescriptions({ client }: Pull): Promise<boolean> {
  // Empty descriptions come last in this order, so the first term tells.
  const query = { orderby: 'description', order: 'desc', per_page: 1, _fields: 'id,description' };
  const pages = [CATEGORY, TAG].map((taxonomy) =>
    readPage<{ description?: string }>(client, routeOf(taxonomy), query, 1).catch(ignoreRefusal),
  );
  return (await Promise.all(pages)).some((page) => page?.items[0]?.description);
}
