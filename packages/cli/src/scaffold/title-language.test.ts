import { expect, it } from 'vitest';
import { languageOfTitle } from './title-language.ts';

it.each([
  ['Docker로 배포하기', ['ko'], 'en', 'ko'],
  ['A week in Jeju', ['en'], 'ko', 'en'],
  ['A week in Jeju', ['en', 'de'], 'ko', 'ko'],
  ['Eine Woche', ['de'], 'en', 'en'],
  ['東京のラーメン', ['ja', 'zh'], 'en', 'ja'],
  ['北京', ['zh-TW'], 'en', 'zh-TW'],
  ['Привет', ['ko'], 'en', 'en'],
  ['2026', ['ko'], 'en', 'en'],
])('%s, among %j with the default %s, is %s', (title, languages, fallback, language) => {
  expect(languageOfTitle(title, languages, fallback)).toBe(language);
});
