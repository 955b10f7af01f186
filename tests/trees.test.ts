import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listRedirects } from '../packages/core/src/redirects/list-redirects.ts';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { openPuller, paragraphs, write } from './support/pulling.ts';

const site = useSite();
let trees = 0;

const page = (title: string, keys = {}) => post({ title, ...keys }, `All about ${title}, ${title} and ${title}.`);
const MANUAL = {
  'README.md': page('Manual'),
  'guide/overview.md': page('Guide overview'),
  'guide/deep/setup.md': page('Setup'),
  'api/index.md': page('API'),
  'api/overview.md': page('API overview'),
};

/** A project whose `content` folder is a tree with a path of its own on the site. */
async function openTree(files, settings = {}) {
  const top = `manual-${++trees}`;
  const inContent = Object.fromEntries(Object.entries(files).map(([name, text]) => [`content/${name}`, text]));
  const blog = await openPuller(site, inContent, { trees: { content: `/${top}` }, ...settings });
  /** The IDs of the public pages, by their paths below the top, in the site's order. */
  async function pages() {
    const all = await site.rest('GET', '/wp/v2/pages?per_page=100&orderby=menu_order&order=asc&_fields=id,link');
    const paths = all.map(({ id, link }) => [new URL(link).pathname.split(`/${top}/`)[1], id]);
    return Object.fromEntries(paths.filter(([path]) => path !== undefined));
  }
  async function expectSettled() {
    expect(new Set((await blog.publish()).actions)).toEqual(new Set(['unchanged']));
    expect(blog.proxy.writes).toEqual([]);
  }
  const move = (from, to) => renameSync(blog.path(`content/${from}`), blog.path(`content/${to}`));
  return { ...blog, top, pages, expectSettled, move };
}

const written = (report) => report.posts.filter(({ action }) => action !== 'unchanged').map(({ file }) => file);

test('each file is a page under its folder, and a folder without a file lists its public pages', async () => {
  const blog = await openTree({ ...MANUAL, 'guide/plans.md': page('Plans', { draft: true }) });
  expect((await blog.publish({ dryRun: true })).summary).toEqual({ created: 8 });
  expect((await blog.publish()).summary).toEqual({ created: 8 });
  const pages = await blog.pages();
  const paths = ['', 'api/', 'api/overview/', 'guide/', 'guide/deep/', 'guide/deep/setup/', 'guide/overview/'];
  expect(Object.keys(pages).sort()).toEqual(paths);
  const { title, html } = await stored(site, pages['guide/'], 'pages');
  const listed = [...html.matchAll(/>([^<]+)<\/a>/g)].map(([, text]) => text);
  expect([title, listed]).toEqual(['Guide', ['Deep', 'Setup', 'Guide overview']]);
  await blog.expectSettled();
});

test('a new page takes its place without a write to its siblings, and an order from wp-admin stays', async () => {
  const blog = await openTree({
    'a.md': page('Z'),
    'c.md': page('Y'),
    'e.md': page('X'),
    'z.md': page('W', { weight: 5 }),
  });
  await blog.publish();
  blog.write('content/b.md', page('V'));
  expect(written(await blog.publish({ paths: ['content/b.md'] }))).toEqual(['content/b.md']);
  await blog.expectSettled();
  const pages = await blog.pages();
  expect(Object.keys(pages)).toEqual(['', 'z/', 'a/', 'b/', 'c/', 'e/']);
  await site.rest('POST', `/wp/v2/pages/${pages['e/']}`, { menu_order: 1 });
  await blog.expectSettled();
});

test('links lead to files, folders and headings', async () => {
  const text = '[1](../guide/) [2](../guide/deep/setup.md#part) [3](..) [4](../guide/overview)';
  const blog = await openTree({
    ...MANUAL,
    'guide/deep/setup.md': post({}, '## Part'),
    'api/links.md': post({}, text),
  });
  const report = await blog.publish();
  const { content } = await stored(site, report.of('links.md').id, 'pages');
  const links = [...content.matchAll(/href="([^"]+)"/g)].map(([, url]) => url.split(blog.top)[1]);
  expect([links, report.codes]).toEqual([['/guide/', '/guide/deep/setup/#part', '/', '/guide/overview/'], []]);
  await blog.expectSettled();
});

test('renamed and moved folders keep their pages, redirects has the old addresses, and undo moves them back', async () => {
  const blog = await openTree(MANUAL);
  await blog.publish();
  const before = await blog.pages();
  blog.move('guide', 'handbook');
  blog.move('api', 'handbook/reference');
  expect((await blog.publish()).summary).toEqual({ updated: 6, unchanged: 1 });
  const moved = (path) => path.replace('guide/', 'handbook/').replace('api/', 'handbook/reference/');
  expect(await blog.pages()).toEqual(Object.fromEntries(Object.entries(before).map(([path, id]) => [moved(path), id])));
  await blog.expectSettled();
  const redirects = (await listRedirects([], blog.settings)).posts.flatMap((each) => each.redirects);
  const old = Object.keys(before).filter(Boolean);
  expect(redirects.sort()).toEqual(old.map((path) => `/${blog.top}/${path}`).sort());
  await undo(undefined, blog.settings);
  expect(await blog.pages()).toEqual(before);
});

test('another file of the same name does not take the page of a removed one', async () => {
  const blog = await openTree({ 'a/overview.md': 'First words here.', 'a/b.md': page('B') });
  await blog.publish();
  const before = await blog.pages();
  rmSync(blog.path('content/a/overview.md'));
  blog.write('content/c/overview.md', 'Nothing like that.');
  await blog.publish();
  expect(await blog.pages()).toMatchObject(before);
});

test("two manuals without a project id do not take each other's pages", async () => {
  const files = (word) => ({ 'guides/intro.md': post({ title: 'Introduction' }, word) });
  const [one, two] = await Promise.all(['One.', 'Two.'].map((word) => openTree(files(word), { project: undefined })));
  await one.publish();
  expect((await two.publish()).summary).toEqual({ created: 3 });
});

test('prune trashes a generated page with the last file of its folder, and undo brings both back', async () => {
  const blog = await openTree(MANUAL);
  await blog.publish();
  const before = await blog.pages();
  rmSync(blog.path('content/guide/deep'), { recursive: true });
  expect((await blog.publish({ prune: true })).summary).toEqual({ trashed: 2, unchanged: 5 });
  await undo(undefined, blog.settings);
  expect(await blog.pages()).toEqual(before);
});

test('turning trees on moves flat pages, and replaces flat posts only with --prune', async () => {
  const blog = await openTree({
    'x/01-one.md': page('One', { type: 'page' }),
    'y/two.md': page('Two'),
    'y/index.md': page('Why', { type: 'page' }),
  });
  const first = await (await openPuller(site, {}, { ...blog.settings, trees: undefined })).publish();
  const report = await blog.publish();
  expect(report.of('two.md').messages.map(({ code }) => code)).toEqual(['published-as-post']);
  expect(await blog.pages()).toMatchObject({ 'x/one/': first.of('one.md').id, 'y/': first.of('index.md').id });
  expect((await blog.publish({ prune: true })).summary).toMatchObject({ created: 1, trashed: 1 });
  await blog.expectSettled();
  expect((await listRedirects([], blog.settings)).posts.flatMap((each) => each.redirects)).toContain('/two/');
});

test('no page is made beside a blog post that --prune would not trash', async () => {
  const blog = await openTree({ 'three.md': page('Three') });
  await (await openPuller(site, {}, { ...blog.settings, trees: undefined, project: undefined })).publish();
  expect((await blog.publish({ prune: true })).codes).toContain('published-as-post');
  expect(await blog.pages()).toEqual({});
});

test("a folder's list never replaces a text", async () => {
  const blog = await openTree({ 'a/index.md': page('Own'), 'a/b.md': page('B') });
  const theirs = await write(site, { slug: blog.top, title: 'Theirs' }, 'pages');
  await blog.publish();
  rmSync(blog.path('content/a/index.md'));
  expect((await blog.publish()).codes).toEqual(['folder-page-kept']);
  const pages = await blog.pages();
  expect(await stored(site, pages[''], 'pages')).toMatchObject({ id: theirs.id, content: paragraphs('Text.') });
  expect((await stored(site, pages['a/'], 'pages')).content).toContain('All about Own');
  await blog.publish({ prune: true });
  expect((await stored(site, pages['a/'], 'pages')).content).toContain('wp:page-list');
});

test("a withheld index.md takes its page down, and a withheld folder's name stays on the machine", async () => {
  const blog = await openTree(
    { 'a/index.md': page('Own'), 'a/b.md': post({}, '[more](../zqsecret/)'), 'zqsecret/c.md': page('C') },
    { exclude: ['zqsecret'] },
  );
  const { id } = (await blog.publish()).of('index.md');
  expect(blog.proxy.requests.map(({ path }) => path).join()).not.toContain('zqsecret');
  blog.write('content/a/index.md', page('Own', { 'dg-publish': false }));
  await blog.publish();
  await blog.publish({ prune: true });
  expect((await stored(site, id, 'pages')).status).toBe('draft');
});

test('--draft leaves the public pages of folders alone', async () => {
  const blog = await openTree({ 'a/b.md': page('B') });
  await blog.publish();
  blog.write('content/a/c.md', page('C'));
  expect((await blog.publish({ paths: ['content/a/c.md'], draft: true })).actions).toEqual(['created']);
});

test('pull puts a page from wp-admin into the folder of its parent, and an edited list into index.md', async () => {
  const blog = await openTree(MANUAL);
  await blog.publish();
  const pages = await blog.pages();
  const made = [];
  for (const parent of ['guide/', 'api/', 'api/overview/'])
    made.push((await write(site, { title: 'Added', parent: pages[parent] }, 'pages')).id);
  await site.rest('POST', `/wp/v2/pages/${pages['guide/deep/']}`, { content: paragraphs('Typed.') });
  await site.rest('POST', `/wp/v2/pages/${pages['api/overview/']}`, { content: paragraphs('Edited.') });
  const report = await blog.pull({ id: [...made, ...Object.values(pages)], type: ['page'] });
  const names = ['api/added', 'api/overview', 'api/overview/added', 'guide/added', 'guide/deep/index'];
  expect(written(report).sort()).toEqual(names.map((name) => `content/${name}.md`).sort());
  expect(blog.read('content/api/overview.md')).toContain('Edited.');
  expect(blog.read('content/guide/added.md')).not.toContain('parent:');
  await blog.expectSettled();
});

test('a new file beside a pulled child page gets the same parent', async () => {
  const parent = await write(site, { title: 'Company' }, 'pages');
  const child = await write(site, { title: 'Team', parent: parent.id }, 'pages');
  const blog = await openPuller(site, {}, { trees: { 'content/pages': '/' } });
  expect((await blog.pull({ id: [child.id], type: ['page'] })).files).toEqual(['content/pages/company/team.md']);
  blog.write('content/pages/company/jobs.md', page('Jobs'));
  const report = await blog.publish();
  expect(written(report)).toEqual(['content/pages/company/jobs.md']);
  expect((await stored(site, report.of('jobs.md').id, 'pages')).parent).toBe(parent.id);
});
