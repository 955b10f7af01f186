import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import type { SiteProxy } from '@blog/sandbox/proxy';
import { beforeAll, describe, expect, test } from 'vitest';
import { createClient } from '../packages/core/src/wordpress/client.ts';
import { writePosts } from '../packages/core/src/wordpress/post-writes.ts';
import { POST } from '../packages/core/src/wordpress/types.ts';
import { afterFile } from './support/cleanup.ts';
import { createBlog, errorCodes, isWrite } from './support/hosts.ts';
import { startProxy, useSite } from './support/index.ts';
import { createCertificate } from './support/tls.ts';
import { startWpcom, WPCOM } from './support/wpcom.ts';

const site = useSite();

function redirectTo(origin, status = 301) {
  return ({ path }) => ({ status, headers: { location: origin + path } });
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterFile(() => void server.close());
  return server.address().port;
}

function join(first, second) {
  first.on('error', () => second.destroy()).pipe(second);
  second.on('error', () => first.destroy()).pipe(first);
}

describe('a site in a folder, with plain permalinks', () => {
  const plain = useSite({ subfolder: '/blog', permalinks: '' });

  test('is found however its address is typed', async () => {
    const blog = createBlog(plain);
    const proxy = await startProxy(plain, ({ path }) =>
      path.includes('/wp-json') ? { status: 404, body: 'Not Found' } : undefined,
    );
    await blog.expectOneCopy(await blog.publish({ url: `${proxy.url.replace('http://', '')}/wp-admin/` }));
    // Without the server's 404, WordPress answers /wp-json/ with a page.
    proxy.handler = undefined;
    for (const ending of ['/wp-json', '/?rest_route=/']) {
      expect((await blog.publish({ url: proxy.url + ending })).summary).toEqual({ unchanged: 3 });
    }
  });

  test('is found from a post, or from a front page that redirects to it', async () => {
    const blog = createBlog(plain, 1);
    const proxy = await startProxy(plain, ({ path }) => {
      if (path === '/') return { status: 302, headers: { location: '/blog/' } };
      return path.startsWith('/blog/') ? undefined : { status: 404 };
    });
    await blog.expectOneCopy(await blog.publish({ url: new URL(proxy.url).origin }));
  });
});

describe('redirects', () => {
  test('to the canonical address are settled before any write', async () => {
    const blog = createBlog(site);
    const old = await startProxy(site, redirectTo(site.url));
    await blog.expectOneCopy(await blog.publish({ url: old.url }));
    const client = createClient(site.connection(undefined, old));
    const [result] = await writePosts(client, POST, [{ kind: 'create', body: { title: 'First' }, marker: 'x' }]);
    await client.close();
    expect(result.post.title).toBe('First');
    expect(old.writes).toEqual([]);
  });

  test('that add a slash to every path are avoided', async () => {
    const blog = createBlog(site, 1);
    const proxy = await startProxy(site, ({ path }) =>
      /^[^?]*\/(\?|$)/.test(path) ? undefined : { status: 301, headers: { location: path.replace(/\?|$/, '/$&') } },
    );
    await blog.expectOneCopy(await blog.publish({ url: proxy.url }));
  });

  test('to another host get no request at all', async () => {
    const other = await startProxy(site);
    const elsewhere = other.url.replace('127.0.0.1', 'localhost');
    const report = await createBlog(site).publish({ url: (await startProxy(site, redirectTo(elsewhere))).url });
    expect(errorCodes(report)).toEqual(['redirected']);
    expect(report.messages[0].text).toContain(`WORDPRESS_URL=${elsewhere}`);
    expect(other.requests).toEqual([]);
  });

  test('of writes alone are never taken for success', async () => {
    const blog = createBlog(site);
    const proxy = await startProxy(site, (request) => (isWrite(request) ? redirectTo(site.url)(request) : undefined));
    const report = await blog.publish({ url: proxy.url });
    expect(errorCodes(report)).toContain('redirected');
    expect(report.summary.created).toBeUndefined();
  });

  test('in a loop end', async () => {
    const proxy = await startProxy(site, redirectTo(''));
    expect(errorCodes(await createBlog(site).publish({ url: proxy.url }))).toEqual(['redirected']);
  });
});

test('plain HTTP off loopback needs a setting; then www. may be added', async () => {
  // The name is never resolved: every request goes to this proxy.
  const gateway = await startProxy(site, ({ path, headers }, forward) => {
    const url = new URL(path);
    const rest = url.pathname + url.search;
    if (url.host === 'blog.test') return redirectTo('http://www.blog.test')({ path: rest });
    return forward({ path: rest, headers: { ...headers, host: new URL(site.url).host } });
  });
  const blog = createBlog(site, 1);
  const connection = { url: 'http://blog.test', proxy: { http: gateway.url } };
  expect(errorCodes(await blog.publish(connection))).toEqual(['plain-http']);
  expect(gateway.requests).toEqual([]);
  await blog.expectOneCopy(await blog.publish({ ...connection, allowHttp: true }));
});

test("a bearer token works with the address of WordPress.com's API", async () => {
  const { api } = await startWpcom(site);
  const blog = createBlog(site);
  const connection = { url: `${api.url}/wp/v2/sites/${WPCOM.name}`, wpcomUrl: api.url, token: WPCOM.token };
  await blog.expectOneCopy(await blog.publish(connection));
});

describe('over TLS', () => {
  let keys: ReturnType<typeof createCertificate>;
  let front: SiteProxy;
  let url = '';

  beforeAll(async () => {
    keys = createCertificate();
    front = await startProxy(site);
    const server = createTlsServer({ key: keys.key, cert: keys.cert }, (socket) =>
      join(socket, connect(Number(new URL(front.url).port), '127.0.0.1')),
    );
    url = `https://127.0.0.1:${await listen(server)}`;
  });

  function run(blog, env) {
    const trusting = { ...site.env(undefined, { url }), ...keys.trust };
    return blog.run(['publish', '.', '--json'], { env: { ...trusting, ...env } });
  }

  test('an untrusted certificate, or none, is named', async () => {
    const blog = createBlog(site);
    const report = await blog.publish({ url });
    expect(report.messages).toMatchObject([{ code: 'tls', text: expect.stringContaining('NODE_EXTRA_CA_CERTS') }]);
    expect(errorCodes(await blog.publish({ url: front.url.replace('http:', 'https:') }))).toEqual(['tls']);
  });

  test('HTTPS_PROXY, NO_PROXY and extra headers are honoured', async () => {
    let tunnels = 0;
    const tunnel = createServer().on('connect', (request, socket) => {
      if (request.headers['proxy-authorization'] !== `Basic ${btoa('me:proxy-secret')}`) {
        return socket.on('error', () => {}).end('HTTP/1.1 407 Who\r\n\r\n');
      }
      tunnels++;
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      join(socket, connect(Number(new URL(url).port), '127.0.0.1'));
    });
    const port = await listen(tunnel);
    front.handler = ({ headers }) => (headers['cf-access-client-secret'] === 'let-me-in' ? undefined : { status: 403 });
    const env = {
      HTTPS_PROXY: `http://me:proxy-secret@127.0.0.1:${port}`,
      WORDPRESS_HEADERS: 'CF-Access-Client-Secret: let-me-in',
    };
    const blog = createBlog(site);
    await blog.expectOneCopy((await run(blog, env)).json);
    expect(tunnels).toBeGreaterThan(0);

    tunnels = 0;
    expect((await run(blog, { ...env, NO_PROXY: 'other.test, 127.0.0.1' })).json.summary).toEqual({ unchanged: 3 });
    expect(tunnels).toBe(0);

    const refused = await run(blog, { ...env, HTTPS_PROXY: `http://me:wrong-secret@127.0.0.1:${port}` });
    expect(errorCodes(refused.json)).toEqual(['proxy']);
    expect(refused.stdout + refused.stderr).not.toContain('wrong-secret');
  });

  test('credentials do not follow a redirect down to HTTP', async () => {
    const plain = await startProxy(site);
    front.handler = redirectTo(plain.url);
    expect(errorCodes((await run(createBlog(site))).json)).toEqual(['redirected']);
    expect(plain.requests).toEqual([]);
  });
});
