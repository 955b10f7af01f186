import { expect, it } from 'vitest';
import { findLanguage, shownLanguage } from '../../../wordpress/languages.ts';
import type { Post } from '../../../wordpress/resources.ts';

const languages = Object.entries({
  us: 'en_US',
  gb: 'en_GB',
  pt: 'pt_PT',
  zh: 'zh_CN',
  'de-at': 'de_AT',
  ch: 'de_CH',
}).map(([slug, locale]) => ({ slug, locale, isDefault: slug === 'gb' }));

it.each([
  ['US', 'us'],
  ['en-us', 'us'],
  ['en', 'gb'],
  ['pt-BR', 'pt'],
  ['de_AT', 'de-at'],
  ['zh-Hans', 'zh'],
  ['zh-TW', undefined],
  ['de', undefined],
  ['ko', undefined],
])('takes the code %s for the language %s', (code, slug) => {
  expect(findLanguage(languages, code)?.slug).toBe(slug);
});

it.each([
  ['https://example.com/blog/pt/post/', 'pt'],
  ['https://example.com/blog/language/pt/post/', 'pt'],
  ['https://example.com/blog/?p=3&lang=pt', 'pt'],
  ['https://pt.example.com/blog/post/', 'pt'],
  ['https://example.com/blog/post/pt/', undefined],
  ['', undefined],
])('reads the address "%s" as the language %s', (link, slug) => {
  expect(shownLanguage(languages, { link } as Post, 'https://example.com/blog')).toBe(slug);
});
