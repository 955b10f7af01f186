import fc from 'fast-check';
import type { Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmFootnoteFromMarkdown } from 'mdast-util-gfm-footnote';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { gfmFootnote } from 'micromark-extension-gfm-footnote';
import { gfmTable } from 'micromark-extension-gfm-table';
import { expect, it } from 'vitest';
import { findLiterals } from './find-literals.ts';

const PREFIXES = ['', '', '', '', ' ', '  ', '   ', '    ', '\t', '> ', '>', '- ', '* ', '1. ', '2) ', '-\t', '[^n]: '];
const STARTS = [
  ...['', '', '', 'a', 'a', '```', '````', '~~~', '```js', '# ', '---', '===', '-', '| a | b |', '|-|-|', 'a | b'],
  ...['<div>', '</div>', '<b>', '<!--', '-->', '<?', '?>', '[d]: /u'],
];
const INLINE = ['', '', 'a', ' ', '`', '`', '``', '`a`', '\\`', '\\', '|', '<i t="`">', '[a](`)', '<http://a/`>', '*'];
const some = (values: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...values), { maxLength }).map((each) => each.join(''));
const line = fc.tuple(some(PREFIXES, 3), fc.constantFrom(...STARTS), some(INLINE, 3)).map((parts) => parts.join(''));
const texts = fc.array(line, { maxLength: 10, size: 'max' }).map((lines) => `${lines.join('\n')}\n`);

/** The text with a `#` for each character of code. The two sides count the white space and marks around it differently. */
function masked(text: string, ranges: { start: number; end: number }[]) {
  const inCode = (at: number) => ranges.some(({ start, end }) => start <= at && at < end);
  return text.replace(/[^\s>]/g, (character, at) => (inCode(at) ? '#' : character));
}

function codeIn(node: Nodes): { start: number; end: number }[] {
  if (node.type !== 'code' && node.type !== 'inlineCode')
    return 'children' in node ? node.children.flatMap(codeIn) : [];
  return [{ start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0 }];
}

it('finds code where micromark does, in lists, quotes, tables and HTML', { tags: ['slow'] }, () => {
  const check = (text: string) => {
    const tree = fromMarkdown(text, {
      extensions: [gfmTable(), gfmFootnote()],
      mdastExtensions: [gfmTableFromMarkdown(), gfmFootnoteFromMarkdown()],
    });
    const code = findLiterals(text, {}, 'rewritten').filter(({ kind }) => /fence|indented-code|code-span/.test(kind));
    expect(masked(text, code)).toBe(masked(text, codeIn(tree)));
  };
  fc.assert(fc.property(texts, check), { seed: 1, numRuns: 2000 });
});
