import { expect, it } from 'vitest';
import { complete } from './completion.ts';

it.each([
  ['blog pu', ['publish', 'pull']],
  ['blog --json un', ['undo']],
  ['blog publish a.md --dr', ['--draft', '--dry-run']],
  ['blog publish --format ', ['blocks', 'html']],
  ['blog help lo', ['log', 'login']],
  ['blog completion z', ['zsh']],
  ['blog publish ', []],
  ['blog publish --site ', []],
])('completes "%s"', (line, words) => {
  expect(complete(line)).toEqual(words);
});
