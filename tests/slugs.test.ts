import fc from 'fast-check';
import { expect, test } from 'vitest';
import { siteSlug } from '../packages/core/src/source/slug.ts';
import { useSite } from './support/index.ts';

const site = useSite();

test('the slug that we expect is the one that WordPress makes', async () => {
  const range = (from, to) => Array.from({ length: to - from }, (_, step) => `a${String.fromCodePoint(from + step)}b`);
  const piece = fc.constantFrom(...'aZ9 _-./+&é߀한中Я—…×😀'.match(/./gu), '&amp;', '<b>');
  const slugs = [
    ...['Café_v1.2 C++', 'Größe', '한'.repeat(40), 'a'.repeat(250), '%ED%95%9C'],
    ...[range(0x20, 0x300), range(0x1e00, 0x1f00), range(0x2000, 0x2125)].flat(),
    ...fc.sample(fc.array(piece, { maxLength: 12 }), { seed: 1, numRuns: 500 }).map((pieces) => pieces.join('')),
  ];
  const stored = await site.php('return array_map(fn ($slug) => urldecode(sanitize_title($slug)), $input["slugs"]);', {
    slugs,
  });
  expect(
    slugs.map((slug, index) => [slug, siteSlug(slug), stored[index]]).filter(([, ours, theirs]) => ours !== theirs),
  ).toEqual([]);
});
