import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { needs, specFile } from '../../../../../tests/support/needs.ts';
import { render, renderCases } from '../../../../../tests/support/render-cases.ts';
import { parseWithRemark } from './parse.ts';
import { parseQuickly } from './parse-quickly.ts';

/** With all that is read of a position: each node's first line, and a top-level node's last. */
function comparable({ children }) {
  const nodes = JSON.parse(JSON.stringify(children, (key, value) => (key === 'position' ? value.start.line : value)));
  return nodes.map((node, index) => ({ ...node, end: children[index].position.end.line }));
}

function check(text: string) {
  expect(comparable(parseQuickly(text, parseWithRemark))).toEqual(comparable(parseWithRemark(text)));
}

const INLINE = [
  'a',
  'b c',
  ' ',
  ' ',
  '*',
  '**',
  '_',
  '`',
  '*e*',
  '**s**',
  '`c`',
  '[l](u "t")',
  '![i](<p q>)',
  '\\',
  '&amp;',
  '.',
  '(',
  ')',
  '|',
  '한',
  '“',
  '  \n',
  '\n',
  '[d]',
  '[^n]',
  '$x$',
  '<b>',
  '[',
  '](',
  '~~',
];
const STARTS = [
  '',
  '',
  '',
  '# ',
  '- ',
  '- ',
  '  - ',
  '1. ',
  '2) ',
  '> ',
  '> - ',
  '    ',
  '```',
  '```js',
  '[d]: ',
  '[^n]: ',
  '<div>',
  '<!--',
  '---',
  '===',
  '| a | b |\n|:--|--:|\n| c | ',
  '| a | b |\n|-|-|',
];
const line = fc.tuple(
  fc.constantFrom(...STARTS),
  fc.array(fc.constantFrom(...INLINE), { maxLength: 6 }),
  fc.constantFrom('\n', '\n\n', '\n\n', ' |\n\n'),
);
const markdown = fc
  .array(line, { maxLength: 6 })
  .map((lines) => lines.flat(2).join(''))
  // After indented code remark overlooks a list that does not start at 1, against the spec.
  .filter((text) => !/^ {4}.*\s+2\)/m.test(text));

it("gives remark's tree for any text", () => {
  fc.assert(fc.property(markdown, check), {
    seed: 1,
    numRuns: 1000,
    examples: renderCases.map(({ body }): [string] => [body]),
  });
});

it.runIf(needs('spec'))("gives remark's tree for the CommonMark examples", () => {
  for (const example of JSON.parse(readFileSync(specFile(), 'utf8'))) check(example.markdown);
});

it('leaves remark only what is not plain', () => {
  const seen: string[] = [];
  const text =
    '# Top\n\nA **b** [c](d)\n`e`.\n\n- f\n  1. g\n\nNote[^1]\n\n| a |\n|:-:|\n| b |\n\n```js\nh\n```\n\n> i\n';
  parseQuickly(text, (rest) => {
    seen.push(rest);
    return parseWithRemark(rest);
  });
  expect(seen).toEqual(['***\n\nNote[^1]\n\n***\n']);
});

it('links a bare address in quotes whether or not the post has another', async () => {
  expect((await render('Open "https://example.com/a".')).content).toContain(
    '"<a href="https://example.com/a">https://example.com/a</a>"',
  );
});
