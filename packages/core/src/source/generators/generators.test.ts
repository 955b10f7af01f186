import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { findFiles } from '../files/find.ts';
import { oldAddresses } from '../origin/old-addresses.ts';

const post = (keys = '') => `---\ntitle: Jeju, Again\ndate: 2024-05-06\n${keys}\n---\nText.`;
const JEKYLL = { Gemfile: 'gem "jekyll"' };
const HEXO = { 'package.json': '{ "hexo": {} }' };
const HUGO = { 'hugo.toml': '' };
const ZOLA = { 'config.toml': 'base_url = "https://old.example"\n[languages.ko]\ntitle = "K"' };
const DOCUSAURUS = { 'docusaurus.config.ts': "throw new Error('run');" };
const ELEVENTY = { 'eleventy.config.js': "export const config = { dir: { input: 'src' } };" };
const MKDOCS = { 'mkdocs.yml': 'site_url: https://old.example/docs/\nx: !!python/name:a.b\ny: !ENV [A, b]' };
const ZENN = { 'package.json': '{ "dependencies": { "zenn-cli": "1" } }' };
const VAULT = { '.obsidian/app.json': '{}' };

test.each([
  ['jekyll', JEKYLL, '_posts/2024-05-06-My Trip.md', 'categories: [Far Away]', ['/far away/2024/05/06/My-Trip.html']],
  [
    'jekyll',
    { '_config.yml': 'baseurl: /b\npermalink: pretty' },
    'news/_posts/2024-05-06-a.md',
    '',
    ['/b/news/2024/05/06/a/'],
  ],
  [
    'jekyll',
    {
      ...JEKYLL,
      '_config.yml': 'defaults:\n- scope: { path: "", type: posts }\n  values: { permalink: "/posts/:title/" }',
    },
    '_posts/2024-05-06-a.md',
    'redirect_from: [/old, /posts/a]',
    ['/posts/a/', '/old'],
  ],
  ['hexo', HEXO, 'source/_posts/asia/여행.md', '', ['/2024/05/06/asia/여행/']],
  [
    'hexo',
    { ...HEXO, '_config.yml': 'permalink: p/:abbrlink.html' },
    'source/_posts/a.md',
    'abbrlink: 0123',
    ['/p/0123.html'],
  ],
  [
    'hexo',
    { '_config.yml': 'new_post_name: :year-:month-:day-:title.md' },
    'source/_posts/2024-05-06-a.md',
    '',
    ['/2024/05/06/a/'],
  ],
  [
    'hugo',
    HUGO,
    'content/posts/My Trip/index.md',
    'aliases: [before, /x.html]',
    ['/posts/my-trip/', '/posts/before', '/x.html'],
  ],
  [
    'hugo',
    { 'config/_default/hugo.toml': '', 'config/_default/permalinks.toml': 'posts = "/:year/:slug/"' },
    'content/posts/a.md',
    '',
    ['/2024/jeju-again/'],
  ],
  [
    'hugo',
    { 'config.yaml': 'baseURL: https://old.example/b/\nlanguages: { ko: {} }' },
    'content/posts/a.ko.md',
    '',
    ['/b/ko/posts/a/'],
  ],
  ['zola', ZOLA, 'content/blog/2024-05-06-Café_Trip.ko.md', '', ['/ko/blog/cafe-trip/']],
  [
    'astro',
    { 'astro.config.mjs': '', 'src/pages/posts/[...slug].astro': '' },
    'src/content/blog/My Trip.mdx',
    '',
    ['/posts/my-trip/'],
  ],
  ['docusaurus', DOCUSAURUS, 'blog/2024-05-06-trip/index.mdx', '', ['/blog/2024/05/06/trip']],
  [
    'docusaurus',
    { 'docusaurus.config.js': "x = { blog: { feed: { a: 1 }, routeBasePath: '/' } }" },
    'blog/a.md',
    'slug: b',
    ['/b'],
  ],
  ['vitepress', { 'docs/.vitepress/config.ts': '' }, 'docs/posts/a.md', '', ['/posts/a.html']],
  ['eleventy', ELEVENTY, 'src/posts/trip/trip.md', '', ['/posts/trip/']],
  [
    'eleventy',
    { ...ELEVENTY, 'src/posts/posts.json': '{ "permalink": "/b/{{ title | slugify }}/" }' },
    'src/posts/a.md',
    '',
    ['/b/jeju-again/'],
  ],
  [
    'eleventy',
    ELEVENTY,
    'src/posts/trip/2024-05-06-index.md',
    'permalink: b/{{ page.fileSlug }}/index.html',
    ['/b/trip/'],
  ],
  ['mkdocs', MKDOCS, 'docs/blog/posts/a.md', '', ['/docs/blog/2024/05/06/jeju-again/']],
  ['zenn', ZENN, 'articles/a1b2.md', '', ['/articles/a1b2']],
  ['obsidian', VAULT, 'Notes/a.md', 'aliases: [Jeju]', []],
  ['hugo', { ...HUGO, 'content/.obsidian/app.json': '{}' }, 'content/a.md', '', ['/a/']],
  [undefined, { 'config.toml': 'port = 1' }, 'posts/a.md', 'permalink: /2024/a/', ['/2024/a/']],
])('%s: %j %s', (name, files, file, keys, addresses) => {
  const project = Object.entries({ ...files, [file]: post(keys) }).map(([path, text]) => [`site/${path}`, text]);
  const document = localBlog(Object.fromEntries(project)).document(`site/${file}`);
  expect(document.generator?.name).toBe(name);
  expect(oldAddresses(document)).toEqual(addresses);
});

test.each([
  [HEXO, {}, true],
  [{ ...HEXO, '_config.yml': 'marked:\n  breaks: false' }, {}, false],
  [HEXO, { breaks: false }, false],
  [HEXO, { generator: 'none' }, false],
  [{}, { generator: 'zenn' }, true],
  [{ 'hugo.toml': '[markup.goldmark.renderer]\nhardWraps = true' }, {}, true],
  [{ 'hugo.toml': 'not [ toml' }, {}, false],
  [{ '.obsidian/app.json': '{ "strictLineBreaks": true }' }, {}, false],
])('line breaks with %j and %j: %s', (files, settings, breaks) => {
  expect(localBlog({ ...files, 'a.md': 'A' }, settings).document('a.md').breaks).toBe(breaks);
});

test.each([
  [{ 'hugo.toml': '[markup.goldmark.extensions.passthrough.delimiters]\ninline = [["$", "$"]]' }, true],
  [{ 'hugo.toml': '[markup.goldmark.extensions.passthrough.delimiters]\nblock = [["$$", "$$"]]' }, false],
  [{ 'astro.config.mjs': "import math from 'remark-math';" }, true],
  [DOCUSAURUS, false],
])('%j declares dollars as math: %s', (files, declares) => {
  const { generator, origin } = localBlog({ ...files, 'a.md': 'A' }).document('a.md');
  expect(origin && generator?.dollarMath?.(origin.config)).toBe(declares);
});

test.each([
  [ZENN, 'type: tech\ntopics: [go]\npublished: true', { type: 'post', tags: ['go'], status: 'publish' }],
  [{}, 'type: tech', { type: 'tech' }],
  [MKDOCS, 'date:\n  created: 2024-01-02\n  updated: 2024-03-04\nstatus: new', { date: '2024-01-02T00:00:00' }],
  [JEKYLL, 'header:\n  teaser: /t.png', { featuredImage: '/t.png' }],
  [JEKYLL, 'image: /i.png\nheader:\n  teaser: /t.png', { featuredImage: '/i.png' }],
  [
    HUGO,
    'resources:\n- { name: featured-image, src: c.jpg }\ntoc: { enable: true }',
    { featuredImage: 'c.jpg', toc: true },
  ],
  [DOCUSAURUS, 'unlisted: true', { status: 'draft' }],
  [VAULT, 'status: seedling\ncreated: 2024-01-02', { status: 'draft', date: '2024-01-02T00:00:00' }],
])('the keys of %j: %j', (files, keys, fields) => {
  expect(localBlog({ ...files, 'a.md': `---\n${keys}\n---\nA` }).document('a.md').fields).toMatchObject(fields);
});

test('a misspelt status is still an error', () => {
  const { messages } = localBlog({ ...HUGO, 'a.md': '---\nstatus: pubish\n---\nA' }).document('a.md');
  expect(messages).toMatchObject([{ level: 'error', line: 2 }]);
});

test.each([
  [JEKYLL, ['_drafts/b.md', '_posts/a.md'], ['about.md', 'docs/c.md']],
  [HEXO, ['source/_posts/a.md'], ['source/_posts/_b.md', 'source/tags/index.md']],
  [DOCUSAURUS, ['blog/a.mdx'], ['blog/_part.mdx', 'docs/b.md']],
  [ZENN, ['articles/a.md'], ['books/b/1.md']],
  [{ ...VAULT, '.obsidian/templates.json': '{ "folder": "Forms" }' }, ['a.md'], ['Forms/b.md', 'Sketch.excalidraw.md']],
])('the whole project of %j gives its posts, and says what it skipped', async (files, posts, others) => {
  const blog = localBlog({ ...files, ...Object.fromEntries([...posts, ...others].map((name) => [name, 'A'])) });
  const found = await findFiles(['.'], blog.settings);
  expect(found.files.map(blog.name)).toEqual(posts);
  const counts = found.messages.map(({ text }) => 1 + Number(/and (\d+) more/.exec(text)?.[1] ?? 0));
  expect(counts.reduce((a, b) => a + b)).toBe(others.length);
});

test('a page is published when its folder is named, and a drawing never', async () => {
  const blog = localBlog({ ...JEKYLL, '_posts/a.md': 'A', '_pages/b.md': 'B', 'c.excalidraw.md': 'C' });
  expect((await findFiles(['_pages', 'c.excalidraw.md'], blog.settings)).files.map(blog.name)).toEqual(['_pages/b.md']);
});

describe('a post without a date', () => {
  const committed = (files) => {
    const blog = localBlog({ ...files, 'blog/처음.md': 'A text that git can follow.' });
    const git = (date, ...args) =>
      execFileSync('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', ...args], {
        cwd: blog.root,
        env: { PATH: process.env.PATH, GIT_AUTHOR_DATE: date },
        stdio: 'ignore',
      });
    git('', 'init');
    git('', 'add', '.');
    git('2021-02-03T04:05:06+09:00', 'commit', '-m', 'Add');
    git('', 'mv', 'blog/처음.md', 'blog/a.md');
    git('2022-01-01T00:00:00Z', 'commit', '-m', 'Rename');
    return blog;
  };

  test('gets its first commit in Docusaurus, through a rename', () => {
    expect(committed(DOCUSAURUS).document('blog/a.md').fields.date).toBe('2021-02-03T04:05:06+09:00');
  });

  test('gets the commit that Eleventy is told to take', () => {
    const blog = committed({ '.eleventy.js': '' });
    blog.write('blog/a.md', '---\ndate: git Last Modified\n---\nA');
    expect(blog.document('blog/a.md').fields.date).toBe('2022-01-01T00:00:00Z');
  });

  test('gets a note in Hugo, and in a shallow clone', () => {
    const shallow = committed(DOCUSAURUS);
    shallow.write('.git/shallow', '');
    for (const blog of [committed(HUGO), shallow]) {
      const { fields, undated } = blog.document('blog/a.md');
      expect([fields.date, undated.code]).toEqual([undefined, 'no-date']);
    }
  });
});
