import { type Client, ignoreRefusal } from './client.ts';
import { routeOf } from './lists.ts';
import { isRecord } from './reply.ts';
import type { PostType, Query, SiteUser } from './resources.ts';
import { hasAction, rightsOf } from './rights.ts';
import { readSite } from './site.ts';
import { PAGE, POST } from './types.ts';

// Reads that make WordPress say what the user may do, for when no other reply has said it. None of them writes.

/** Asks once in a run. Undefined if no read can tell. `postId` is a post of `type` that the user may edit. */
export async function askRight(
  client: Client,
  capability: string,
  type: PostType = POST,
  postId?: number,
): Promise<boolean | undefined> {
  const rights = rightsOf(client);
  const isOpen = (): boolean => rights.answer(capability) === undefined;
  if (isOpen()) {
    await client.remember(`right ${capability} ${!!postId}`, async () => {
      if (postId || capability === 'unfiltered_html') await readLinks(client, type, postId);
      if (isOpen()) await askWithoutPost(client, capability);
    });
  }
  return rights.answer(capability);
}

/** The user, with WordPress's own answer in place of the role's for each of `capabilities`. */
export async function readRealUser(client: Client, capabilities: string[]): Promise<SiteUser> {
  const { user } = await readSite(client);
  await Promise.all(capabilities.map((capability) => askRight(client, capability)));
  const answers = capabilities.map((capability) => [capability, rightsOf(client).can(user, capability)]);
  return { ...user, capabilities: { ...user.capabilities, ...Object.fromEntries(answers) } };
}

async function readLinks(client: Client, type: PostType, postId: number | undefined): Promise<void> {
  const { user } = await readSite(client);
  const query = { context: 'edit', _fields: 'id,type,author,_links' };
  const author = user.capabilities.edit_others_posts ? undefined : user.id || undefined;
  const request = postId
    ? { route: `${routeOf(type)}/${postId}`, query }
    : { route: routeOf(type), query: { ...query, status: 'any,trash', per_page: 1, author } };
  const reply = await client.request(request).catch(ignoreRefusal);
  for (const post of [reply?.json].flat()) if (isRecord(post)) rightsOf(client).noteLinks(post);
}

/**
 * The `Allow` header of a list tells whether a POST with the same parameters would pass. A sticky post needs the right
 * to publish, and one by another author the right to edit others' posts.
 */
const LIKE_A_CREATE: Record<string, [route: string, query?: Query]> = {
  edit_posts: [routeOf(POST)],
  edit_pages: [routeOf(PAGE)],
  publish_posts: [routeOf(POST), { sticky: 'true' }],
  publish_pages: [routeOf(PAGE), { sticky: 'true' }],
  edit_others_posts: [routeOf(POST), { author: 1 }],
  upload_files: ['wp/v2/media'],
  manage_categories: ['wp/v2/categories'],
};

async function askWithoutPost(client: Client, capability: string): Promise<void> {
  if (capability === 'unfiltered_html') return askTemplate(client);
  const [route, query] = LIKE_A_CREATE[capability] ?? [];
  if (!route) return;
  const request = { route, query: { ...query, per_page: 1, _fields: 'id', _envelope: 1 } };
  const allow = (await client.request(request).catch(ignoreRefusal))?.headers.allow;
  if (allow?.includes('GET')) rightsOf(client).set(capability, allow.includes('POST'));
}

/** A block theme's templates have the same link as a post. */
async function askTemplate(client: Client): Promise<void> {
  const request = { route: 'wp/v2/templates/lookup', query: { slug: 'index', _fields: 'id,_links' }, optional: true };
  const links = (await client.request<{ _links?: unknown }>(request).catch(ignoreRefusal))?.json._links;
  if (isRecord(links) && links.self) rightsOf(client).set('unfiltered_html', hasAction(links, 'unfiltered-html'));
}
