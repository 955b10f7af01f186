// A new file may be an old one under another name. Its post is then found by its text alone.

import { dirname } from 'node:path';
import { groupBy } from '@blog/shared/group-by';
import { bodyHash } from '@blog/shared/hash';
import { identitiesOf, keyOf } from '../../../project/identity.ts';
import { outlineOf } from '../../../source/document.ts';
import { MARKDOWN, walk } from '../../../source/files/walk.ts';
import { isInside } from '../../../source/paths.ts';
import { siteSlug } from '../../../source/slug.ts';
import type { Client } from '../../../wordpress/client.ts';
import { readPostPage, searchesStamps } from '../../../wordpress/posts.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import { findCopies } from '../match/admin-copies.ts';
import { isOurs } from '../match/candidate.ts';
import { findSameText, hasOwnSlug, hasOwnTitle, titleHash } from '../match/likeness.ts';
import { hasText, PostCache, type SitePost } from '../site/post-cache.ts';
import { fieldCode, STAMP_PREFIX } from '../stamp/stamp.ts';
import type { Context, PostFile } from './context.ts';

/** How many of the latest posts a search brings, beside those that the run knows. */
const LATEST = 20;
/** For more new files than this, matching lists the site's posts anyway. */
const FEW_FILES = 3;

/** The posts are kept apart from the run's cache, where one that a racing run has made would pass for a known post. */
const searches = new WeakMap<PostCache, { found: PostCache; asked: Set<string>; isComplete: boolean }>();

/**
 * Searches beside the search for the files' keys. A real run sends only the first search, and only if it fits into
 * that round trip with the reads of terms and media. The others go with the check of its drafts.
 */
export async function searchLookalikesEarly(client: Client, context: Context, all: PostFile[]): Promise<void> {
  const posts = [...context.postCaches.values()].flatMap((cache) => [...cache.posts.values()]);
  const slugs = new Set(posts.map(({ post }) => decodeSlug(post.slug)));
  const likelyNew = all.filter(({ entry }) => !entry.pulled && !slugs.has(siteSlug(entry.identity.slug)));
  const { checksCreates } = context.options;
  const needsManyReads = ({ document: { fields }, references }: PostFile): boolean =>
    !!fields.categories && !!fields.tags && (references.size > 0 || !!fields.featuredImage);
  if (likelyNew.length > FEW_FILES || (checksCreates && likelyNew.some(needsManyReads))) return;
  await search(client, context, likelyNew, checksCreates ? 1 : undefined);
}

/** Sends the searches that are left, and notes what they bring. */
export async function findLookalikes(client: Client, context: Context, postFiles: PostFile[]): Promise<void> {
  // A file with a `slug` gets only a warning, which is not worth more than the first search.
  const open = postFiles.filter(
    ({ postCache, entry }) => needsSearch(client, context, postCache) && !hasOwnSlug(entry.identity),
  );
  await search(client, context, open);
  noteLookalikes(context, open);
}

function needsSearch(client: Client, { coversProject, project }: Context, cache: PostCache): boolean {
  return !(coversProject && project) && searchesStamps(client) && !cache.hasEveryStamp;
}

/** Reads the latest posts, and those whose stamp has the hash of a file's body or title. No search holds a word of a file. */
async function search(client: Client, context: Context, postFiles: PostFile[], most?: number): Promise<void> {
  const reads = [...groupBy(postFiles, ({ postCache }) => postCache)].flatMap(([cache, group]) => {
    const { type, fields } = cache;
    const state = searches.get(cache) ?? { found: new PostCache(type, fields), asked: new Set(), isComplete: false };
    searches.set(cache, state);
    if (state.isComplete || !needsSearch(client, context, cache)) return [];
    const latest = context.project ? `.${context.project}.` : STAMP_PREFIX;
    const hashes = group
      .filter(({ entry }) => !hasOwnSlug(entry.identity))
      .flatMap(({ document, entry: { identity } }) => [
        ...(bodyHash(document.body) ? [`.${bodyHash(document.body)}.`] : []),
        ...(hasOwnTitle(identity) ? [fieldCode('title') + titleHash(identity)] : []),
      ]);
    const fresh = [...new Set([latest, ...hashes])].filter((text) => !state.asked.has(text));
    const query = { fields, perPage: Math.min(100, LATEST + cache.posts.size), params: { orderby: 'modified' } };
    return fresh.slice(0, most).map(async (text) => {
      state.asked.add(text);
      const { items, pages } = await readPostPage(client, type, { ...query, search: text }, 1);
      for (const post of items) state.found.set(post);
      state.isComplete ||= text === latest && pages <= 1;
    });
  });
  await Promise.all(reads);
}

/** Gives each of these new files its `lookalike`: a post that has much the same text, and has lost its file. */
export function noteLookalikes(context: Context, postFiles: PostFile[]): void {
  const { index, project } = context;
  const claimed = new Set(index.entries.map(({ found }) => found?.post.id));
  for (const [cache, group] of groupBy(postFiles, ({ postCache }) => postCache)) {
    const posts = [...new Map([...(searches.get(cache)?.found.posts ?? []), ...cache.posts]).values()];
    const copies = findCopies(posts);
    const sameText = findSameText(
      posts
        .filter(hasText)
        .filter((found) => isOurs(found.stamp, project) && !copies.has(found))
        .filter(({ post }) => !claimed.has(post.id) && post.status !== 'trash'),
    );
    for (const postFile of group) {
      const lookalike = sameText(postFile.entry.identity).find((found) => !hasFile(context, postFile, found));
      index.setLookalike(postFile.entry, lookalike);
    }
  }
}

/** The original of a copy is in the project, or beside a copy that lies outside it. */
function hasFile({ index, catalog, settings }: Context, { document }: PostFile, { stamp }: SitePost): boolean {
  if (index.filesOf(stamp?.key ?? '').length > 0) return true;
  if (isInside(settings.content ?? settings.root, document.path)) return false;
  const beside = walk(dirname(document.path), settings.root).files.filter((path) => MARKDOWN.test(path));
  const outlines = beside.flatMap((path) => outlineOf(catalog.read(path)) ?? []);
  return identitiesOf(outlines, catalog).some((each) =>
    [keyOf(each, false), keyOf(each, true)].includes(stamp?.key ?? ''),
  );
}
