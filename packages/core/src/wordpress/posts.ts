import type { Client } from './client.ts';
import type { Page, Post, PostHead, PostQuery, PostType, Query } from './contract.ts';
import { readAllPages, readMatching, readPage, routeOf } from './lists.ts';
import { isRecord } from './reply.ts';

type RawPost = { id: number } & Record<string, unknown>;

const STANDARD_FIELDS: string[] =
  'id,type,slug,status,link,date,date_gmt,title,content,excerpt,author,featured_media,parent,menu_order,template,sticky,comment_status,password,categories,tags,meta,format,guid'.split(
    ',',
  );
const RAW_FIELDS: string[] = ['title', 'content', 'excerpt', 'guid'];
/** `any` alone leaves out the trash. */
const EVERY_STATUS = 'any,trash';
const BY_ID: Query = { orderby: 'id', order: 'asc' };

export function postFields(extra: string[] = []): string {
  const keys = [...STANDARD_FIELDS, ...extra].filter((key) => !key.startsWith('-') && !extra.includes(`-${key}`));
  return [...new Set(keys)].map((key) => (RAW_FIELDS.includes(key) ? `${key}.raw` : key)).join(',');
}

export function toPost(raw: Record<string, unknown>): Post {
  const post: Record<string, unknown> = { content: '', ...raw };
  for (const key of RAW_FIELDS) {
    const value = raw[key];
    if (typeof value === 'object') post[key] = isRecord(value) ? (value.raw ?? '') : '';
  }
  // PHP writes an empty map as a list.
  if (Array.isArray(post.meta)) post.meta = {};
  return post as Post;
}

function editQuery(fields?: string[]): Query {
  return { context: 'edit', status: EVERY_STATUS, ...BY_ID, _fields: postFields(fields) };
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
  return { ...found, items: found.items.map(toPost) };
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
  return (await readMatching<RawPost>(client, routeOf(type), editQuery(fields), 'slug', slugs)).map(toPost);
}

/** The content of a post's latest revisions, newest first. */
export async function readRevisions(client: Client, type: PostType, id: number, count: number): Promise<string[]> {
  const query = { context: 'edit', per_page: count, orderby: 'id', order: 'desc', _fields: 'id,content.raw' };
  const { json } = await client.request({ route: `${routeOf(type)}/${id}/revisions`, query });
  return Object.values(json ?? []).flatMap((revision) => (isRecord(revision) ? toPost(revision).content : []));
}

export async function readPostsById(client: Client, type: PostType, ids: number[], fields?: string[]): Promise<Post[]> {
  return (await readMatching<RawPost>(client, routeOf(type), editQuery(fields), 'include', ids)).map(toPost);
}

/** `public`: published, by anyone. `own`: what this user may edit, in every status but the trash. */
export function readHeadsBySlug(
  client: Client,
  type: PostType,
  slugs: string[],
  scope: 'public' | 'own',
): Promise<PostHead[]> {
  const visibility = scope === 'own' ? { context: 'edit', status: 'any' } : {};
  return readMatching(
    client,
    routeOf(type),
    { ...visibility, ...BY_ID, _fields: 'id,slug,link,parent' },
    'slug',
    slugs,
  );
}
