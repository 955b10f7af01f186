import { expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { isWithheld } from '../document.ts';
import { findFiles } from '../files/find.ts';

const post = (keys = '', body = 'Text.') => `---\ntitle: A\n${keys}\n---\n${body}`;
const VAULT = { '.obsidian/app.json': '{}' };
const HUGO = { 'hugo.toml': '' };
const hugo = (config: string) => ({ 'hugo.toml': config });
const section = (keys: string) => ({ ...HUGO, 'content/s/_index.md': post(keys) });
const jekyll = (config: string) => ({ Gemfile: 'gem "jekyll"', '_config.yml': config });
const hexo = (config: string) => ({ 'package.json': '{ "hexo": {} }', '_config.yml': config });
const zola = (config = '') => ({ 'zola.toml': `base_url = "https://old.example"\n${config}` });
const eleventy = (others = {}) => ({ 'eleventy.config.js': '', ...others });
const quartz = (config: string) => ({ 'quartz.config.ts': config });

/** `mark` takes a post down, `withheld` only sends nothing, and anything else is the post's status. */
function outcome(files, path: string, keys: string, settings = {}) {
  const read = localBlog({ ...files, [path]: post(keys) }, settings).document(path);
  if (isWithheld(read)) return read.withheld.isMark ? 'mark' : 'withheld';
  return 'fields' in read ? (read.fields.status ?? 'sent') : 'broken';
}

test.each([
  ...['publish: false', 'Publish: "no"', 'share: false', 'share: [false]', 'dg-publish: false', 'draft: true'].map(
    (keys) => [VAULT, 'a.md', keys, 'mark'],
  ),
  [VAULT, 'a.md', 'publish: true\nshare: false', 'mark'],
  [VAULT, 'a.md', 'publish: false\ndate: never', 'mark'],
  [VAULT, 'a.md', 'publish: false\ntags: [open', 'mark'],
  [VAULT, 'a.md', 'status: draft', 'draft'],
  [VAULT, 'a.md', 'share: true\nunpublish: false', 'sent'],
  [{}, 'a.md', 'draft: true', 'draft'],
  [{}, 'a.md', 'published: false', 'draft'],
  [{}, 'a.md', 'share: false', 'sent'],
  [{ ...VAULT, ...HUGO }, 'content/a.md', 'share: false\ndraft: true', 'draft'],
  [{ ...VAULT, ...HUGO }, 'content/a.md', 'publish: false', 'mark'],
  [{ '.obsidian/publish.json': '{"excluded":["Diary"]}' }, 'Diary/a.md', '', 'withheld'],
  [{ '.obsidian/publish.json': '{"excluded":["Diary"]}' }, 'Diary/a.md', 'publish: true', 'publish'],
  [quartz('ignorePatterns: ["private", ".obsidian"],'), 'content/private/a.md', '', 'withheld'],
  [quartz('ignorePatterns: ["!(Media)**/!(*.md)", "!(*.md)"],'), 'content/notes/a.md', '', 'sent'],
  [quartz('filters: [Plugin.ExplicitPublish()]'), 'content/a.md', '', 'withheld'],

  [HUGO, 'content/a.md', 'expiryDate: 2020-01-01', 'mark'],
  [HUGO, 'content/a.md', 'unpublishdate: 2020-01-01', 'mark'],
  [HUGO, 'content/a.md', 'expiryDate: 2999-01-01', 'sent'],
  [hugo('buildExpired = true'), 'content/a.md', 'expiryDate: 2020-01-01', 'sent'],
  [HUGO, 'content/a.md', 'build: {render: never}', 'mark'],
  [HUGO, 'content/a.md', '_build: {render: false}', 'mark'],
  [HUGO, 'content/a.md', 'build: {list: never}', 'draft'],
  [HUGO, 'content/a/index.md', 'headless: true', 'mark'],
  [section('cascade: {draft: true}'), 'content/s/t/a.md', '', 'withheld'],
  [section('cascade: {draft: true}'), 'content/s/a.md', 'draft: false', 'publish'],
  [section('cascade: {draft: true}'), 'content/t/a.md', '', 'sent'],
  [section('cascade:\n- build: {render: never}'), 'content/s/a.md', '', 'withheld'],
  [section('cascade:\n- draft: true\n  target: {path: /s/x/**}'), 'content/s/a.md', '', 'sent'],
  [{ ...HUGO, 'content/_index.md': post('cascade: {expiryDate: 2020-01-01}') }, 'content/a.md', '', 'withheld'],
  [hugo('[[cascade]]\ndraft = true\n[cascade.target]\npath = "/s/**"'), 'content/s/a.md', '', 'withheld'],
  [hugo("ignoreFiles = ['\\.wip\\.md$']"), 'content/a.wip.md', '', 'withheld'],
  [hugo('disableLanguages = ["ko"]\n[languages.ko]\n[languages.en]'), 'content/a.ko.md', '', 'withheld'],

  [jekyll('exclude: [notes]'), 'notes/_posts/2020-01-01-a.md', '', 'withheld'],
  [jekyll('exclude: ["*.wip.md"]'), '_posts/2020-01-01-a.wip.md', '', 'withheld'],
  [jekyll(''), '_posts/_2020-01-01-a.md', '', 'withheld'],
  [jekyll('exclude: [README.md]'), '_posts/2020-01-01-a.md', '', 'sent'],
  [jekyll('defaults:\n- scope: {path: _posts/x}\n  values: {published: false}'), '_posts/x/a.md', '', 'withheld'],
  [jekyll('collections: [staff]'), '_staff/a.md', '', 'withheld'],
  [jekyll('collections: {staff: {output: true}}'), '_staff/a.md', '', 'sent'],
  [hexo('skip_render: _posts/a.md'), 'source/_posts/a.md', '', 'withheld'],
  [hexo('ignore: ["**/x/*"]'), 'source/_posts/x/a.md', '', 'withheld'],
  [hexo('exclude: ["**/a.md"]'), 'source/_posts/a.md', '', 'sent'],
  [zola(), 'content/a.md', 'render: false', 'mark'],
  [zola('ignored_content = ["*.wip.md"]'), 'content/s/a.wip.md', '', 'withheld'],
  [{ ...zola(), 'content/s/_index.md': '+++\ndraft = true\n+++\n' }, 'content/s/a.md', '', 'withheld'],
  [eleventy(), 'posts/a.md', 'permalink: false', 'mark'],
  [eleventy({ '.eleventyignore': '# No\nnotes/\n' }), 'notes/a.md', '', 'withheld'],
  [eleventy({ '.gitignore': 'node_modules\n_site\n' }), 'posts/a.md', '', 'sent'],
  [eleventy({ 'posts/posts.json': '{ "permalink": false }' }), 'posts/a.md', '', 'withheld'],
  [{ 'mkdocs.yml': 'draft_docs: |\n  drafts/  # Anywhere.' }, 'docs/x/drafts/a.md', '', 'withheld'],
  [{ 'mkdocs.yml': 'exclude_docs: |\n  *.md\n  !a.md' }, 'docs/a.md', '', 'sent'],
  [{ 'mkdocs.yml': '', 'docs/blog/.meta.yml': 'draft: true' }, 'docs/blog/a.md', '', 'withheld'],
  [{ '.vitepress/config.ts': "srcExclude: ['**/TODO.md']" }, 'x/TODO.md', '', 'withheld'],
  [{ 'docusaurus.config.js': "blog: { exclude: ['wip/**'] }" }, 'blog/wip/a.md', '', 'withheld'],
] as [object, string, string, string][])('%j: %s with %j is %s', (files, path, keys, expected) => {
  expect(outcome(files, path, keys)).toBe(expected);
});

test.each([
  [{ exclude: ['Private'] }, 'x/private/a.md', 'publish: true', 'withheld'],
  [{ exclude: ['**/*.wip.md'] }, 'a.wip.md', '', 'withheld'],
  [{ exclude: ['./x/y/'], content: 'posts' }, 'posts/x/y/a.md', '', 'withheld'],
  [{ exclude: ['[old] notes'] }, '[old] notes/a.md', '', 'withheld'],
  [{ exclude: ['Private'] }, 'Privateer/a.md', '', 'sent'],
  [{ optIn: 'share' }, 'a.md', '', 'withheld'],
  [{ optIn: 'share' }, 'a.md', 'share: false', 'mark'],
  [{ optIn: 'share' }, 'a.md', 'share: true', 'sent'],
  [{ optIn: 'share', defaults: { x: { share: true } } }, 'x/a.md', '', 'sent'],
])('with %j, %s with %j is %s', (settings, path, keys, expected) => {
  expect(outcome({}, path, keys, settings)).toBe(expected);
});

test('a mark counts in a file that is also excluded', () => {
  expect(outcome(VAULT, 'x/a.md', 'publish: false', { exclude: ['x'] })).toBe('mark');
});

test("a project's own config holds for a run from outside it, and a link is no way around it", () => {
  expect(outcome({ 'b/blog.config.yaml': 'exclude: [x]' }, 'b/x/a.md', '')).toBe('withheld');
  const blog = localBlog({ 'x/a.md': post() }, { exclude: ['x'] });
  blog.link('open.md', 'x/a.md');
  expect(isWithheld(blog.document('open.md'))).toBe(true);
});

test('a future publishDate dates the post, and a past one does not', () => {
  const dateOf = (keys: string) => localBlog({ 'a.md': post(keys) }).document('a.md');
  expect(dateOf('date: 2020-01-01\npublishDate: 2999-01-01')).toMatchObject({
    fields: { date: '2999-01-01T00:00:00' },
  });
  expect(dateOf('date: 2020-01-01\npublishDate: 2021-01-01')).toMatchObject({
    fields: { date: '2020-01-01T00:00:00' },
  });
});

test("a generator's empty pages and lists are skipped with a note, unless they are named", async () => {
  const blog = localBlog({
    ...HUGO,
    'content/a.md': post('layout: post'),
    'content/find.md': post('', '<!-- The theme fills this. -->\n'),
    'content/all.md': post('layout: archives', 'All posts.'),
  });
  const found = await findFiles(['content'], blog.settings);
  expect(found.files.map(blog.name)).toEqual(['content/a.md']);
  expect(found.messages.map(({ code }) => code)).toEqual(['skipped-files', 'skipped-files']);
  expect((await findFiles(['content/find.md'], blog.settings)).files).toHaveLength(1);
});

test.each([
  [hugo('ignoreFiles = ['), '', {}, 'hugo.toml has a syntax error'],
  [{}, 'private: true', {}, 'does not withhold content/a.md'],
  [{ 'content/x/Diary/b.md': post() }, '', { exclude: ['Dairy', 'diary', '*.wip.md'] }, 'names Dairy'],
])('a rule that withholds nothing is reported: %j %j %j', async (files, keys, settings, text) => {
  const blog = localBlog({ ...files, 'content/a.md': post(keys) }, settings);
  const { messages } = await findFiles(['content'], blog.settings);
  expect(messages.filter(({ code }) => code === 'not-withheld')).toMatchObject([
    { text: expect.stringContaining(text) },
  ]);
});
