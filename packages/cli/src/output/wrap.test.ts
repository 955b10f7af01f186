import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, it } from 'vitest';
import { wrap } from './wrap.ts';

it('breaks between words, and never inside a command or an address', () => {
  const text =
    '  error: both changed. Run `blog pull --id 12 --merge` or see https://example.com/a-rather-long-address/';
  expect(wrap(text, 36).split('\n')).toEqual([
    '  error: both changed. Run',
    '      `blog pull --id 12 --merge` or',
    '      see',
    '      https://example.com/a-rather-long-address/',
  ]);
});

it('counts colours as no width', () => {
  expect(wrap('\u001b[31merror:\u001b[39m one two', 14)).not.toContain('\n');
});

it('keeps every word, within the width, in any script', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'é', '한', '語', '.'), minLength: 1, maxLength: 8 });
  const fits = fc.property(
    fc.array(word, { minLength: 1, maxLength: 30 }),
    fc.integer({ min: 20, max: 80 }),
    (words, columns) => {
      const wrapped = wrap(words.join(' '), columns);
      expect(wrapped.split(/\s+/)).toEqual(words);
      for (const row of wrapped.split('\n')) expect(stringWidth(row)).toBeLessThanOrEqual(columns);
    },
  );
  fc.assert(fits, { seed: 1, numRuns: 100 });
});
