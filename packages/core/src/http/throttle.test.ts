import { setImmediate as flush } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Throttle } from './throttle.ts';

/** A throttle whose clock moves only on `advance`, and whose tasks end only on `finish`. */
function setUp(concurrency = 4) {
  let now = 0;
  const sleepers = [];
  const clock = {
    now: () => now,
    random: () => 0,
    sleep: (milliseconds, signal) =>
      new Promise((wake, reject) => {
        sleepers.push({ at: now + milliseconds, wake });
        signal.addEventListener('abort', () => reject(new Error('the timer was aborted')));
      }),
  };
  const controller = new AbortController();
  const throttle = new Throttle({ concurrency, batchSize: 25, signal: controller.signal, clock });
  const started = [];
  const running = [];
  let added = 0;
  return {
    throttle,
    controller,
    started,
    running,
    async add(count) {
      const results = Array.from({ length: count }, () => {
        const id = added++;
        const task = () => {
          started.push(id);
          return new Promise((resolve) => running.push(() => resolve(id)));
        };
        return throttle.run(task).catch((error) => error);
      });
      await flush();
      return results;
    },
    async finish(count) {
      for (const end of running.splice(0, count)) end();
      await flush();
    },
    async advance(milliseconds) {
      now += milliseconds;
      for (const { at, wake } of sleepers) if (at <= now) wake();
      await flush();
    },
    succeed(count) {
      for (let index = 0; index < count; index++) throttle.recordSuccess();
    },
  };
}

test('tasks start in order, as places become free', async () => {
  const { add, finish, started } = setUp(2);
  const results = await add(4);
  expect(started).toEqual([0, 1]);
  await finish(1);
  expect(started).toEqual([0, 1, 2]);
  await finish(2);
  await finish(1);
  expect(await Promise.all(results)).toEqual([0, 1, 2, 3]);
});

test('a task that fails frees its place', async () => {
  const { throttle, add, started } = setUp(1);
  await expect(throttle.run(() => Promise.reject(new Error('no')))).rejects.toThrow('no');
  await add(1);
  expect(started).toEqual([0]);
});

test.each([
  [1, 2, 13],
  [2, 1, 7],
  [9, 1, 1],
])('after %i overloads, %i tasks run at once and a batch has %i items', async (overloads, tasks, items) => {
  const { throttle, add, running } = setUp();
  for (let index = 0; index < overloads; index++) throttle.recordOverload(0);
  await add(6);
  expect([running.length, throttle.batchSize]).toEqual([tasks, items]);
});

test.each([
  [7, 2, 13],
  [8, 3, 15],
  [16, 4, 17],
  [800, 4, 25],
])(
  'after an overload and %i good replies, %i tasks run at once and a batch has %i items',
  async (good, tasks, items) => {
    const { throttle, succeed, add, running } = setUp();
    // Good replies from before the overload do not count.
    succeed(7);
    throttle.recordOverload(0);
    succeed(good);
    await add(6);
    expect([running.length, throttle.batchSize]).toEqual([tasks, items]);
  },
);

test('a pause can be made longer while tasks wait, but not shorter', async () => {
  const { throttle, add, advance, started } = setUp();
  throttle.recordOverload(1000);
  await add(1);
  await advance(500);
  throttle.recordOverload(2000);
  throttle.recordOverload(0);
  await advance(1999);
  expect(started).toEqual([]);
  await advance(1);
  expect(started).toEqual([0]);
});

test('an abort lets the running task finish, and fails queued and later ones with its reason', async () => {
  const { controller, add, finish, started } = setUp(1);
  const reason = new Error('stop');
  const before = await add(2);
  controller.abort(reason);
  const after = await add(1);
  await finish(1);
  expect(await Promise.all([...before, ...after])).toEqual([0, reason, reason]);
  expect(started).toEqual([0]);
});

test('an abort ends a pause, with its reason', async () => {
  const { throttle, controller, add } = setUp();
  const reason = new Error('stop');
  throttle.recordOverload(60_000);
  const [result] = await add(1);
  controller.abort(reason);
  expect(await result).toBe(reason);
});

test('whatever happens, the limit holds and every task runs once', async () => {
  const events = fc.array(fc.constantFrom('add', 'finish', 'overload', 'succeed', 'advance'), { maxLength: 30 });
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 6 }), events, async (limit, list) => {
    const { throttle, add, finish, advance, succeed, running, started } = setUp(limit);
    let total = 0;
    for (const event of list) {
      if (event === 'add') total += (await add(3)).length;
      else if (event === 'finish') await finish(1);
      else if (event === 'overload') throttle.recordOverload(100);
      else if (event === 'succeed') succeed(8);
      else await advance(60);
      expect(running.length).toBeLessThanOrEqual(limit);
    }
    await advance(100);
    while (running.length > 0) await finish(limit);
    expect(started.toSorted((a, b) => a - b)).toEqual([...Array(total).keys()]);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});
