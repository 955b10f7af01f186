import { expect, test, vi } from 'vitest';
import { createGate } from './confirm-creates.ts';

const matched = (url: string, count: number) => ({
  context: { options: {}, settings: { defaultStatus: 'draft' }, target: { connection: { url } } },
  jobs: Array(count).fill({ postFile: { entry: {}, document: { fields: {} } } }),
});

test.each([
  [4, true, 0],
  [5, false, 1],
])('6 new posts on one site and %i on another count together', async (count, mayStart, questions) => {
  const confirmCreates = vi.fn(async () => false);
  const gate = createGate(3, { confirmCreates });
  const sites = [matched('a', 6), undefined, matched('b', count)];
  expect(await Promise.all(sites.map((site) => gate.mayStart(site as never)))).toEqual(Array(3).fill(mayStart));
  expect(confirmCreates).toHaveBeenCalledTimes(questions);
});
