import type { Client } from './client.ts';
import { readAllPages, readByIds, readMatching, readPage, routeOf } from './lists.ts';
import { isRecord } from './reply.ts';
import type { Page, Post, PostHead, PostQuery, PostType, Query } from './resources.ts';
import { rightsOf } from './rights.ts';
import { SIMPLE_FIELDS } from './simple-fields.ts';
import { readSite } from './site.ts';
import { typeName } from './types.ts';
import { noteFilteredList, readEach } from './unlisted.ts';

type RawPost = { id: number } & Record<string, unknown>;

const STANDARD_FIELDS: string[] = [
  ...'id type slug status link date date_gmt title content excerpt author featured_media parent'.split(' '),
  ...'template password categories tags meta guid'.split(' '),
  ...SIMPLE_FIELDS.map(({ key }) => key),
];
const RAW_FIELDS: string[] = ['title', 'content', 'excerpt', 'guid'];
/** `any` alone leaves out the trash. */
const EVERY_STATUS = 'any,trash';
const BY_ID: Query = { orderby: 'id', order: 'asc' };
/** A read of up to this many posts also brings their links, which are slow to make. */
const FEW = 25;

/** Whether `search` can be trusted to look inside a stamp. WordPress.com may answer it from an index of the visible text. */
export function searchesStamps(client: Client): boolean {
  return !client.address.hosted;
}

/** The `search` that narrows a list to the posts with this part of a stamp, where that is safe. */
export function stampSearch(client: Client, text: string | undefined): string | undefined {
  return searchesStamps(client) ? text : undefined;
}

export function postFields(extra: string[] = []): string {
  const keys = [...STANDARD_FIELDS, ...extra].filter((key) => !key.startsWith('-') && !extra.includes(`-${key}`));
  return [...new Set(keys)].map((key) => (RAW_FIELDS.includes(key) ? `${key}.raw` : key)).join(',');
}

export function toPost({ _links, ...raw }: Record<string, unknown>): Post {
  const post: Record<string, unknown> = { content: '', ...raw };
  for (const key of RAW_FIELDS) {
    const value = raw[key];
    if (typeof value === 'object') post[key] = isRecord(value) ? (value.raw ?? '') : '';
  }
  if (post.type !== typeName(post.type)) Object.assign(post, { type: typeName(post.type), isPattern: true });
  // PHP writes an empty map as a list.
  if (Array.isArray(post.meta)) post.meta = {};
  return post as Post;
}

function editQuery(fields?: string[]): Query {
  return { context: 'edit', status: EVERY_STATUS, ...BY_ID, _fields: postFields(fields) };
}

/**
 * The query for a few posts, which are likely to be written next. Their links tell the user's rights. If WordPress
 * filters the user's HTML, any write filters the excerpt too, so that is read as well.
 */
function beforeWriteQuery(client: Client, count: number, fields: string[] = [], guess?: boolean): Query {
  const answer = rightsOf(client).answer('unfiltered_html');
  if (count > FEW) return editQuery(fields);
  const keys = (answer ?? guess) === false ? fields.filter((key) => key !== '-excerpt') : fields;
  return editQuery(answer === undefined ? [...keys, '_links'] : keys);
}

/** A filter that sets `post_type` makes a list show posts of another type, which must never be taken for this one's. */
function ofType<Item extends { type?: unknown }>(client: Client, { name }: PostType, items: Item[]): Item[] {
  const own = items.filter(({ type }) => type === undefined || typeName(type) === name);
  if (own.length < items.length) noteFilteredList(client);
  return own;
}

function toPosts(client: Client, type: PostType, items: RawPost[]): Post[] {
  for (const item of items) rightsOf(client).noteLinks(item);
  return ofType(client, type, items.map(toPost));
}

export async function readPostPage(
  client: Client,
  type: PostType,
  query: PostQuery,
  page: number,
): Promise<Page<Post>> {
  const params = Object.entries(query.params ?? {}).map(([key, value]) => [key, String(value)]);
  const rest: Query = {
    ...editQuery(query.fields),
    ...(query.status?.length ? { status: query.status.join(',') } : {}),
    ...(query.params?.orderby ? { order: undefined } : {}),
    search: query.search,
    per_page: query.perPage,
    ...Object.fromEntries(params),
  };
  const found = await readPage<RawPost>(client, routeOf(type), rest, page);
  const items = toPosts(client, type, found.items);
  return { ...found, items, total: found.total - (found.items.length - items.length) };
}

export function readPosts(client: Client, type: PostType, query: PostQuery, first?: Page<Post>): Promise<Post[]> {
  return readAllPages((page) => readPostPage(client, type, query, page), first);
}

export async function readPostsBySlug(
  client: Client,
  type: PostType,
  slugs: string[],
  fields?: string[],
): Promise<Post[]> {
  const query = beforeWriteQuery(client, slugs.length, fields);
  return toPosts(client, type, await readMatching(client, routeOf(type), query, 'slug', slugs));
}

/** The content of a post's latest revisions, newest first. */
export async function readRevisions(client: Client, type: PostType, id: number, count: number): Promise<string[]> {
  const query = { context: 'edit', per_page: count, orderby: 'id', order: 'desc', _fields: 'id,content.raw' };
  const { json } = await client.request({ route: `${routeOf(type)}/${id}/revisions`, query });
  return Object.values(json ?? []).flatMap((revision) => (isRecord(revision) ? toPost(revision).content : []));
}

/** No filter can hide a post from this. */
export async function readPostsById(client: Client, type: PostType, ids: number[], fields?: string[]): Promise<Post[]> {
  if (ids.length === 0) return [];
  const guess = rightsOf(client).can((await readSite(client)).user, 'unfiltered_html');
  const query = beforeWriteQuery(client, ids.length, fields, guess);
  return toPosts(client, type, await readByIds(client, routeOf(type), query, ids));
}

/** Like `readPostsById`, for IDs that may well not exist: one that no list shows costs no request of its own. */
export async function readListedPosts(
  client: Client,
  type: PostType,
  ids: number[],
  fields?: string[],
): Promise<Post[]> {
  return toPosts(client, type, await readMatching(client, routeOf(type), editQuery(fields), 'include', ids));
}

/** Reads each post by its own route, without trying a list first. */
export async function readEachPost(client: Client, type: PostType, ids: number[], fields?: string[]): Promise<Post[]> {
  return toPosts(client, type, await readEach(client, routeOf(type), editQuery(fields), ids));
}

/** `public`: published, by anyone. `own`: what this user may edit, in every status but the trash. */
export async function readHeadsBySlug(
  client: Client,
  type: PostType,
  slugs: string[],
  scope: 'public' | 'own',
  { inStamp, parents }: { inStamp?: string; parents?: number[] } = {},
): Promise<PostHead[]> {
  const visibility = scope === 'own' ? { context: 'edit', status: 'any' } : {};
  const filters = { search: stampSearch(client, inStamp), parent: parents?.join() };
  const query = { ...visibility, ...BY_ID, ...filters, _fields: 'id,type,slug,link,parent' };
  const heads = await readMatching<PostHead & { type: string }>(client, routeOf(type), query, 'slug', slugs);
  return ofType(client, type, heads).map(({ type: _, ...head }) => head);
}
