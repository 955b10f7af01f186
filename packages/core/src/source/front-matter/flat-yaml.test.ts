import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseYaml } from '../yaml.ts';
import { parseFlatYaml } from './flat-yaml.ts';

const piece = fc.constantFrom(
  ...'aab 한1.0,:#"\'[]{}-?~\\&*!|>%@\t\u00a0\u0085\u2028',
  'null',
  '3.10',
  'true',
  '"q"',
  "'q'",
  ', ',
);
const value = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
const line = fc.oneof(
  value.map((text) => `key: ${text}`),
  fc.array(value, { maxLength: 3 }).map((items) => `list: [${items.join(', ')}]`),
  fc.tuple(fc.constantFrom('', '  '), value).map(([indent, text]) => `${indent}- ${text}`),
  value.map((text) => `items:\n  - ${text}`),
  fc.constantFrom('', 'empty:', '  more'),
);

test('what the quick reader takes, it reads as the full parser does', () => {
  let taken = 0;
  const property = fc.property(fc.array(line, { maxLength: 3 }), (lines) => {
    const text = lines.join('\n');
    const flat = parseFlatYaml(text, 2);
    if (!flat) return;
    taken++;
    expect(flat).toEqual(
      parseYaml(text, 2, 'it').pairs?.map(({ key, line, written }) => ({ key, line, value: written })),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
  expect(taken).toBeGreaterThan(2000);
});
