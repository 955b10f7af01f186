import { expect, test } from 'vitest';
import { retryWhileHeld } from './retry-while-held.ts';

/** The outcome of work that fails with `code` until `freeAt`, and how long it waited. */
function attempt(platform, code, freeAt) {
  let now = 0;
  const work = () => {
    if (now < freeAt) throw Object.assign(new Error(code), { code });
    return 'done';
  };
  const sleep = (milliseconds) => {
    now += milliseconds;
  };
  try {
    return [retryWhileHeld(work, { platform, sleep }), now];
  } catch (error) {
    return [error.code, now];
  }
}

test.each([
  ['win32', 'EPERM', 300, ['done', 300]],
  ['win32', 'EBUSY', 300, ['done', 300]],
  ['win32', 'EPERM', Infinity, ['EPERM', 5000]],
  ['win32', 'ENOENT', 300, ['ENOENT', 0]],
  ['linux', 'EPERM', 300, ['EPERM', 0]],
])('on %s, %s for %d ms', (platform, code, freeAt, expected) => {
  expect(attempt(platform, code, freeAt)).toEqual(expected);
});
