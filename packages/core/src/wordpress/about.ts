import { RequestError } from '@blog/shared';
import { BATCH_ROUTE, type Client, ignoreRefusal } from './client.ts';
import { maySendCredentials } from './connection/address.ts';
import { passwordsOffError, restDisabledError } from './connection/credentials.ts';
import { redirectError } from './connection/discover.ts';

/** Where a page names the version: its generator tag, else the address of a file of WordPress's own. */
const VERSION_PATTERNS: RegExp[] = [
  /name=["']generator["'] content=["']WordPress (\d+(?:\.\d+)+)/,
  /(?:wp-emoji-release|wp-includes\/css\/dist\/block-library\/style)\.min\.(?:js|css)\?ver=(\d\.\d(?:\.\d+)?)(?![\w.])/,
];

/** The WordPress version, if the front page names it. The REST API does not give it. */
export async function readVersion(client: Client): Promise<string | undefined> {
  if (client.address.hosted) return undefined;
  const request = { url: new URL(`${client.address.site}/`), method: 'GET', headers: { accept: 'text/html' } } as const;
  const page = await client.http.sendRaw(request, { withCredentials: true }).catch(() => undefined);
  const html = page?.bytes.toString() ?? '';
  return VERSION_PATTERNS.map((pattern) => pattern.exec(html)?.[1]).find(Boolean);
}

/**
 * Whether the block editor keeps a block's `metadata` when it saves. WordPress 6.5 gave that attribute to every block.
 * Undefined if the site does not describe its blocks.
 */
export async function editorKeepsMetadata(client: Client): Promise<boolean | undefined> {
  const request = { route: 'wp/v2/block-types/core/paragraph', query: { _fields: 'attributes' } };
  const reply = await client.request<{ attributes?: { metadata?: unknown } }>(request).catch(ignoreRefusal);
  return reply?.json.attributes && Boolean(reply.json.attributes.metadata);
}

/** Checks that the batch route can be reached, without writing anything. */
export async function offersBatches(client: Client): Promise<boolean> {
  if (client.address.hosted) return false;
  const request = { route: BATCH_ROUTE, method: 'OPTIONS', query: { _fields: 'methods' } } as const;
  const reply = await client.request<{ methods?: string[] }>(request).catch(ignoreRefusal);
  return reply?.json.methods?.includes('POST') ?? false;
}

/** The page of wp-admin on which a user grants an application password. Needs no credentials. */
export async function readAuthorizePage(client: Client): Promise<URL> {
  await client.resolveAddress();
  const { site } = client.address;
  type Index = { authentication?: Record<string, { endpoints?: { authorization?: string } }> };
  const index = await client.request<Index>({ route: '', query: { _fields: 'authentication' } }).catch((error) => {
    if (!(error instanceof RequestError)) throw error;
    // Security plugins close the API to visitors, yet let a password in.
    if (error.status !== 401 && error.status !== 403) throw restDisabledError(site, String(error.status));
    return undefined;
  });
  const link = index
    ? index.json.authentication?.['application-passwords']?.endpoints?.authorization
    : `${site}/wp-admin/authorize-application.php`;
  const page = link && URL.parse(link);
  if (!page) throw passwordsOffError(site);
  if (!maySendCredentials(new URL(site), page)) throw redirectError(new URL(site), page);
  return page;
}
