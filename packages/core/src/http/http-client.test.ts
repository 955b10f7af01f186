import { once } from 'node:events';
import { createServer } from 'node:http';
import { SiteError } from '@blog/shared';
import { expect, onTestFinished, test } from 'vitest';
import { download } from './download.ts';
import { HttpClient } from './http-client.ts';
import { LostReplyError } from './lost-reply.ts';

const advice = { unreachable: 'Check the address.', timeout: 'Wait longer.', tooLarge: 'Ask for less.' };

function check(reply) {
  if (reply.status < 429) return { kind: 'final', reply, fromService: true };
  return { kind: 'temporary', reply, error: new SiteError('unavailable', `${reply.status} for key hunter2.`) };
}

/** A client that never really waits, and a server that gives these replies in turn and then repeats the last. */
async function setUp(...replies) {
  const received = [];
  const server = createServer((request, response) => {
    const [status, headers] = replies[received.length] ?? replies.at(-1);
    received.push(request);
    if (status === 'reset') request.socket.destroy();
    else response.writeHead(status, headers).end('body');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const waits = [];
  const http = new HttpClient({
    advice,
    credentials: { authorization: 'hunter2' },
    redact: (text) => text.replaceAll('hunter2', '[hidden]'),
    clock: {
      now: () => waits.reduce((sum, wait) => sum + wait, 0),
      sleep: async (milliseconds) => void waits.push(milliseconds),
      random: () => 0.5,
    },
  });
  onTestFinished(async () => {
    await http.close();
    server.close().closeAllConnections();
  });
  const url = new URL(`http://127.0.0.1:${server.address().port}/`);
  const get = () => http.send(() => ({ url, method: 'GET', headers: {} }), check);
  const postOnce = () => http.send(() => ({ url, method: 'POST', headers: {} }), check, { once: true });
  return { http, url, get, postOnce, received, waits };
}

test('temporary failures are retried after growing waits', async () => {
  const { get, waits } = await setUp([503], ['reset'], [502], [200]);
  expect(String((await get()).bytes)).toBe('body');
  expect(waits).toEqual([500, 1000, 2000]);
});

test('a final reply is returned, whatever its status', async () => {
  const { get, received } = await setUp([404]);
  expect([(await get()).status, received.length]).toEqual([404, 1]);
});

test('when the attempts run out, later requests fail unsent with the same redacted error', async () => {
  const { get, received } = await setUp([503]);
  await expect(get()).rejects.toThrow('503 for key [hidden].');
  await expect(get()).rejects.toThrow('503 for key [hidden].');
  expect(received).toHaveLength(4);
});

test('a server that has answered before gets six attempts', async () => {
  const { get, received } = await setUp([200], [503]);
  await get();
  await expect(get()).rejects.toThrow('503');
  expect(received).toHaveLength(1 + 6);
});

test('the wait in Retry-After includes the backoff', async () => {
  const { get, waits } = await setUp([429, { 'retry-after': '120' }], [200]);
  await get();
  expect(waits).toEqual([500, 119_500]);
});

test('a Retry-After of more than two minutes is not waited for', async () => {
  const { get, waits } = await setUp([429, { 'retry-after': '121' }]);
  await expect(get()).rejects.toThrow('It asks for a wait of 3 minutes.');
  expect(waits).toEqual([]);
});

test.each([
  ['reset', false],
  [502, false],
  [504, true],
])('with `once`, a request is not sent again after a %s', async (status, timedOut) => {
  const { postOnce, received } = await setUp([status], [201]);
  const error = await postOnce().catch((cause) => cause);
  expect(error).toBeInstanceOf(LostReplyError);
  expect([error.timedOut, received.length]).toEqual([timedOut, 1]);
});

test('with `once`, a request is sent again after a 429', async () => {
  const { postOnce } = await setUp([429], [201]);
  expect((await postOnce()).status).toBe(201);
});

test("a reply over the size limit fails with the caller's advice", async () => {
  const { get } = await setUp([200, { 'content-length': 64 * 1024 * 1024 + 1 }]);
  await expect(get()).rejects.toThrow('more than 64 MB, which is the limit. Ask for less.');
});

test('a download decides about the credentials again after a redirect', async () => {
  const { http, url, received } = await setUp([302, { location: '/public' }], [200]);
  const bytes = await download(http, 'own', { base: url.href, maySendCredentials: (to) => to.pathname === '/own' });
  expect(String(bytes)).toBe('body');
  expect(received.map(({ headers }) => headers.authorization)).toEqual(['hunter2', undefined]);
});

test('a failed download does not stop other requests', async () => {
  const { http, url, get } = await setUp([500], [500], [500], [200]);
  await expect(download(http, url.href, { maySendCredentials: () => false })).rejects.toThrow('answered 500');
  expect((await get()).status).toBe(200);
});
