import { describe, expect, test } from 'vitest';
import { localBlog } from '../../../../tests/support/local-blog.ts';

const read = (text, name = 'post.md', settings = {}) => localBlog({ [name]: text }, settings).document(name);
const yaml = (keys, ...rest) => read(`---\n${keys}\n---\nText.\n`, ...rest);
const said = ({ messages }) => messages.map(({ level, line, text }) => `${level} ${line}: ${text}`).join('\n');

describe('forms of front matter', () => {
  test.each([
    ['YAML', '---\ntitle: Hi\ntags: [3.10]\n---\nText.', 5, 3],
    ['YAML with comments and a dotted end', '--- yaml\ntitle: "Hi" # c\ntags: [3.10]\n...  \nText.', 5, 3],
    ['after blank lines', '\n \n---\ntitle: Hi\ntags: 3.10\n---\nText.', 7, 5],
    ['TOML', '+++\ntitle = "Hi"\ntags = [3.10]\n+++\nText.', 5, 3],
    ['bare JSON', '{\n\t"title": "Hi", "x": "}",\n\t"tags": [3.10]\n}\nText.', 5, 3],
    ['fenced JSON', '---json\n{"title": "Hi",\n"tags": [3.10]}\n---\nText.', 5, 3],
    ['Hexo', 'title: Hi\ntags:\n- 3.10\n---\nText.', 5, 2],
    ["Hexo's JSON", '"title": "Hi",\n"tags": [3.10]\n;;;\nText.', 4, 2],
    ['aliases', '---\nx: &x { title: Hi }\nTAGS: [3.10]\n<<: *x\n---\nText.', 6, 3],
  ])('%s', (_, text, bodyLine, tags) => {
    expect(read(text)).toMatchObject({
      fields: { title: 'Hi', tags: ['3.10'] },
      body: 'Text.',
      bodyLine,
      lines: { tags },
      messages: [],
    });
  });

  test.each([
    'Text.',
    '---\n\nBetween rules.\n\n---\nMore.',
    'Summary: what we learnt\n---\nText.',
    '{{< x >}}',
    '---\n\nNote: a rule.',
  ])('has none: %j', (text) => {
    expect(read(text)).toMatchObject({
      body: text,
      bodyLine: 1,
      fields: { title: 'post', slug: 'post', type: 'post', language: 'en' },
    });
    expect(Object.keys(read(text).fields)).toHaveLength(4);
  });

  test.each([
    ['---\nslug: a\ntitle: a: b\n---\n', /error 3: .*not valid YAML.*in quotes/],
    ['---\ntitle: a\n\nText.', /error 1: .*never closed/],
    ['---\ntitle Hello\n---\nText.', /error 2: .*not a list of keys/],
    ['---\ntitle = "a"\n---\n', /error 2: .*between \+\+\+/],
    ['---\ntitle: *bold*\n---\n', /error 2: .*starts with \*/],
    ['---\ntitle: [a]\n---\n', /error 2: title must be text/],
    ['+++\ntitle = "a"\ntags = oops\n+++\n', /^error 3: .*not valid TOML[^\n]*$/],
    ['{\n"title": "a"\n"slug": "b"\n}\n', /error [23]: .*not valid JSON/],
    ['{ "title": "a"\n\nText.', /error 1: .*never closed/],
    ['--\ntitle: a\n--\nText.', /error 1: .*looks like front matter/],
    ['Title: a\nDate: 2020-01-01\n\nText.', /error 1: .*looks like front matter/],
    ['<!-- note -->\n---\ntitle: a\n---\n', /error 1: .*looks like front matter/],
    ['---\nstatus: publsh\n---\n', /error 2: .*Did you mean publish\?/],
    ['---\ndraft: perhaps\n---\n', /error 2: draft must be true or false/],
    ['---\nslug: "!!"\n---\n', /error 2: slug must be/],
    [' \n', /the file is empty/],
  ])('broken, and not body text: %j', (text, problem) => {
    expect(read(text).fields).toBeUndefined();
    expect(said(read(text))).toMatch(problem);
  });

  test('is never run', () => {
    expect(said(read('---js\n{ title: (globalThis.ran = true) }\n---\n'))).toMatch(/error 1: .*never run/);
    expect(said(yaml('title: !!js/function "function () { globalThis.ran = true }"'))).toContain('starts with !');
    expect(globalThis.ran).toBeUndefined();
  });
});

describe('limits', () => {
  const laughs = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join('\n');
  test.each([
    ['a post', 'x'.repeat(5 * 1024 * 1024 + 1), /limit is 5 MB/],
    ['front matter', `---\na: ${'x'.repeat(140_000)}\n---\n`, /limit of 128 kB/],
    ['aliases', `---\na0: &a0 [x]\n${laughs}\n---\n`, /aliases/],
    ['YAML depth', `---\na: ${'['.repeat(10_000)}${']'.repeat(10_000)}\n---\n`, /64 levels/],
    ['YAML block depth', `---\na:\n${'- '.repeat(60_000)}x\n---\n`, /64 levels/],
    ['TOML depth', `+++\n${'a.'.repeat(10_000)}a = 1\n+++\n`, /64 levels/],
    ['blank lines', `---\na: {}${'\n'.repeat(100_000)}b: 1\n---\n`, /blanks in a row/],
  ])('%s', (_, text, problem) => expect(said(read(text))).toMatch(problem));
});

describe('keys', () => {
  test.each([
    [
      'Title: 1984\nfeatured_image: a.png\nRenamed-From: a, b',
      { title: '1984', featuredImage: 'a.png', renamedFrom: ['a', 'b'] },
    ],
    [
      'description: D\ncategory: Web Dev\ntag: a, b\nlang: no',
      { excerpt: 'D', categories: ['Web Dev'], tags: ['a', 'b'], language: 'no' },
    ],
    ['summary: S\nexcerpt: E', { excerpt: 'E' }],
    ['heroImage: a.png\npubDate: Jul 08 2022', { featuredImage: 'a.png', date: '2022-07-08T00:00:00' }],
    ['cover:\n  image: a.png\n  alt: A', { featuredImage: { src: 'a.png', alt: 'A' } }],
    ['featuredImage: 12', { featuredImage: 12 }],
    ['featuredImage: ""', { featuredImage: '' }],
    ['draft: true', { status: 'draft' }],
    ['draft: false', { status: 'publish' }],
    ['published: no', { status: 'draft' }],
    ['status: private\ndraft: false', { status: 'private' }],
    ['published: 2020-02-03', { date: '2020-02-03T00:00:00' }],
    ['url: /2020/02/03/Rust-1.0/index.html', { slug: 'rust-1-0', date: '2020-02-03T00:00:00' }],
    ['permalink: /:year/:title/', { slug: 'post' }],
    ['permalink: https://example.com/?p=12', { slug: 'post' }],
    ['slug: 404\ntype: Posts\nlayout: wide', { slug: '404', type: 'post' }],
    ['slug: "%ED%95%9C"\ntype: page\norder: -2\nsticky: 100', { slug: '한', type: 'page', order: -2, sticky: true }],
    ['categories:\n- [Diary, Games]\n- Life', { categories: ['Diary/Games', 'Life'] }],
    [
      'tags: [{id: 3}, {name: CI/CD}, {slug: a, name: 2}, 2024, C#]',
      { tags: [{ id: 3 }, { name: 'CI/CD' }, { slug: 'a', name: '2' }, '2024', 'C#'] },
    ],
    ['tags: #a #b/c', { tags: ['a', 'b/c'] }],
    ['tags: [#a, "#b", "x, #y]"]', { tags: ['a', 'b', 'x, #y]'] }],
    ['tags:\n  - #a\n  - b', { tags: ['a', 'b'] }],
    ['tags: []\ncomments: closed\npassword: 007', { tags: [], comments: false, password: '007' }],
    ['author: { name: Kim, url: x }\npulled: 1e5', { author: 'Kim', pulled: '1e5' }],
    [
      'meta: { n: 1.50, yes: true, day: 2020-01-01, big: 12345678901234567890 }',
      { meta: { n: 1.5, yes: true, day: '2020-01-01', big: '12345678901234567890' } },
    ],
    ['seo: { Title: 1, keywords: [a, b] }', { seo: { title: '1', keyword: 'a, b' } }],
  ])('%j', (keys, fields) => expect(yaml(keys)).toMatchObject({ fields, messages: [] }));

  test.each([
    'template: post.html',
    'image: "#fff"',
    'cover: true',
    'format: aside',
    'tags:',
    'comments: [{ by: a }]',
    'data: 1',
    'date: 0001-01-01T00:00:00Z',
  ])("another tool's %j sets nothing and says nothing", (keys) =>
    expect(yaml(keys)).toMatchObject({
      fields: expect.toSatisfy((fields) => Object.keys(fields).length === 4),
      messages: [],
    }),
  );

  test.each([
    ['categorie: a', /Did you mean categories\?/],
    ['titel: a', /Did you mean title\?/],
    ['source: Some Book', /source is ignored/],
    ['meta: [{ name: a }]', /meta is ignored/],
    ['order: asc', /order is ignored/],
    ['authors: [A, B]', /only the first, A/],
    ['title: Issue # 12', /starts a comment/],
    ['tags: a\ntags: b', /also set on line 2/],
    ['status: publish\ndraft: true', /the post is a draft/],
  ])('%j is a warning', (keys, text) => {
    expect(yaml(keys).messages).toEqual([
      expect.objectContaining({ level: 'warning', text: expect.stringMatching(text), line: expect.any(Number) }),
    ]);
    expect(yaml(keys).fields).toBeDefined();
  });

  test('Zola', () => {
    const text =
      '+++\ndate = 2020-01-02T03:04:05\n[taxonomies]\ntags = ["a"]\nseries = ["b"]\n[extra]\nimage = "a.png"\nx = 1\n+++\n';
    expect(read(text).fields.featuredImage).toBeUndefined();
    expect(read(text).fields).toMatchObject({
      date: '2020-01-02T03:04:05',
      tags: ['a'],
      taxonomies: { series: ['b'] },
    });
  });

  test('a space separates terms in Jekyll, and not in Hexo', () => {
    expect(yaml('categories: a b', '_posts/x.md').fields.categories).toEqual(['a', 'b']);
    expect(yaml('layout: post\ntags: a b', '2020-01-01-x.md').fields.tags).toEqual(['a', 'b']);
    expect(yaml('category: a b', '_posts/x.md').fields.categories).toEqual(['a b']);
    expect(yaml('categories: a b', 'source/_posts/x.md').fields.categories).toEqual(['a b']);
  });
});

describe('title', () => {
  test.each([
    ['# Plain #', 'Plain'],
    ['# **A** `*b*` [c](d) _e_ snake_case_name \\* &amp; 2 * 3 {#id}', 'A *b* c e snake_case_name * & 2 * 3'],
    ['# C# and Vec<T> [draft]', 'C# and Vec<T> [draft]'],
    ['Underlined\n===', 'Underlined'],
  ])('from %j', (heading, title) => {
    expect(read(`\n${heading}\nText.`)).toMatchObject({
      fields: { title },
      body: 'Text.',
      bodyLine: heading.split('\n').length + 2,
    });
  });

  test('a heading goes only when it is the title, and holds nothing else', () => {
    expect(read('---\ntitle: A\n---\n\n# *A*\nText.')).toMatchObject({ body: 'Text.', bodyLine: 6 });
    expect(read('---\ntitle: A\n---\n# B\nText.')).toMatchObject({ body: '# B\nText.', bodyLine: 4 });
    expect(read('# A ![b](c.png)\n')).toMatchObject({ fields: { title: 'A' }, body: '# A ![b](c.png)\n' });
    expect(read('    # code\n').fields.title).toBe('post');
    expect(read('<h1 id="a">A &amp; <b>B</b></h1>\n<p>C</p>', 'a.html')).toMatchObject({
      syntax: 'html',
      fields: { title: 'A & B' },
      body: '<p>C</p>',
    });
  });
});

describe('the name and place of a file', () => {
  test.each([
    ['2016-01-21-My Post.markdown', { title: 'My Post', slug: 'my-post', date: '2016-01-21T00:00:00' }],
    ['2016-01-21.md', { slug: '2016-01-21' }],
    ['2016-01-21-trip/index.md', { slug: 'trip', date: '2016-01-21T00:00:00' }],
    ['한글 글.md'.normalize('NFD'), { title: '한글 글', slug: '한글-글' }],
    ['C++.md', { slug: 'c-plus-plus' }],
    ['C#.md', { slug: 'c-sharp' }],
    ['node.js.md', { slug: 'node-js', language: 'en' }],
    ['posts/ko/a.md', { slug: 'a', language: 'ko' }],
    ['posts/it/a.md', { language: 'en' }],
    ['a.ko.md', { slug: 'a-ko', language: 'ko', title: 'a' }],
    ['trip/index.en.md', { slug: 'trip', language: 'en' }],
    ['_drafts/a.md', { status: 'draft' }],
  ])('%s', (name, fields) => expect(read('Text.', name).fields).toMatchObject(fields));

  test('a language with a site of its own needs no suffix', () => {
    expect(read('Text.', 'a.ko.md', { sites: [{ languages: ['ko'] }, { languages: ['en'] }] }).fields.slug).toBe('a');
  });

  test('it/ is Italian beside en/', () => {
    expect(localBlog({ 'it/a.md': 'A', 'en/a.md': 'A' }).document('it/a.md').fields.language).toBe('it');
  });

  test('numbered files that share the last part of a dated address keep apart', () => {
    expect(yaml('path: 2020/03/17/update', 'update@2.md').fields.slug).toBe('update-2020-03-17');
    expect(yaml('path: 2020/03/17/update', 'other-2.md').fields.slug).toBe('update');
    expect(yaml('path: 2020/03/17/update\nslug: update', 'update@2.md').fields.slug).toBe('update');
  });

  test('defaults by folder: the inner over the outer, and the file over both', () => {
    const defaults = {
      pages: { type: 'page', comments: false, meta: { a: 1, b: 1 } },
      'content/pages/team/': { comments: true, tags: 'x, y' },
    };
    const settings = { content: 'content', defaults };
    expect(yaml('meta: { b: 2 }', 'content/pages/team/a.md', settings).fields).toMatchObject({
      type: 'page',
      comments: true,
      tags: ['x', 'y'],
      meta: { a: 1, b: 2 },
    });
    expect(yaml('x: 1', 'content/pages-2/a.md', settings).fields.type).toBe('post');
  });
});
