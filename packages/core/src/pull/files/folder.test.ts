import fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeName } from './folder.ts';

test.each([
  ['../../etc/passwd', 'etc-passwd'],
  ['..\\a:b', 'a-b'],
  ['.env', 'env'],
  ['..', '7'],
  ['CON', 'CON-7'],
  ['index', 'index-7'],
  ['_drafts', 'drafts'],
  ['안녕-세상', '안녕-세상'],
])('%s is written as %s', (name, safe) => expect(safeName(name, '7')).toBe(safe));

test('any name becomes one short, visible step of a path', () => {
  const property = fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (name) => {
    expect(safeName(name, '7')).toMatch(/^[\p{L}\p{N}\p{M}][\p{L}\p{N}\p{M}_-]*$/u);
    expect(Buffer.byteLength(safeName(name, '7'))).toBeLessThanOrEqual(160);
  });
  fc.assert(property, { seed: 7 });
});
