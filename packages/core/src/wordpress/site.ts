import { RequestError, SiteError } from '@blog/shared';
import { type Client, ignoreRefusal } from './client.ts';
import { restDisabledError } from './connection/credentials.ts';
import { badReplyError } from './connection/refusals.ts';
import type { Site } from './resources.ts';
import { rightsOf } from './rights.ts';

type Index = Pick<Site, 'timezone' | 'gmtOffset' | 'namespaces'>;

/** For a site on WordPress.com that shows no index. Its settings give the time zone, and a post's two dates the offset. */
async function inferIndex(client: Client): Promise<Index> {
  const [settings, posts] = await Promise.all([
    client
      .request<{ timezone?: string }>({ route: 'wp/v2/settings', query: { _fields: 'timezone' } })
      .catch(ignoreRefusal),
    client.request<Array<{ date: string; date_gmt: string }>>({
      route: 'wp/v2/posts',
      query: { per_page: 1, status: 'any', _fields: 'date,date_gmt' },
    }),
  ]);
  const [post] = posts.json;
  const gmtOffset = post ? (Date.parse(`${post.date}Z`) - Date.parse(`${post.date_gmt}Z`)) / 3_600_000 : 0;
  return { timezone: settings?.json.timezone ?? '', gmtOffset, namespaces: ['wp/v2'] };
}

async function readIndex(client: Client): Promise<Index> {
  type RawIndex = { timezone_string?: string; gmt_offset?: string | number; namespaces?: object };
  const request = { route: '', query: { _fields: 'timezone_string,gmt_offset,namespaces' } };
  const reply = await client.request<RawIndex>(request).catch((error: unknown) => {
    if (!client.address.hosted) throw error;
    return ignoreRefusal(error);
  });
  const json = reply?.json ?? {};
  if (client.address.hosted && json.gmt_offset === undefined) return inferIndex(client);
  const namespaces = Object.values(json.namespaces ?? {});
  return { timezone: json.timezone_string ?? '', gmtOffset: Number(json.gmt_offset) || 0, namespaces };
}

/** Whether the user may edit posts. A wrong password throws here, as it does for any request. */
async function mayEditPosts(client: Client): Promise<boolean> {
  const query = { context: 'edit', per_page: 1, _fields: 'id,type,author,_links' };
  try {
    const { json } = await client.request<Array<Record<string, unknown>>>({ route: 'wp/v2/posts', query });
    for (const post of Object.values(json)) rightsOf(client).noteLinks(post);
    return true;
  } catch (error) {
    if (error instanceof RequestError && error.reply.code === 'rest_forbidden_context') return false;
    throw error;
  }
}

async function readUser(client: Client): Promise<Site['user']> {
  const request = { route: 'wp/v2/users/me', query: { context: 'edit', _fields: 'id,name,email,roles,capabilities' } };
  // Security plugins and firewalls block the routes of users, to keep their names secret.
  const reply = await client.request<Partial<Site['user']>>({ ...request, optional: true }).catch(ignoreRefusal);
  const { id, name = 'this user', email, roles = [], capabilities } = reply?.json ?? {};
  if (reply && typeof id !== 'number') {
    await client.resolveAddress();
    throw badReplyError(client.address.site, reply.status);
  }
  const user = {
    id: id ?? 0,
    name,
    ...(email && { email }),
    roles: Object.values(roles),
    capabilities: capabilities ?? {},
  };
  const listsEditing = Object.entries(user.capabilities).some(([key, granted]) => granted && key.startsWith('edit_'));
  if (listsEditing) return user;
  // The role does not have the last word: a plugin may grant what it lacks.
  if (await mayEditPosts(client)) return { ...user, unknown: true };
  const role = capabilities ? `the role of ${name} (${user.roles.join(', ') || 'none'})` : name;
  throw new SiteError(
    'not-allowed',
    `${role} may not write posts on ${client.address.site}. Ask an administrator for the Author role or higher.`,
  );
}

interface BlockType {
  name: string;
  block_hooks?: object;
  attributes?: { summary?: { source?: string } };
}

async function readBlocks(client: Client): Promise<Pick<Site, 'blocks' | 'hookedBlocks' | 'summaryInComment'>> {
  const request = { route: 'wp/v2/block-types', query: { _fields: 'name,block_hooks,attributes.summary' } };
  const reply = await client.request<BlockType[]>(request).catch(ignoreRefusal);
  const types = Array.isArray(reply?.json) ? reply.json : [];
  const summary = types.find(({ name }) => name === 'core/details')?.attributes?.summary;
  return {
    blocks: types.map(({ name }) => name).filter((name) => name.startsWith('core/')),
    summaryInComment: !!summary && !summary.source,
    hookedBlocks: types.filter((type) => Object.keys(type.block_hooks ?? {}).length > 0).map(({ name }) => name),
  };
}

/** Reads the logged-in user and what the site supports, in parallel requests. */
export function readSite(client: Client): Promise<Site> {
  return client.rememberAcrossRuns('site', async () => {
    try {
      const [user, index, blocks] = await Promise.all([readUser(client), readIndex(client), readBlocks(client)]);
      return { url: client.address.site, ...index, ...blocks, user };
    } catch (error) {
      if (error instanceof SiteError) throw client.http.abort(error);
      if (!(error instanceof RequestError)) throw error;
      throw client.http.abort(
        error.code === 'reply-too-large'
          ? new SiteError(error.code, error.message)
          : restDisabledError(client.address.site, `${error.status} ${error.reply.code ?? 'from a firewall'}`),
      );
    }
  });
}
