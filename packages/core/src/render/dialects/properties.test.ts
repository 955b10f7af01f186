import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DIALECT_NAMES, dialectOf } from '../../../../../tests/support/dialects.ts';
import { render } from '../../../../../tests/support/render-cases.ts';
import { splitSource } from '../../pull/merge/source-parts.ts';
import { parseHtml } from '../html/parse.ts';
import { textOf } from '../html/tree.ts';
import { privateSpans } from './private-spans.ts';

const dialects = fc.constantFrom(...DIALECT_NAMES).map(dialectOf);
const seeded = { seed: 1, numRuns: 300 };
const shown = (content: string) => parseHtml(content, 1).map(textOf).join(' ');

const PROSE = [
  ...['10:30', '10:30:45', 'std::vector', 'a::b::c', '::1', 'key:value', 'a:b:c', ':nosuchemoji:', 'Note:', ':-)'],
  ...['$5 and $8', 'US$5', '$HOME/$USER', '{a: 1}', '{one, two}', '{x}', '{a=1}', '{#if}', '50%', 'a < b', 'x^2'],
  ...['2 ** 3', 'C++', 'i++', 'wow!!!', '???', 'a === b', 'import taxes', 'export duties', '@home', '[sic]', '(s)'],
];

it('shows prose as it is written, in every dialect', { tags: ['slow'] }, async () => {
  const words = fc.array(fc.constantFrom(...PROSE), { minLength: 1, maxLength: 8 }).map((each) => each.join(' '));
  const check = async (prose: string, dialect: object) => {
    const { content, messages } = await render(prose, { dialect, format: 'html' });
    expect({ text: shown(content), messages }).toEqual({ text: prose, messages: [] });
  };
  await fc.assert(fc.asyncProperty(words, dialects, check), seeded);
});

const SYNTAX = [
  ...[
    ':::note',
    ':::',
    '::::details A',
    '!!! tip',
    '??? note "A"',
    '=== "A"',
    '{: .prompt-tip }',
    '[TOC]',
    '$$',
    '```',
  ],
  ...[
    '{% note %}',
    '{% endnote %}',
    '{% odd a %}',
    '{% endodd %}',
    '{{< box >}}',
    '{{< /box >}}',
    '{% if a %}',
    '{% endif %}',
  ],
  ...[
    '<Box>',
    '</Box>',
    '<Tabs>',
    '</Tabs>',
    '<TabItem label="a">',
    '</TabItem>',
    '<Box a={1} />',
    '<Box a={',
    '}',
    '{',
  ],
  ...['<center>', '</center>', '<div markdown>', '</div>', "import a from 'a'", '', '', 'WORD', 'WORD', 'WORD', 'WORD'],
];
const line = fc
  .tuple(fc.constantFrom('', '', '', '    ', '> ', '- '), fc.constantFrom(...SYNTAX))
  .map((parts) => parts.join(''));
const bodies = fc
  .array(line, { maxLength: 14, size: 'max' })
  .map((lines) => lines.map((text, at) => text.replace('WORD', `Word ${at} here.`)).join('\n'));

it('loses no prose and lets no internal mark out, however the syntax is broken', { tags: ['slow'] }, async () => {
  const check = async (body: string, dialect: object) => {
    const { content } = await render(body, { dialect, format: 'html' });
    for (const words of body.match(/Word \d+ here/g) ?? []) expect(content).toContain(words);
    expect(content).not.toMatch(/[\uFDD0-\uFDD3]|:{8}/);
  };
  await fc.assert(fc.asyncProperty(bodies, dialects, check), seeded);
});

it('splits a body into parts that join to the same body', { tags: ['slow'] }, async () => {
  const check = async (body: string, dialect: object) => {
    const parts = await splitSource(body, { dialect });
    expect(parts.map(({ before, text }) => before + text).join('')).toBe(body.trimEnd());
  };
  await fc.assert(fc.asyncProperty(bodies, dialects, check), seeded);
});

it('lists what only the author sees, but nothing in code and no marker', () => {
  const spans = ["import A from 'a';", '%% a %%', '<!-- b -->', '{/* c */}', '{% comment %}d{% endcomment %}'];
  const body = [...spans, '`%% e %%`', '```\n<!-- f -->\n```', '<!-- more -->', '{/* truncate */}'].join('\n\n');
  expect(privateSpans(body, { mdx: true }).map(({ start, end }) => body.slice(start, end))).toEqual(spans);
});
