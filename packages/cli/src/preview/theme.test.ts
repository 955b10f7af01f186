import { readdirSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { localBlog } from '../../../../tests/support/local-blog.ts';
import { readThemes } from './theme.ts';

const STYLE = '/*\nTheme Name: Tea\n*/';
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));

/** The slugs of the themes, and every file that copying the first one makes. */
function copy(files, given) {
  const { path } = localBlog(files);
  const themes = readThemes(path('.'), given);
  themes[0].copyTo(path('out/themes/it'));
  const made = readdirSync(path('out'), { recursive: true }).filter((name) => name.includes('.'));
  return [themes.map(({ slug }) => slug), made.sort()];
}

test.each([
  ['a folder', { 'tea/style.css': STYLE, 'tea/a/b.php': '', 'tea/.git/x.y': '', 'tea/node_modules/x.js': '' }, 'tea/'],
  [
    'a zip of the folder',
    { 'tea.1.2.zip': zip({ '__MACOSX/style.css': '', 'tea/style.css': STYLE, 'tea\\a\\b.php': '' }) },
    'tea.1.2.zip',
  ],
  ['a zip of the files', { 'tea.zip': zip({ 'style.css': STYLE, 'a/b.php': '' }) }, 'tea.zip'],
  [
    'a zip with names that lead out of it',
    { 'tea.zip': zip({ 'style.css': STYLE, 'a/b.php': '', '../x.php': '', 'a\\..\\..\\y.php': '' }) },
    'tea.zip',
  ],
])('copies the theme, and nothing else, from %s', (_, files, given) => {
  expect(copy(files, given)).toEqual([['tea'], ['themes/it/a/b.php', 'themes/it/style.css']]);
});

test('finds the parent theme beside a child', () => {
  const files = {
    'child/style.css': '/*\n * Theme Name: Child\n * Template: tea\n */',
    'tea.zip': zip({ 'tea-main/style.css': STYLE }),
  };
  expect(copy(files, 'child')[0]).toEqual(['child', 'tea']);
});

test.each([
  ['gone', /no such folder or zip/],
  ['posts', /not a WordPress theme/],
  ['plugin.zip', /not a WordPress theme/],
  ['posts/a.md', /not a zip/],
])('says what is wrong with %s', (given, text) => {
  expect(() => copy({ 'posts/a.md': 'Text', 'plugin.zip': zip({ 'p/p.php': '' }) }, given)).toThrow(text);
});
