import { createReport, message } from '@blog/shared';
import { expect, it } from 'vitest';
import { exitCodeOf } from './exit-code.ts';

const error = message('error', 'x', 'x');
const conflict = { action: 'conflict', messages: [error] };

it.each([
  ['warnings', [{ action: 'created', messages: [message('warning', 'x', 'x')] }], [], 0],
  ['an error in a checked file', [{ messages: [error] }], [], 1],
  ['only conflicts', [conflict, { action: 'updated', messages: [] }], [], 3],
  ['a conflict and a failure', [conflict, { action: 'failed', messages: [] }], [], 1],
  ['a conflict and a dead site', [conflict], [error], 1],
])('%s', (_name, posts, messages, code) => {
  expect(exitCodeOf(createReport(posts, messages))).toBe(code);
});
