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

/** A client that never really waits, and a server that gives these replies in turn and then repeats the last. A function gets the time. */
async function setUp(...replies) {
  const received = [];
  const server = createServer((request, response) => {
    const next = replies[received.length] ?? replies.at(-1);
    const [status, headers] = typeof next === 'function' ? next(seconds()) : next;
    received.push(request);
    if (status === 'reset') request.socket.destroy();
    else response.writeHead(status, headers).end('body');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const waits = [];
  const notices = [];
  const seconds = () => waits.reduce((sum, wait) => sum + wait, 0) / 1000;
  const http = new HttpClient({
    advice,
    credentials: { authorization: 'hunter2' },
    redact: (text) => text.replaceAll('hunter2', '[hidden]'),
    onWait: (text) => notices.push(text.replace(url.host, 'HOST')),
    clock: {
      now: () => Math.round(seconds() * 1000),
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
  return { http, url, get, postOnce, received, waits, notices, seconds };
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

const UPDATING = [503, { 'retry-after': '600' }];

test('a short update is waited out in silence, whatever wait it asks for', async () => {
  const { get, seconds, notices } = await setUp((time) => (time < 3 ? UPDATING : [200]));
  await get();
  expect([seconds(), notices]).toEqual([4, []]);
});

test('an update that does not end is announced once, and given up after two minutes', async () => {
  const { get, seconds, notices } = await setUp(UPDATING);
  await expect(get()).rejects.toThrow('It asks for a wait of 10 minutes.');
  expect([seconds(), notices]).toEqual([
    120,
    ['HOST is being updated or is busy (503). Waiting for up to two minutes.'],
  ]);
});

test.each(['get', 'postOnce'])('%s outlasts a rate limit of a minute that names no wait', async (send) => {
  const setup = await setUp((time) => (time < 60 ? [429] : [200]));
  await setup[send]();
  expect([setup.seconds(), setup.notices]).toEqual([
    64,
    ['HOST is limiting requests (429). Waiting for up to two minutes.'],
  ]);
});

test('a rate limit that counts refused requests gets a whole minute of silence', async () => {
  let last = 0;
  const { get, seconds } = await setUp((time) => {
    const quiet = time - last;
    last = time;
    return quiet > 60 ? [200] : [429];
  });
  await get();
  expect(seconds()).toBe(125);
});

test('a rate limit that does not end is given up', async () => {
  const { get, seconds } = await setUp([429]);
  await expect(get()).rejects.toThrow('429');
  expect(seconds()).toBe(125);
});

test('each window of a rate limit gets the full wait', async () => {
  let windowEnd = 0;
  const { get, notices } = await setUp((time) => {
    if (time < windowEnd) return [429];
    windowEnd = time + 60;
    return [200];
  });
  for (let count = 0; count < 4; count++) await get();
  expect(notices).toHaveLength(3);
});

test('a short Retry-After that is repeated is obeyed for more than six attempts', async () => {
  const { get } = await setUp((time) => (time < 90 ? [503, { 'retry-after': '1' }] : [200]));
  expect((await get()).status).toBe(200);
});

test('a long wait that the server asks for is announced', async () => {
  const { get, notices } = await setUp([429, { 'retry-after': '45' }], [200]);
  await get();
  expect(notices).toEqual(['HOST is limiting requests (429). Waiting 45 seconds, as it asks.']);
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
