import { setTimeout as sleep } from 'node:timers/promises';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { test as anyTest, describe, expect } from 'vitest';
import { createClient } from '../packages/core/src/wordpress/client.ts';
import { writePosts } from '../packages/core/src/wordpress/post-writes.ts';
import { readPosts } from '../packages/core/src/wordpress/posts.ts';
import { POST } from '../packages/core/src/wordpress/types.ts';
import { createBlog, errorCodes, isWrite } from './support/hosts.ts';
import { needs, startProxy, useSite } from './support/index.ts';

// PHP in WebAssembly answers one request at a time, too slowly for these.
const test = anyTest.runIf(needs('php'));

const site = useSite({
  plugins: {
    noisy: `if (isset($_SERVER['HTTP_X_NOISY'])) {
      echo "\\xEF\\xBB\\xBF<br />\\n<b>Notice</b>:  Use [] for {\\"this\\"} in <b>plugin.php</b> on line <b>3</b><br />\\n";
      flush();
      register_shutdown_function(function () { echo "\\n<!-- Cached in 0.1 s [ok] -->"; });
    }`,
    crashes: `
      add_filter('wp_insert_post_data', function ($post) {
        if (str_contains($post['post_content'], 'CRASH')) throw new Error('Crash');
        return $post;
      });
      add_filter('wp_generate_attachment_metadata', function ($sizes) {
        if (isset($_SERVER['HTTP_X_NO_MEMORY'])) throw new Error('Out of memory');
        return $sizes;
      });`,
  },
});

/** Publishes a new blog through a host that behaves as the handler says, and expects one copy of everything. */
async function publishThrough(handler, connection = {}, size = 3) {
  const blog = createBlog(site, size);
  const proxy = await startProxy(site, handler);
  await blog.expectOneCopy(await blog.publish({ url: proxy.url, ...connection }));
  return { blog, proxy };
}

/** Applies the fault to the first write of each kind: terms, the upload, posts. */
function firstWrites(fault) {
  const seen = new Set();
  return (request, forward) => {
    const kind = /tags|media|posts/.exec(request.route + request.body)?.[0];
    if (!isWrite(request) || seen.has(kind)) return undefined;
    seen.add(kind);
    return fault(forward, request);
  };
}

function batchSizes(proxy) {
  const batches = proxy.writes.filter(({ route, body }) => route === '/batch/v1' && body.includes('/posts'));
  return batches.map(({ body }) => JSON.parse(body).requests.length);
}

describe.concurrent('an odd host', { tags: ['long'] }, () => {
  test('with a BOM and notices before the JSON, and a comment after it', () =>
    publishThrough(undefined, { headers: { 'X-Noisy': '1' } }));

  test('that compresses', () =>
    publishThrough(async (request, forward) => {
      const { status, headers, body } = await forward();
      const [encoding, pack] = isWrite(request) ? ['gzip', gzipSync] : ['br', brotliCompressSync];
      return { status, headers: { ...headers, 'content-encoding': encoding }, body: pack(body) };
    }));

  test('that replays GET replies and allows only GET and POST', async () => {
    const cache = new Map();
    const { blog, proxy } = await publishThrough((request, forward) => {
      if (request.method !== 'GET') return isWrite(request) ? undefined : { status: 405 };
      if (!cache.has(request.path)) cache.set(request.path, forward());
      return cache.get(request.path);
    });
    blog.edit(0, 'Edited.');
    const report = await blog.publish({ url: proxy.url });
    expect(report.summary).toEqual({ updated: 1, unchanged: 2 });
    await blog.expectOneCopy(report);
    const client = createClient(site.connection(undefined, proxy));
    const [{ post }] = await writePosts(client, POST, [{ kind: 'trash', id: report.posts[0].id }]);
    await client.close();
    expect(post.status).toBe('trash');
  });

  test.each([
    ['blocked', { status: 403, body: '<h1>Forbidden</h1>' }],
    ['missing', { status: 404, body: '{"code":"rest_no_route","message":"No route","data":{"status":404}}' }],
    ['challenged', { status: 202, headers: { 'sg-captcha': 'challenge' } }],
    ['answered with a page', { status: 200, body: '<html><body>Hello</body></html>' }],
  ])('whose batch route is %s', (_, reply) =>
    publishThrough(({ route }) => (route === '/batch/v1' ? reply : undefined)),
  );

  test('that takes only small bodies', async () => {
    const { proxy } = await publishThrough(({ body }) => (body.length > 4000 ? { status: 413 } : undefined), {}, 8);
    expect(batchSizes(proxy).at(-1)).toBeLessThan(8);
  });

  test('that dies while it resizes an image', async () => {
    const { proxy } = await publishThrough(undefined, { headers: { 'X-No-Memory': '1' } });
    expect(proxy.writes.filter(({ route }) => route === '/wp/v2/media')).toHaveLength(1);
    expect(proxy.writes.filter(({ route }) => route.endsWith('/post-process'))).toHaveLength(1);
  });
});

describe.concurrent('under strain', { tags: ['long'] }, () => {
  test.each([429, 503])('Retry-After on a %i is waited for', async (status) => {
    let until = 0;
    let early = 0;
    await publishThrough(({ route, body }) => {
      if (route !== '/batch/v1' || !body.includes('/posts')) return undefined;
      if (until && Date.now() < until) early++;
      if (until) return undefined;
      until = Date.now() + 1900;
      return { status, headers: { 'retry-after': '2' } };
    });
    expect(early).toBe(0);
  });

  test('failed reads are repeated', async () => {
    const faults = [
      { status: 502 },
      'drop',
      { status: 504 },
      undefined,
      undefined,
      { status: 200, body: '[{"id":1,"tags":[]' },
    ];
    await publishThrough((request) => (isWrite(request) ? undefined : faults.shift()));
    expect(faults).toEqual([]);
  });

  test('batches get smaller', async () => {
    const { proxy } = await publishThrough(
      ({ route, body }) =>
        route === '/batch/v1' && JSON.parse(body).requests.length > 13 ? { status: 502 } : undefined,
      {},
      16,
    );
    expect(batchSizes(proxy)[0]).toBe(16);
    expect(batchSizes(proxy).at(-1)).toBeLessThan(14);
  });

  test('fewer requests are in flight', async () => {
    let refusals = 2;
    const proxy = await startProxy(site, () => (refusals-- > 0 ? { status: 503 } : undefined));
    const client = createClient(site.connection(undefined, proxy));
    const read = () => readPosts(client, POST, { search: 'nothing-holds-this' });
    await read();
    proxy.reset();
    await Promise.all([read(), read(), read(), read()]);
    await client.close();
    expect(proxy.mostInFlight).toBe(1);
  });

  test('a post that crashes WordPress fails alone', async () => {
    const blog = createBlog(site);
    blog.edit(1, 'CRASH');
    const report = await blog.publish({});
    expect(report.posts.map((post) => post.action)).toEqual(['created', 'failed', 'created']);
    expect(errorCodes(report)).toEqual(['server-error']);
    expect((await blog.held()).posts).toEqual([blog.slugs[0], blog.slugs[2]]);
  });
});

const LOSSES = {
  'a reset after the write': (forward) => forward().then(() => 'drop'),
  'a reset before the write': () => 'drop',
  'a 502 after the write': (forward) => forward().then(() => ({ status: 502 })),
  'a reply that is cut off': (forward) => forward().then((reply) => ({ ...reply, body: reply.body.subarray(0, -3) })),
  'a 504 while the site works on': (forward) => {
    sleep(1000).then(() => forward());
    return { status: 504 };
  },
  'a batch that stops halfway': async (forward, { route, body }) => {
    if (route !== '/batch/v1') return undefined;
    await forward({ body: Buffer.from(JSON.stringify({ requests: JSON.parse(body).requests.slice(0, 1) })) });
    return { status: 500 };
  },
};

describe.concurrent('a create is looked up before it is repeated', { tags: ['long'] }, () => {
  test.each(Object.keys(LOSSES))('after %s', async (loss) => {
    const { proxy } = await publishThrough(firstWrites(LOSSES[loss]));
    expect(proxy.writes.filter(({ query, body }) => query.has('_method') || body.includes('"DELETE"'))).toEqual([]);
  });

  test('after a stall', () =>
    publishThrough(
      firstWrites((forward) => forward().then(() => 'stall')),
      { timeout: 3 },
    ));

  test('when WordPress changed its slug', async () => {
    const proxy = await startProxy(site, firstWrites(LOSSES['a reset after the write']));
    const client = createClient(site.connection(undefined, proxy));
    const body = { slug: '404', status: 'publish', content: 'only-this-post' };
    const results = await writePosts(client, POST, [{ kind: 'create', body, marker: body.content }]);
    await client.close();
    expect(results).toMatchObject([{ post: { slug: '404-2' } }]);
    expect(proxy.writes).toHaveLength(1);
  });

  test('when it went without a batch', () => publishThrough(firstWrites(LOSSES['a reset after the write']), {}, 1));
});

test('a create that lands after it was repeated leaves one copy', async () => {
  let late: (() => Promise<unknown>) | undefined;
  await publishThrough(
    async ({ route, method }, forward) => {
      if (method !== 'POST' || route !== '/wp/v2/posts') return undefined;
      if (late) return late().then(() => undefined);
      late = forward;
      return { status: 502 };
    },
    {},
    1,
  );
});

test('an update and a trash whose replies were lost are repeated', async () => {
  const { blog, proxy } = await publishThrough();
  proxy.handler = firstWrites(LOSSES['a reset after the write']);
  blog.edit(0, 'Edited.');
  const report = await blog.publish({ url: proxy.url });
  expect(report.summary).toEqual({ updated: 1, unchanged: 2 });
  proxy.handler = firstWrites(LOSSES['a reset after the write']);
  const client = createClient(site.connection(undefined, proxy));
  expect(await writePosts(client, POST, [{ kind: 'trash', id: report.posts[0].id }])).toMatchObject([
    { post: { status: 'trash' } },
  ]);
  await client.close();
});

test('Ctrl-C reports what was written, sends nothing new, and the next run finishes', async () => {
  const blog = createBlog(site, 30);
  const proxy = await startProxy(site, async ({ route, body }) => {
    if (route !== '/batch/v1' || !body.includes('/posts')) return;
    running.child.kill('SIGINT');
    await running.waitFor(/Stopping/);
  });
  const running = await blog.spawn(['publish', '.', '--json', '--concurrency', '1'], {
    env: site.env(undefined, proxy),
  });
  const { code, json } = await running.done;
  expect(code).toBe(1);
  expect(json.messages).toMatchObject([{ code: 'interrupted' }]);
  // The first batch of new posts starts as drafts, and the next run publishes them.
  const drafts = json.posts.filter(({ status }) => status === 'draft').length;
  expect([batchSizes(proxy), json.summary]).toEqual([[drafts], { failed: 30 }]);
  expect((await blog.held()).posts).toHaveLength(drafts);

  proxy.handler = undefined;
  const next = await blog.publish({ url: proxy.url });
  expect(next.summary).toEqual({ updated: drafts, created: 30 - drafts });
  await blog.expectOneCopy(next);
});
