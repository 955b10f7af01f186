import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { shellPath, shellWord } from './shell.ts';

test.runIf(process.platform !== 'win32')('sh reads each word back as it was', () => {
  const words = ['a.md', 'my trip.md', "it's.md", '$HOME `id`', 'a&b;c|d', '*', '~', '#1', '"', 'a\\b', '여행.md', ''];
  const line = `printf '%s\\n' ${words.map((word) => shellWord(word, 'linux')).join(' ')}`;
  expect(execFileSync('sh', ['-c', line], { encoding: 'utf8' })).toBe(`${words.join('\n')}\n`);
});

test.each([
  ['content/여행.md', 'content/여행.md'],
  ["Tom's trip, 100% (A&B).md", `"Tom's trip, 100% (A&B).md"`],
  ["Tom's $5.md", "'Tom''s $5.md'"],
  ['-a.md', './-a.md'],
])('on Windows %s is written %s', (path, expected) => {
  expect(shellPath(path, 'win32')).toBe(expected);
});
