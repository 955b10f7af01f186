import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { downloadImage } from './download-image.ts';
import { GuardedDownloader } from './guarded-downloader.ts';

// Every name and address here ends at a server of this file, on loopback.

const ANY = { accept: '*/*', maxMegabytes: 1 };

async function serve(handler = (_request, response) => response.end('ok')) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    handler(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address();
  return { server, port, requests, host: `127.0.0.1:${port}`, url: `http://127.0.0.1:${port}` };
}

const answers =
  (...addresses) =>
  async () =>
    addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));
/** Lets 127.0.0.1 play a public host. */
const isPrivate = (address) => address !== '127.0.0.1';
const refused = { code: 'private-address', message: expect.stringContaining('BLOG_ALLOW_PRIVATE_HOSTS') };

describe('private addresses', () => {
  test.each(['127.0.0.1', 'localhost', 'a.localhost', '127.1', '0x7f000001', '2130706433', '[::ffff:127.0.0.1]'])(
    '%s is refused before any connection',
    async (host) => {
      const { port, requests } = await serve();
      await expect(new GuardedDownloader({}).get(`http://${host}:${port}/`, ANY)).rejects.toMatchObject(refused);
      expect(requests).toEqual([]);
    },
  );

  test('a name is refused if any of its DNS answers is private', async () => {
    const { port, requests } = await serve();
    for (const options of [
      { resolve: answers('127.0.0.1') },
      { resolve: answers('::ffff:127.0.0.1') },
      { resolve: answers('127.0.0.1', '::ffff:127.0.0.1'), isPrivate },
    ])
      await expect(new GuardedDownloader(options).get(`http://a.test:${port}/`, ANY)).rejects.toMatchObject(refused);
    expect(requests).toEqual([]);
  });

  test('the connection goes to the answer that was checked, and DNS is asked once', async () => {
    const { port, requests } = await serve();
    let lookups = 0;
    const resolve = () => answers(lookups++ === 0 ? '127.0.0.1' : '::ffff:127.0.0.1')();
    await new GuardedDownloader({ resolve, isPrivate }).get(`http://a.test:${port}/`, ANY);
    expect([lookups, requests[0].headers.host]).toEqual([1, `a.test:${port}`]);
  });

  test('a typed host is allowed, but not another port that it redirects to', async () => {
    const other = await serve();
    const typed = await serve((_, response) => response.writeHead(302, { location: other.url }).end());
    await expect(new GuardedDownloader({ typedHosts: [typed.host] }).get(typed.url, ANY)).rejects.toMatchObject(
      refused,
    );
    expect([typed.requests.length, other.requests.length]).toEqual([1, 0]);
    const { bytes } = await new GuardedDownloader({ allowPrivateHosts: true }).get(typed.url, ANY);
    expect(String(bytes)).toBe('ok');
  });

  test('a proxy is asked for the checked IP address, and never for a private or unknown one', async () => {
    const [origin, proxy] = [await serve(), await serve()];
    const tunnels = [];
    proxy.server.on('connect', (request, socket) => {
      tunnels.push(request.url);
      const upstream = connect(origin.port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
      for (const end of [socket, upstream]) end.on('error', () => {});
      socket.pipe(upstream).pipe(socket);
    });
    const get = (options, scheme = 'http') =>
      new GuardedDownloader({ proxy: { http: proxy.url, https: proxy.url }, ...options }).get(
        `${scheme}://a.test:${origin.port}/a`,
        ANY,
      );
    await expect(get({ resolve: answers('127.0.0.1') })).rejects.toMatchObject(refused);
    await expect(get({ resolve: answers('127.0.0.1') }, 'https')).rejects.toMatchObject(refused);
    await expect(get({ resolve: () => Promise.reject(new Error('none')) })).rejects.toThrow('let the proxy decide');
    expect(tunnels).toEqual([]);
    await get({ resolve: answers('127.0.0.1'), isPrivate });
    await expect(get({ resolve: answers('127.0.0.1'), isPrivate }, 'https')).rejects.toThrow('TLS');
    expect(tunnels).toEqual([origin.host, origin.host]);
    expect(origin.requests.map(({ headers }) => headers.host)).toEqual([`a.test:${origin.port}`]);
    expect(proxy.requests).toEqual([]);
  });
});

describe('limits', () => {
  const trusting = (options = {}) => new GuardedDownloader({ allowPrivateHosts: true, ...options });

  test('no credentials are sent or shown', async () => {
    const { host, requests } = await serve((_, response) => response.writeHead(401).end());
    const lines = [];
    const error = await trusting({ log: (line) => lines.push(line) })
      .get(`http://me:secret@${host}/feed?key=secret`, ANY)
      .catch((failure) => failure);
    expect(requests[0].headers.authorization).toBeUndefined();
    expect(error.message).toContain('answered 401');
    expect(error.message + lines).not.toContain('secret');
  });

  test('size is limited, also after decompression', async () => {
    const large = Buffer.alloc(1024 * 1024 + 1);
    const { url } = await serve((request, response) =>
      request.url === '/gzip'
        ? response.setHeader('content-encoding', 'gzip').end(gzipSync(large))
        : response.end(large),
    );
    for (const path of ['/', '/gzip']) await expect(trusting().get(url + path, ANY)).rejects.toThrow('limit of 1 MB');
  });

  test('a reply that drips for ever ends', async () => {
    const { url } = await serve((_, response) => {
      const timer = setInterval(() => response.write('.'), 5);
      response.on('close', () => clearInterval(timer));
    });
    await expect(trusting({ timeout: 0.05 }).get(url, ANY)).rejects.toThrow('did not answer in time');
  });

  test('a silent host is waited for once, and other hosts still work', async () => {
    const [silent, live] = [await serve(() => {}), await serve()];
    const downloader = trusting({ timeout: 0.4 });
    for (const path of ['/a', '/b']) await expect(downloader.get(silent.url + path, ANY)).rejects.toThrow('in time');
    expect(silent.requests).toHaveLength(1);
    expect((await downloader.get(live.url, ANY)).status).toBe(200);
  });

  test('redirects end, and lead to web addresses only', async () => {
    const { url } = await serve((request, response) =>
      response.writeHead(302, { location: request.url === '/loop' ? '/loop' : 'file:///a.png' }).end(),
    );
    await expect(trusting().get(`${url}/loop`, ANY)).rejects.toThrow('redirects more than 5 times');
    await expect(trusting().get(url, ANY)).rejects.toThrow('does not lead to a web address');
  });

  test('a 503 is tried again', async () => {
    const { url, requests } = await serve((_, response) => response.writeHead(requests.length < 3 ? 503 : 200).end());
    expect((await trusting({ timeout: 1 }).get(url, ANY)).status).toBe(200);
  });

  test('an image is known by its bytes', async () => {
    const { url } = await serve((request, response) =>
      response.setHeader('content-type', 'image/png').end(request.url === '/a.png' ? 'GIF89a' : '<html><svg></svg>'),
    );
    expect((await downloadImage(trusting(), `${url}/a.png`)).extension).toBe('gif');
    await expect(downloadImage(trusting(), `${url}/b.png`)).rejects.toThrow('sent no image');
  });
});
