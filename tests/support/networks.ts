// Stand-ins for X and Mastodon, written from their API documents.

import { createHmac } from 'node:crypto';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterFile } from './cleanup.ts';
import type { Json } from './site.ts';

export type Answer = [status: number, body: unknown, headers?: Record<string, string>];
/** `lose-reply` and `hang` act on the request, and then drop the connection or never answer. */
export type Fault = Answer | 'lose-reply' | 'hang' | undefined;

interface Incoming {
  /** Such as `POST /2/tweets`. */
  route: string;
  url: URL;
  headers: IncomingMessage['headers'];
  body: Response;
}

async function startStandIn(answer: (request: Incoming) => Promise<Answer>) {
  const server = createServer(async (incoming, outgoing) => {
    const url = new URL(incoming.url ?? '', standIn.url);
    const route = `${incoming.method} ${url.pathname}`;
    const { headers } = incoming;
    const body = new Response(Buffer.concat(await incoming.toArray()), {
      headers: { 'content-type': headers['content-type'] ?? '' },
    });
    standIn.routes.push(route);
    const fault = standIn.fault(route);
    const [status, reply, more] = Array.isArray(fault) ? fault : await answer({ route, url, headers, body });
    if (fault === 'lose-reply') outgoing.destroy();
    else if (fault !== 'hang')
      outgoing.writeHead(status, more).end(typeof reply === 'string' ? reply : JSON.stringify(reply));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  afterFile(() => server.close().closeAllConnections());
  const standIn = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    routes: [] as string[],
    fault: (_route: string): Fault => undefined,
  };
  return standIn;
}

const X_KEYS = {
  X_API_KEY: 'x-api-key-1',
  X_API_SECRET: 'x-api-secret-2',
  X_ACCESS_TOKEN: 'x-access-token-3',
  X_ACCESS_SECRET: 'x-access-secret-4',
};
export const X_PIN = '4815162';

/** The header's OAuth values, if its signature is right. */
function verified({ route, url, headers }: Incoming): Record<string, string> | undefined {
  const pairs = [...(headers.authorization ?? '').matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value = '']) => [
    name,
    decodeURIComponent(value),
  ]);
  const { oauth_signature, ...oauth } = Object.fromEntries(pairs);
  const secret = { [X_KEYS.X_ACCESS_TOKEN]: X_KEYS.X_ACCESS_SECRET, 'request-token': 'request-secret' }[
    oauth.oauth_token as string
  ];
  const all = new URLSearchParams({ ...oauth, ...Object.fromEntries(url.searchParams) });
  all.sort();
  const base = [route.split(' ')[0], url.origin + url.pathname, String(all)].map((part = '') =>
    encodeURIComponent(part),
  );
  const expected = createHmac('sha1', `${X_KEYS.X_API_SECRET}&${secret ?? ''}`)
    .update(base.join('&'))
    .digest('base64');
  return oauth.oauth_consumer_key === X_KEYS.X_API_KEY && oauth_signature === expected ? oauth : undefined;
}

/** It takes a duplicate, which the real one refuses, so that a test sees every second attempt. */
export async function startX() {
  const posts: Json[] = [];
  const media: Json[] = [];
  let ids = 1000;
  const shortened = ({ id, text }: Json) => {
    const urls: Json[] = [];
    const short = (expanded_url: string) =>
      urls[urls.push({ url: `https://t.co/${urls.length}x`, expanded_url }) - 1].url;
    return { id, text: text.replace(/https?:\/\/\S+/g, short).replaceAll('&', '&amp;'), entities: { urls } };
  };
  const standIn = await startStandIn(async (request) => {
    const oauth = verified(request);
    if (!oauth) return [401, { title: 'Unauthorized', status: 401, detail: 'Unauthorized' }];
    switch (request.route) {
      case 'POST /oauth/request_token':
        return [200, 'oauth_token=request-token&oauth_token_secret=request-secret&oauth_callback_confirmed=true'];
      case 'POST /oauth/access_token':
        if (oauth.oauth_verifier !== X_PIN) return [401, 'Invalid oauth_verifier parameter'];
        return [200, `oauth_token=${X_KEYS.X_ACCESS_TOKEN}&oauth_token_secret=${X_KEYS.X_ACCESS_SECRET}`];
      case 'GET /2/users/me':
        return [200, { data: { id: '7', name: 'Writer', username: 'writer' } }];
      case 'POST /2/media/upload': {
        const form = await request.body.formData();
        if (form.get('media_category') !== 'tweet_image') return [400, { detail: 'media_category is required' }];
        media.push({ id: String(++ids), file: form.get('media') });
        return [200, { data: { id: String(ids) } }];
      }
      case 'POST /2/media/metadata': {
        const { id, metadata }: Json = await request.body.json();
        media.find((each) => each.id === id).alt = metadata.alt_text.text;
        return [200, { data: { id } }];
      }
      case 'POST /2/tweets': {
        const post = { ...((await request.body.json()) as Json), id: String(++ids) };
        posts.push(post);
        return [201, { data: { id: post.id, text: shortened(post).text } }];
      }
      case 'GET /2/users/7/tweets':
        return [
          200,
          { data: posts.length ? posts.map(shortened).reverse() : undefined, meta: { result_count: posts.length } },
        ];
      default:
        return [404, { detail: 'Not Found' }];
    }
  });
  return Object.assign(standIn, { posts, media, env: { ...X_KEYS, X_URL: standIn.url } });
}

export async function startMastodon(maxCharacters = 500) {
  const token = 'mastodon-token-5';
  const posts: Json[] = [];
  const media: Json[] = [];
  let ids = 2000;
  const standIn = await startStandIn(async ({ route, url, headers, body }) => {
    const statuses = { max_characters: maxCharacters, characters_reserved_per_url: 23 };
    if (route === 'GET /api/v2/instance') return [200, { configuration: { statuses } }];
    if (headers.authorization !== `Bearer ${token}`) return [401, { error: 'The access token is invalid' }];
    switch (route) {
      case 'GET /api/v1/accounts/verify_credentials':
        return [200, { id: '9', username: 'writer' }];
      case 'POST /api/v2/media': {
        const form = await body.formData();
        media.push({ id: String(++ids), file: form.get('file'), alt: form.get('description') });
        return [200, { id: String(ids), url: `${url.origin}/media/${ids}` }];
      }
      case 'POST /api/v1/statuses': {
        const { status: text, ...sent }: Json = await body.json();
        const key = headers['idempotency-key'];
        const known = key && posts.find((post) => post.key === key);
        if (known) return [200, known];
        const html = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
        const content = `<p>${html.replace(/(https?:\/\/)(\S+)/g, '<a href="$&"><span class="invisible">$1</span>$2</a>')}</p>`;
        const id = String(++ids);
        posts.push({
          ...sent,
          id,
          key,
          text,
          content,
          url: `${url.origin}/@writer/${id}`,
          created_at: new Date().toISOString(),
        });
        return [200, posts.at(-1)];
      }
      case 'GET /api/v1/accounts/9/statuses':
        return [200, posts.toReversed().slice(0, 40)];
      default:
        return [404, { error: 'Not found' }];
    }
  });
  return Object.assign(standIn, { posts, media, env: { MASTODON_URL: standIn.url, MASTODON_TOKEN: token } });
}

/** All three addresses on loopback, for a test that does not start every server. Nothing is sent without credentials. */
export function loopbackUrls({ url }: { url: string }) {
  return { X_URL: url, BLUESKY_URL: url, MASTODON_URL: url };
}
