import { settingsSchema, UsageError } from '@blog/shared';
import { expect, test } from 'vitest';
import { selectSites, sitesFor } from './sites.ts';

const sites = [
  { name: 'ko', languages: ['ko'] },
  { name: 'pt', languages: ['pt'], include: ['./news/', '!**/old-*'] },
  { name: 'news', include: ['news/**'] },
];
const settings = settingsSchema.parse({ root: '/blog', cwd: '/blog', sites });

test.each([
  ['a.md', 'ko', ['ko']],
  ['a.md', 'kok', []],
  ['a.md', 'pt', []],
  ['news/a/b.md', 'pt-BR', ['pt', 'news']],
  ['news/old-b.md', 'pt', ['news']],
])('%s in %s goes to %j', (file, language, names) => {
  expect(sitesFor({ path: `/blog/${file}`, fields: { language } }, settings).map(({ name }) => name)).toEqual(names);
});

test('a site is selected by name', () => {
  expect(selectSites(settings, 'pt')).toEqual([settings.sites[1]]);
  expect(() => selectSites(settings, 'en')).toThrow(
    new UsageError('unknown-site', 'there is no site called "en". Choose one of: ko, pt, news.'),
  );
});
