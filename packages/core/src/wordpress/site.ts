import { RequestError, SiteError } from '@blog/shared';
import { type Client, ignoreRefusal } from './client.ts';
import { restDisabledError } from './connection/credentials.ts';
import { badReplyError } from './connection/refusals.ts';
import type { Site } from './contract.ts';

type Index = Pick<Site, 'timezone' | 'gmtOffset' | 'namespaces'>;

/** WordPress.com has no REST index. Its settings give the time zone, and a post's two dates give the offset. */
async function readHostedIndex(client: Client): Promise<Index> {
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
  if (client.address.hosted) return readHostedIndex(client);
  const { json } = await client.request<{
    timezone_string?: string;
    gmt_offset?: string | number;
    namespaces?: object;
  }>({
    route: '',
    query: { _fields: 'timezone_string,gmt_offset,namespaces' },
  });
  const namespaces = Object.values(json.namespaces ?? {});
  return { timezone: json.timezone_string ?? '', gmtOffset: Number(json.gmt_offset) || 0, namespaces };
}

async function readUser(client: Client): Promise<Site['user']> {
  const { json, status } = await client.request<Partial<Site['user']>>({
    route: 'wp/v2/users/me',
    query: { context: 'edit', _fields: 'id,name,roles,capabilities' },
  });
  const { id, name = '', roles = [], capabilities = {} } = json;
  if (typeof id !== 'number') {
    await client.resolveAddress();
    throw badReplyError(client.address.site, status);
  }
  if (!Object.entries(capabilities).some(([capability, granted]) => granted && capability.startsWith('edit_'))) {
    throw new SiteError(
      'not-allowed',
      `the role of ${name} (${Object.values(roles).join(', ') || 'none'}) may not write posts on ${client.address.site}. Ask an administrator for the Author role or higher.`,
    );
  }
  return { id, name, roles: Object.values(roles), capabilities };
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
