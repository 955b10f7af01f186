import { type Message, message, percentDecode, shellPath } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { type Identity, withParents } from '../../../../project/identity.ts';
import type { Document } from '../../../../source/document.ts';
import type { Client } from '../../../../wordpress/client.ts';
import { decodeSlug } from '../../../../wordpress/slugs.ts';
import { isOurs } from '../../match/candidate.ts';
import { hasNoFile, likeness, slugsAnywhere } from '../../match/moved-pages.ts';
import type { Entry } from '../../match/post-index.ts';
import type { CachedPost } from '../../site/post-cache.ts';
import type { Context, PostFile } from '../context.ts';
import { orderFields } from './order.ts';

export interface TreePosts {
  postFiles: PostFile[];
  /** Files that cannot go to this site, each with the reason. */
  refused: Map<Document, Message>;
  /** Notes that belong to no file. */
  messages: Message[];
}

/** For pages that are not where their files say: reads the posts that they may have elsewhere, and those above them. */
export async function readFormerPlaces(client: Client, { index, postCaches, project }: Context): Promise<void> {
  const posts = [...postCaches.values()].flatMap((cache) => [...cache.posts.values()]);
  const keys = new Set(posts.map(({ stamp }) => stamp?.key));
  const lost = index.entries.flatMap(({ key, identity }) =>
    identity.document?.tree && !keys.has(key) ? identity : [],
  );
  const read = async ([type, identities]: [string, Identity[]]): Promise<void> => {
    const cache = postCaches.get(type);
    await cache?.readSlugs(client, identities.flatMap(slugsAnywhere));
    for (let count = 0; cache && count < cache.posts.size; ) {
      count = cache.posts.size;
      const parents = [...cache.posts.values()].flatMap(
        ({ post, stamp }) => (isOurs(stamp, project) && post.parent) || [],
      );
      await cache.readIds(client, parents);
    }
  };
  await Promise.all([...[...groupBy(lost, ({ type }) => type)].map(read), read(['post', lost.filter(isPostIfFlat)])]);
}

/** Gives the matched pages their order and their former address, and takes out those that must not be written. */
export function settlePages(context: Context, all: PostFile[], refused: Map<Document, Message>): TreePosts {
  if (!context.settings.trees) return { postFiles: all, refused, messages: [] };
  const replaced = new Map<Entry, CachedPost | undefined>();
  const files = all.filter(({ document, entry }) => {
    const blogPost = entry.found ? undefined : blogPostOf(context, entry.identity);
    const refusal = blogPost && whyNotReplaced(context, blogPost);
    replaced.set(entry, blogPost);
    if (refusal) refused.set(document, refusal);
    return !refusal && !document.tree?.generated;
  });
  const above = new Set(files.flatMap(({ entry }) => withParents(entry.identity)).map(({ place }) => place));
  const messages: Message[] = [];
  const generated = all.filter(({ document, entry }) => {
    if (!document.tree?.generated || !above.has(entry.identity.place) || isLeftAlone(context, entry)) return false;
    if (!entry.found?.stamp?.body || context.options.prune) return true;
    const text = `${document.file} has no file of its own, and page ${entry.found.post.id} keeps the text that it had. Publish with --prune to replace that with a list of the pages below.`;
    messages.push(message('info', 'folder-page-kept', text));
    return false;
  });
  const orders = orderFields(context, [...generated, ...files]);
  const postFiles = [...generated, ...files].map((postFile) => {
    const { document, entry } = postFile;
    if (!document.tree) return postFile;
    return {
      ...postFile,
      order: orders.get(entry),
      formerPath: formerPathOf(entry.found ?? replaced.get(entry), entry),
    };
  });
  return { postFiles, refused, messages };
}

/** A folder without a file uses a page that somebody else made, as it is. Nor does `--draft` take its page down. */
function isLeftAlone({ options }: Context, { identity, found, matchedBySlugOnly, notEditable }: Entry): boolean {
  const isWithheld = identity.document?.tree?.generated?.hasWithheldFile && found?.stamp?.body;
  return !!(matchedBySlugOnly || notEditable || isWithheld || (options.draft && found?.post.status === 'publish'));
}

function isPostIfFlat({ document }: Identity): boolean {
  return document?.tree?.flat?.().fields.type === 'post';
}

function blogPostOf({ postCaches, index, project }: Context, identity: Identity): CachedPost | undefined {
  if (!isPostIfFlat(identity)) return undefined;
  const slugs = slugsAnywhere(identity);
  return [...(postCaches.get('post')?.posts.values() ?? [])].find(
    (found) =>
      found.post.status !== 'trash' &&
      slugs.includes(decodeSlug(found.post.slug)) &&
      hasNoFile(found, { project, fileOf: (key) => index.filesOf(key)[0] }) &&
      likeness(identity, found, { project }) > 0,
  );
}

/** A page may take a blog post's place only in a run that trashes the post. */
function whyNotReplaced({ options, project }: Context, { post, stamp }: CachedPost): Message | undefined {
  const isPrunable = !!project && stamp?.project === project;
  if (isPrunable && options.prune) return undefined;
  const fix = isPrunable
    ? 'Publish with --prune to replace the post with a page'
    : `Trash the post with \`blog delete ${shellPath(decodeSlug(post.slug))}\` and publish again`;
  const text = `the file was published as blog post ${post.id}, and WordPress cannot turn a post into a page. ${fix}, or keep it with \`type: post\`.`;
  return message('error', 'published-as-post', text);
}

/** Where readers find a page that is about to move. This is read before any of its parents has moved. */
function formerPathOf(found: CachedPost | undefined, { key }: Entry): string | undefined {
  if (!found?.stamp || found.stamp.key === key || found.post.status !== 'publish') return undefined;
  const url = URL.canParse(found.post.link) ? new URL(found.post.link) : undefined;
  return url && !url.search ? percentDecode(url.pathname) : undefined;
}
