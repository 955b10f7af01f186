import { expect, test } from 'vitest';
import { localBlog } from '../../../../tests/support/local-blog.ts';
import { parseFile, setField } from '../edit/set-field.ts';
import { renderDocument } from '../offline/render-document.ts';
import { createCatalog } from './catalog.ts';
import { findFiles } from './files/find.ts';
import { oldAddresses } from './origin/old-addresses.ts';

const PELICAN = { 'pelicanconf.py': "PATH = 'content'\nARTICLE_URL = '{category}/{date:%Y}/{date:%b}/{slug}/'\n" };
const HEADER = "Title: It's: C# #1\nDate: 2020-01-02 10:00\nTags: a b, c\nSummary: One\n    two\n";

test.each([`${HEADER}\nBody`, `---\n${HEADER}---\n\nBody`])('Pelican’s header is read: %j', (text) => {
  const { fields, body, messages } = localBlog({ ...PELICAN, 'content/hi.md': text }).document('content/hi.md');
  expect(fields).toMatchObject({
    title: "It's: C# #1",
    date: '2020-01-02T10:00:00',
    tags: ['a b', 'c'],
    excerpt: 'One two',
  });
  expect([body.trim(), messages]).toEqual(['Body', []]);
});

test('Pelican’s folders give categories, pages and addresses', () => {
  const blog = localBlog({ ...PELICAN, 'content/Trips/hi.md': HEADER, 'content/pages/me.md': 'title: About Me\n\nI.' });
  const [post, page] = ['content/Trips/hi.md', 'content/pages/me.md'].map(blog.document);
  expect([post.fields.categories, oldAddresses(post)]).toEqual([['Trips'], ['/trips/2020/Jan/its-c-1/']]);
  expect([page.fields.type, oldAddresses(page)]).toEqual(['page', ['/pages/about-me.html']]);
});

test.each([
  ['tags', ['d', 'e'], 'Tags: d, e\nSummary'],
  ['excerpt', 'New: one', 'Summary: New: one\n\nBody'],
  ['meta.size', 2, '    two\nmeta: {size: 2}\n\nBody'],
])('%s is set in Pelican’s header', (name, value, expected) => {
  const blog = localBlog(PELICAN);
  const file = parseFile(`${HEADER}\nBody`, { path: blog.path('content/a.md'), file: 'a.md' }, blog.settings);
  expect(setField(file, name, value, blog.settings).text).toContain(expected);
});

test.each([
  ['{filename}/b.md#Second%20Part', { kind: 'post', fragment: '#second-part' }],
  ['|filename|../b.md#Own-Id', { kind: 'post', fragment: '#Own-Id' }],
  ['../b.md#gone', { kind: 'post', isDead: true }],
  ['{static}/images/a.png', { kind: 'file' }],
  ['{tag}Far Away', { kind: 'url', url: '/tag/far-away/' }],
])('the link %s', (target, located) => {
  const other = 'Title: B\n\n## Second *part*\n\n## Own id {#Own-Id}';
  const blog = localBlog({ ...PELICAN, 'content/x/a.md': HEADER, 'content/b.md': other, 'content/images/a.png': 'x' });
  const found = createCatalog(blog.settings, []).locate(blog.document('content/x/a.md'), {
    use: 'link',
    style: 'url',
    target,
  });
  expect(found).toMatchObject(located);
});

test('a Notion page has its name without the id, and its properties as fields', () => {
  const id = '0123456789abcdef'.repeat(2);
  const blog = localBlog({
    [`Packing ${id}.md`]: '# Packing\n\nTags: travel, bags\nCreated: May 6, 2024 3:04 PM\nOwner: Me\n\nText.',
    [`Prose ${id}.md`]: '# Prose\n\nNote: this stays.\n',
  });
  const { fields, body, otherSlugs, messages } = blog.document(`Packing ${id}.md`);
  expect(fields).toMatchObject({ slug: 'packing', tags: ['travel', 'bags'], date: '2024-05-06T15:04:00' });
  expect([body.trim(), otherSlugs.released]).toEqual(['Text.', `packing-${id}`]);
  expect(messages).toMatchObject([{ line: 5, text: expect.stringContaining('Owner') }]);
  expect(blog.document(`Prose ${id}.md`).body).toContain('this stays');
});

test.each([
  [
    { 'package.json': '{ "hexo": {} }' },
    'source/_posts/a.md',
    '---\ntags:\n\t- a\n  - b\n---\nA',
    { fields: { tags: ['a', 'b'] } },
  ],
  [
    { '.eleventy.js': '' },
    '2020/05/19-kite.md',
    'A',
    { fields: { slug: 'kite' }, otherSlugs: { released: '19-kite' } },
  ],
  [{}, 'a.md', '---\ntags: سفر، غذا\n---\nA', { fields: { tags: ['سفر', 'غذا'] } }],
  [{}, 'a.md', '---\ndate: 2567-03-15\n---\nA', { messages: [{ code: 'other-calendar', line: 2 }] }],
  [{}, 'a.md', '```yaml\n---\ntitle: A\n---\n```\nA', { messages: [{ text: expect.stringContaining('code fence') }] }],
])('%j: %s with %j', (files, name, text, read) => {
  expect(localBlog({ ...files, [name]: text }).document(name)).toMatchObject(read);
});

test.each([
  ['Let \\(x\\) be \\(\\pi\\).', 2],
  ['See \\(x\\) and `\\(\\pi\\)`.', 0],
])('%s has %i formulas', async (body, count) => {
  const blog = localBlog({ 'a.md': body });
  const { content } = await renderDocument(blog.document('a.md'), blog.settings);
  expect(content.split('<math').length - 1).toBe(count);
});

test('Pelican’s reStructuredText is not passed over in silence', async () => {
  const blog = localBlog({ ...PELICAN, 'content/a.md': HEADER, 'content/old.rst': 'Old' });
  expect(JSON.stringify(await findFiles(['.'], blog.settings))).toContain('reStructuredText');
});
