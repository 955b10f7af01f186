import { expect, test } from 'vitest';
import { backoff, hasAttemptsLeft, idleTimeout, retryAfter } from './retry-policy.ts';

const NOW = Date.parse('2026-01-01T00:00:00Z');
const reply = (status, wait) => ({ status, headers: { 'retry-after': wait } });

test.each([
  ['30', 30],
  ['0.5', 0.5],
  ['Thu, 01 Jan 2026 00:01:30 GMT', 90],
  ['Wed, 31 Dec 2025 23:00:00 GMT', 0],
  ['soon', 0],
  [undefined, 0],
])('Retry-After: %s is a wait of %d seconds', (header, seconds) => {
  expect(retryAfter(reply(503, header), NOW)).toBe(seconds);
});

test.each([
  ['a server that is up', { serverUp: true }, 6, 3],
  ['a server that has not answered yet', { serverUp: false }, 4, 2],
  ['a first reply of 503', { serverUp: false, reply: reply(503) }, 4, 2],
  ['a first reply of 503 with Retry-After', { serverUp: false, reply: reply(503, '1') }, 6, 3],
  ['a first reply of 429', { serverUp: false, reply: reply(429) }, 6, 3],
])('the limits for %s', (_, state, attempts, timeouts) => {
  const mayRetry = (counts) => hasAttemptsLeft({ ...state, ...counts }, NOW);
  expect(mayRetry({ attempts: attempts - 1, timeouts: timeouts - 1 })).toBe(true);
  expect(mayRetry({ attempts, timeouts: 0 })).toBe(false);
  expect(mayRetry({ attempts: timeouts, timeouts })).toBe(false);
});

test('waits double from half a second up to 15', () => {
  expect([1, 2, 3, 4, 5, 6, 7].map((attempt) => backoff(attempt, 0.5))).toEqual([0.5, 1, 2, 4, 8, 15, 15]);
});

test('jitter moves a wait by up to a quarter', () => {
  expect([backoff(4, 0), backoff(4, 1)]).toEqual([3, 5]);
});

test('a short timeout shortens the waits, and a long one does not lengthen them', () => {
  expect([backoff(1, 0.5, 2), backoff(1, 0.5, 300)]).toEqual([0.1, 0.5]);
});

test.each([
  ['GET', false, undefined, 15],
  ['POST', false, undefined, 15],
  ['GET', true, undefined, 30],
  ['POST', true, undefined, 60],
  ['POST', true, 2, 2],
  ['GET', false, 1e9, 86_400],
])('a %s (server up: %s, timeout: %s) may be idle for %i seconds', (method, serverUp, timeout, seconds) => {
  expect(idleTimeout(method, serverUp, timeout)).toBe(seconds);
});
