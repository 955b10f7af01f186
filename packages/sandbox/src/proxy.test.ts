import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { beforeEach, expect, test } from 'vitest';
import { type SiteProxy, startProxy } from './proxy.ts';

let proxy: SiteProxy;
let arrived: string[];

beforeEach(async () => {
  arrived = [];
  const echo = createServer(async (request, response) => {
    arrived.push(`${request.method} ${request.url} ${await text(request)}`.trim());
    response.end('reply');
  }).listen(0, '127.0.0.1');
  await once(echo, 'listening');
  proxy = await startProxy(`http://127.0.0.1:${(echo.address() as AddressInfo).port}`);
  return () => proxy.stop().then(() => echo.close());
});

const get = async (path = '/', init?: RequestInit) => (await fetch(proxy.url + path, init)).text();

test('records routes and writes', async () => {
  await get('/wp-json/wp/v2/posts?page=2');
  await get('/?rest_route=/batch/v1', { method: 'POST', body: 'sent' });
  expect(proxy.requests.map(({ route }) => route)).toEqual(['/wp/v2/posts', '/batch/v1']);
  expect(proxy.writes.map(({ body }) => String(body))).toEqual(['sent']);
  expect(arrived).toEqual(['GET /wp-json/wp/v2/posts?page=2', 'POST /?rest_route=/batch/v1 sent']);
});

test('requests in flight together are one round trip', async () => {
  proxy.handler = async () => void (await expect.poll(() => proxy.requests.length).toBeGreaterThan(2));
  await Promise.all([get(), get(), get()]);
  await get();
  expect(proxy).toMatchObject({ roundTrips: 2, mostInFlight: 3 });
});

test('a handler can alter a request and its reply', async () => {
  proxy.handler = async (_request, forward) => {
    const reply = await forward({ path: '/other' });
    return { ...reply, body: `Notice: ${reply.body}` };
  };
  expect(await get()).toBe('Notice: reply');
  expect(arrived).toEqual(['GET /other']);
});

test('a handler can lose the reply to a request that arrived', async () => {
  proxy.handler = (_request, forward) => forward().then(() => 'drop');
  await expect(get('/', { method: 'POST' })).rejects.toThrow('fetch failed');
  expect(arrived).toEqual(['POST /']);
});
