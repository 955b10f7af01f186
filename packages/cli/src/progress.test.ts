import { expect, it } from 'vitest';
import { progressBar } from './progress.ts';

it.each([
  [25, 100, 4000, 'Publishing █████░░░░░░░░░░░░░░░ 25/100, about 12 s left'],
  [100, 1000, 20_000, 'Publishing ██░░░░░░░░░░░░░░░░░░ 100/1000, about 3 min left'],
  [25, 100, 300, 'Publishing █████░░░░░░░░░░░░░░░ 25/100'],
  [0, 100, 5000, 'Publishing ░░░░░░░░░░░░░░░░░░░░ 0/100'],
  [0, 1, 5000, 'Publishing'],
])('%i of %i after %i ms', (done, total, elapsed, text) => {
  expect(progressBar('Publishing', done, total, elapsed)).toBe(text);
});
