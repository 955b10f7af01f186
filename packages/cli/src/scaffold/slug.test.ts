import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fileNameFor, slugForTitle } from './slug.ts';

it.each([
  ['Hello, World!', 'hello-world'],
  ["What's new in Größe & Café", 'whats-new-in-grosse-cafe'],
  ['../../etc/passwd', 'etc-passwd'],
  ['첫 번째 글'.normalize('NFD'), '첫-번째-글'],
  ['ガイド：入門', 'ガイド-入門'],
  ['Мой блог', 'мой-блог'],
  ['हिन्दी लेख', 'हिन्दी-लेख'],
  ['I ❤️ it', 'i-it'],
  ['C, C++ and C#', 'c-c-plus-plus-and-c-sharp'],
  ['?!', ''],
])('%s', (title, slug) => {
  expect(slugForTitle(title)).toBe(slug);
});

it('is always a name that WordPress does not cut and a file may have', () => {
  const property = fc.property(fc.string({ unit: 'grapheme', maxLength: 300, size: 'max' }), (title) => {
    expect(slugForTitle(title)).toMatch(/^[\p{L}\p{N}\p{M}-]*$/u);
    expect(encodeURIComponent(slugForTitle(title)).length).toBeLessThan(200);
  });
  fc.assert(property, { seed: 1 });
  expect(slugForTitle('가'.repeat(100))).toBe('가'.repeat(21));
});

it('avoids file names with a meaning of their own', () => {
  expect(['index', 'con', 'readme', 'icon'].map(fileNameFor)).toEqual([
    'index-post.md',
    'con-post.md',
    'readme-post.md',
    'icon.md',
  ]);
});
