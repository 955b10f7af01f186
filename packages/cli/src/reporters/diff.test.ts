import { expect, it } from 'vitest';
import { markedText, plainText } from '../output/line.ts';
import { diffLines } from './diff.ts';

const diff = (site, file, most = 40) => diffLines(site, file, most).map(plainText);
const numbered = (word, length) => Array.from({ length }, (_, index) => `${word} ${index}`).join('\n');

it('shows a change with two lines around it', () => {
  const site = numbered('line', 20);
  expect(diff(site, site.replace('line 9', 'row 9'))).toEqual([
    '  …',
    '  line 7',
    '  line 8',
    '- line 9',
    '+ row 9',
    '  line 10',
    '  line 11',
    '  …',
  ]);
});

it('marks the words that differ', () => {
  const [removed, added] = diffLines('a quick fox', 'a slow fox', 40);
  expect(removed).toContainEqual({ text: 'quick', styles: ['red', 'inverse'] });
  expect(added).toContainEqual({ text: 'slow', styles: ['green', 'inverse'] });
});

it('marks them in brackets where there are no colours, unless the whole line differs', () => {
  const marked = (site, file) => diffLines(site, file, 40).map(markedText);
  expect(marked('a quick brown fox', 'a slow red fox')).toEqual(['- a [-quick brown-] fox', '+ a {+slow red+} fox']);
  expect(marked('![A](http://a.test/b.png)', '![A](img/c.png)')[1]).toBe('+ ![A]({+img/c.png+})');
  expect(marked('Old words.', 'New text.')).toEqual(['- Old words.', '+ New text.']);
});

it('has one side for a value that was or becomes empty', () => {
  expect(diff('', 'new')).toEqual(['+ new']);
  expect(diff('old', '')).toEqual(['- old']);
});

it('finds the change in a line of megabytes, and splits no character', () => {
  const filler = '😀 '.repeat(500_000);
  const [removed, added] = diff(`${filler}😁${filler}`, `${filler}😂${filler}`);
  expect(removed).toContain('😁');
  expect(added).toContain('😂');
  expect(added.length).toBeLessThan(300);
  expect(removed + added).not.toMatch(/\p{Cs}/u);
});

it('shows both sides of a huge rewrite, and counts the rest', () => {
  const lines = diff(numbered('old', 200_000), numbered('new', 200_000));
  expect(lines).toHaveLength(41);
  expect(lines).toContain('- old 0');
  expect(lines).toContain('+ new 0');
  expect(lines.at(-1)).toContain('399960 more changed lines');
});
