import { expect, it } from 'vitest';
import { pruneGuard } from './prune-guard.ts';

it.each([
  [5, 5, false, true],
  [6, 30, false, true],
  [6, 29, false, false],
  [100, 100, false, false],
  [100, 100, true, true],
])('pruning %i of %i posts with force %s is allowed: %s', (count, total, force, allowed) => {
  expect(pruneGuard({ count, total, force, failed: false })?.code).toBe(allowed ? undefined : 'prune-refused');
});

it('nothing is pruned after a failure, even with force', () => {
  expect(pruneGuard({ count: 1, total: 100, force: true, failed: true })?.text).toContain('a file failed');
});
