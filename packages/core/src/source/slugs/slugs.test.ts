import fc from 'fast-check';
import { expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { createReader } from '../read.ts';

const keys = (text) => `---\n${text}\n---\nText.`;
const HUGO = { 'hugo.toml': '[permalinks]\nposts = "/:year/:slug/"' };

test.each([
  [{}, { 'trip/2024-05-26-index.md': 'trip', '_posts/2024-05-26-index.md': 'index' }],
  [{}, { 'p/2023-02-19-notes.md': 'notes', 'p/2023-04-15-notes.md': 'notes-2023-04-15' }],
  [{}, { 'p/2023/2023-02-19-notes.md': 'notes', 'p/2024/2024-04-15-notes.md': 'notes-2024-04-15' }],
  [{}, { 'a/intro.md': 'intro', 'b/intro.md': 'intro', '1984.md': '1984' }],
  [HUGO, { 'content/a/intro.md': 'intro', 'content/b/intro.md': 'intro-b', 'content/lesson/2.md': 'lesson-2' }],
  [HUGO, { 'content/trip/index.md': 'trip', 'content/trip/index.en.md': 'trip-en', 'content/ko/trip.md': 'trip-ko' }],
  [{ Gemfile: 'jekyll' }, { '_drafts/a.md': 'a-drafts', '_posts/a.md': 'a' }],
])('slugs from names: %j %j', (config, slugs) => {
  const blog = localBlog({ ...config, ...Object.fromEntries(Object.keys(slugs).map((name) => [name, 'Text.'])) });
  expect(Object.keys(slugs).map((name) => blog.document(name).fields.slug)).toEqual(Object.values(slugs));
});

test.each([
  ['permalink: /game/lesson/2/', 'game-lesson-2'],
  ['permalink: /archives/123.html', 'my-trip'],
  ['permalink: /game/lesson/two/', 'two'],
  ['slug: 2', '2'],
])('%s gives %s', (text, slug) => {
  expect(localBlog({ 'my-trip.md': keys(text) }).document('my-trip.md').fields.slug).toBe(slug);
});

test('one `slug` at two old addresses is two posts, and at one address still a clash', () => {
  const files = { a: '2020-01-01', b: '2021-01-01', c: '2021-06-01' };
  const blog = localBlog({
    ...HUGO,
    ...Object.fromEntries(
      Object.entries(files).map(([name, date]) => [`content/posts/${name}.md`, keys(`slug: x\ndate: ${date}`)]),
    ),
  });
  blog.remove('content/posts/c.md');
  expect(blog.document('content/posts/b.md').fields.slug).toBe('x-2021-01-01');
  blog.write('content/posts/c.md', keys('slug: x\ndate: 2021-06-01'));
  expect(blog.document('content/posts/c.md').fields.slug).toBe('x');
});

test("a generator's files have distinct slugs, the same alone as in any run", () => {
  const name = fc
    .tuple(
      fc.constantFrom('', 'a/', 'b/', 'ko/', 'a/x/'),
      fc.constantFrom('2020-01-01', '2021-01-01'),
      fc.constantFrom('notes', 'todo'),
    )
    .map(([folder, date, slug]) => `_posts/${folder}${date}-${slug}.md`);
  fc.assert(
    fc.property(fc.uniqueArray(name, { minLength: 2, maxLength: 7 }), (names) => {
      const blog = localBlog({ Gemfile: 'jekyll', ...Object.fromEntries(names.map((each) => [each, 'Text.'])) });
      const together = names
        .map(blog.path)
        .map(createReader(blog.settings))
        .map(({ fields }) => fields.slug);
      expect(names.map((each) => blog.document(each).fields.slug)).toEqual(together);
      expect(new Set(together).size).toBe(names.length);
    }),
    { seed: 14, numRuns: 40 },
  );
});
