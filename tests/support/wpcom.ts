import { startProxy } from './site.ts';

// A stand-in for WordPress.com, written from its developer documents, in front of a real WordPress.

export const WPCOM = {
  name: 'mine.wordpress.com',
  id: '4242',
  secret: 'the-client-secret',
  token: 'k#9$Tq(2)&the*token',
};

/** What the documents leave open. The stand-in works without each one that is named in `lacks`. */
export const UNVERIFIED = ['index', 'any', 'raw', 'override', 'links', 'revisions', 'search', 'users'];

const json = (status, body) => ({
  status,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
const refuse = (status, error, message) => json(status, { error, message });

function oauth({ path, query, body }) {
  if (path.startsWith('/oauth2/authorize')) {
    const code = query.get('scope') === 'global' && query.get('response_type') === 'code' ? 'the-code' : '';
    return {
      status: 302,
      headers: { location: `${query.get('redirect_uri')}?code=${code}&state=${query.get('state')}` },
    };
  }
  const form = Object.fromEntries(new URLSearchParams(String(body)));
  if (form.client_id !== WPCOM.id || form.client_secret !== WPCOM.secret)
    return json(400, { error: 'invalid_client', error_description: 'Unknown client_id.' });
  if (form.code !== 'the-code' || form.grant_type !== 'authorization_code' || !form.redirect_uri)
    return json(400, { error: 'invalid_grant' });
  return json(200, { access_token: WPCOM.token, token_type: 'bearer', scope: 'global' });
}

function refuseToken(token) {
  if (token === 'narrow-token')
    return refuse(403, 'unauthorized', 'Required scope: `global`. Granted scope(s): posts.');
  return (
    token && token !== WPCOM.token && json(400, { code: 'oauth2_invalid_token', message: 'The token is invalid.' })
  );
}

function refuseFeature(lacks, route, { query, headers }) {
  const refused = {
    index: route === '/',
    any: /\bany\b/.test(query.get('status') ?? ''),
    raw: !!headers['content-disposition'],
    revisions: route.endsWith('/revisions'),
    users: /^\/wp\/v2\/(?:users|settings|block-types)/.test(route),
  };
  return lacks.some((name) => refused[name]) && refuse(403, 'unauthorized', 'That API call is not allowed.');
}

/** `front` is the site's own address, as with a custom domain. `api` is for BLOG_WPCOM_URL. */
export async function startWpcom(site, lacks = []) {
  const { username, password } = site.account();
  const front = await startProxy(site, async ({ route, headers: { authorization: _, ...headers } }, forward) => {
    if (route) return { status: 404, body: '<!doctype html><title>Not found</title>' };
    const reply = await forward({ headers });
    const link = `<${api.url}/wp-json/?rest_route=/sites/${WPCOM.name}>; rel="https://api.w.org/"`;
    return { ...reply, headers: { ...reply.headers, link } };
  });
  const api = await startProxy(site, async (request, forward) => {
    if (request.path.startsWith('/oauth2/')) return oauth(request);
    const [path] = request.path.split('?');
    const query = new URLSearchParams(request.query);
    const [, name, rest = ''] = /\/sites\/([^/]+)(.*)/.exec(query.get('rest_route') ?? path) ?? [];
    if (name !== WPCOM.name) return refuse(404, 'unknown_blog', 'Unknown blog');
    const route = query.has('rest_route') ? '/' : `/wp/v2${rest}`;
    const { authorization, ...headers } = request.headers;
    const token = authorization?.replace('Bearer ', '');
    const refusal = refuseToken(token) || refuseFeature(lacks, route, request);
    if (refusal) return refusal;
    query.delete('rest_route');
    if (lacks.includes('override')) query.delete('_method');
    if (lacks.includes('override')) delete headers['x-http-method-override'];
    if (lacks.includes('search') && query.has('search') && /posts|pages/.test(route))
      query.set('search_columns', 'post_title');
    if (token) headers.authorization = `Basic ${btoa(`${username}:${password}`)}`;
    const changes = { path: `/wp-json${route}?${query}`, headers: { ...headers, host: new URL(front.url).host } };
    const reply = await forward(changes);
    return lacks.includes('links')
      ? { ...reply, body: String(reply.body).replaceAll('wp:action-', 'wp:other-') }
      : reply;
  });
  return { front, api, env: { BLOG_WPCOM_URL: api.url } };
}
