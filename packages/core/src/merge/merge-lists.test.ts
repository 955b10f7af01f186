import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mergeLists } from './merge-lists.ts';

const items = (text: string) => [...text].map((hash) => ({ hash }));
const text = (list) => list.map(({ hash }) => hash).join('');

/** Each letter is a block. A conflict is shown as `<file|site>`. */
function merge(base: string, file: string, site: string) {
  return mergeLists(items(base), items(file), items(site))
    .map((region) =>
      region.changedBy === 'conflict'
        ? `<${text(region.file)}|${text(region.site)}>`
        : text(region.changedBy === 'site' ? region.site : region.file),
    )
    .join('');
}

it.each([
  ['edits to neighbours', 'abc', 'Abc', 'aBc', 'ABc'],
  ['edits on both sides of an edit', 'abc', 'AbC', 'aBc', 'ABC'],
  ['a removal beside an edit', 'abc', 'bc', 'aBc', 'Bc'],
  ['an insertion beside an edit', 'abc', 'axbc', 'aBc', 'axBc'],
  ['an insertion between two edits', 'abc', 'ABc', 'axbc', 'AxBc'],
  ['an insertion between two removals', 'abc', 'c', 'axbc', 'xc'],
  ['a split beside an edit', 'abc', 'Abc', 'axyc', 'Axyc'],
  ['insertions at the end', 'ab', 'abx', 'aby', 'abxy'],
  ['insertions at the top', 'ab', 'xab', 'yab', 'yxab'],
  ['the same edit', 'abc', 'ABc', 'Abc', 'ABc'],
  ['the same insertion', 'ab', 'axb', 'axb', 'axb'],
  ['the same insertion beside an edit', 'ab', 'Axb', 'axb', 'Axb'],
  ['the same insertion and one more', 'ab', 'axyb', 'axb', 'axyb'],
  ['a move and an edit elsewhere', 'abcd', 'abcD', 'bcad', 'bcaD'],
  ['the same move', 'abcde', 'bcadE', 'bcade', 'bcadE'],
  ['edits to two equal blocks', 'aa', 'Xa', 'aY', 'XY'],
  ['an insertion with a repeated separator', 'a-b', 'a-x-b', 'A-B', 'A-x-B'],
  ['moves that cross', 'abcdefgh', 'bcdeafgh', 'abhcdefg', 'bhcdeafg'],
  ['an insertion into a stretch that is moved', 'abcde', 'cdeab', 'axbcde', 'cdeaxb'],
  ['a removal from a stretch that is moved', 'abcdefg', 'defgabc', 'acdefg', 'defgac'],
  ['an empty base', '', 'x', 'y', 'yx'],
])('merges %s', (_, base, file, site, merged) => {
  expect(merge(base, file, site)).toBe(merged);
});

it.each([
  ['two edits to one block', 'abc', 'aXC', 'AYc', 'A<X|Y>C'],
  ['an edit and a removal', 'abc', 'aXc', 'ac', 'a<X|>c'],
  ['a rewrite and a move', 'abcd', 'Xbcd', 'bcad', 'bc<X|a>d'],
  ['a removal and a move', 'abcd', 'bcd', 'bcad', 'bc<|a>d'],
  ['two moves of one block', 'abcde', 'bcade', 'bcdea', '<bcade|bcdea>'],
  ['an edit to one of two equal blocks, of which one was removed', 'aab', 'Xab', 'ab', '<X|a>b'],
  ['an insertion into a stretch that was rewritten', 'abc', 'Xc', 'aybc', '<X|ayb>c'],
  ['a removal and what may be a move with an edit', 'abc', 'bcA', 'bc', 'bc<A|>'],
  ['an insertion between two blocks that a move parts', 'abcd', 'bcda', 'axbcd', 'bcda<|x>'],
  ['insertions that partly agree', 'a', 'axy', 'axz', 'a<xy|xz>'],
])('does not merge %s', (_, base, file, site, merged) => {
  expect(merge(base, file, site)).toBe(merged);
});

it('what the site altered, or what renders anew, is no change', () => {
  const base = [
    { hash: 'a', site: 'altered' },
    { hash: 'old link', source: 'b' },
  ];
  const regions = mergeLists(
    base,
    [{ hash: 'A' }, { hash: 'new link', source: 'b' }],
    [{ hash: 'altered' }, { hash: 'B' }],
  );
  expect(regions.map(({ changedBy }) => changedBy)).toEqual(['file', 'site']);
});

it('never loses or doubles a new block, and never brings back a removed one', () => {
  const edits = fc.array(fc.tuple(fc.constantFrom('edit', 'insert', 'remove', 'move'), fc.nat(9), fc.nat(9)), {
    maxLength: 4,
  });
  const apply = (letters: string, steps) => {
    const list = [...'ab-cd-ef'];
    for (const [index, [kind, at, to]] of steps.entries()) {
      const taken = list.splice(
        at,
        kind === 'insert' ? 0 : 1,
        ...(kind === 'edit' || kind === 'insert' ? [letters[index]] : []),
      );
      if (kind === 'move') list.splice(to, 0, ...taken);
    }
    return list.join('');
  };
  const count = (within: string, letter: string) => within.split(letter).length - 1;
  const check = (ours, theirs) => {
    const [file, site] = [apply('ABCD', ours), apply('WXYZ', theirs)];
    const merged = merge('ab-cd-ef', file, site);
    for (const letter of 'ABCDWXYZ') expect(count(merged, letter)).toBe(count(file + site, letter));
    if (merged.includes('<')) return;
    for (const letter of 'abcdef')
      expect(count(merged, letter)).toBe(Math.min(count(file, letter), count(site, letter)));
  };
  fc.assert(fc.property(edits, edits, check), { seed: 2, numRuns: 3000 });
});
