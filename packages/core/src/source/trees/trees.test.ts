import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { identityOf } from '../../project/identity.ts';
import { createCatalog } from '../catalog.ts';
import { postFolders } from '../files/content-folder.ts';
import { findFiles } from '../files/find.ts';
import { treeHint } from './hint.ts';
import { webAddress } from './repository.ts';

const keys = (text) => `---\n${text}\n---\nText.`;
const HUGO = { 'hugo.toml': '' };
const DOCUSAURUS = { 'docusaurus.config.js': '' };

function openTree(files, settings = { trees: { docs: '/docs' } }) {
  const blog = localBlog(files, settings);
  const catalog = createCatalog(blog.settings, []);
  const read = (name) => catalog.read(blog.path(name));
  const link = (from, target) => catalog.locate(read(from), { use: 'link', style: 'url', target });
  return { ...blog, catalog, read, link, place: (name) => identityOf(read(name), catalog).place };
}

test.each([
  ['docs/README.md', {}, 'page:docs'],
  ['docs/02-guide/01-Get Started.md', {}, 'page:docs/guide/get-started'],
  ['docs/1.2-notes.md', {}, 'page:docs/1-2-notes'],
  ['docs/templates/CONTRIBUTING.md', {}, 'page:docs/templates/contributing'],
  ['docs/a/_index.md', HUGO, 'page:docs/a'],
  ['docs/a/a.md', DOCUSAURUS, 'page:docs/a'],
  ['docs/a/a.md', {}, 'page:docs/a/a'],
  ['docs/a/b.md', { 'docs/a.md': keys('slug: other') }, 'page:docs/other/b'],
  ['docs/a/b.md', { 'docs/a/b.md': keys('parent: about') }, 'page:about/b'],
  ['docs/a/b.md', { 'docs/a/b.md': keys('type: post') }, 'post:b'],
  ['docs/a/b.md', { ...HUGO, 'docs/a/b.md': keys('type: docs') }, 'page:docs/a/b'],
])('%s among %j', (name, others, place) => {
  expect(openTree({ [name]: 'Text.', ...others }).place(name)).toBe(place);
});

test('a file of the project is the page above a tree, and none is generated', () => {
  const blog = openTree(
    { 'docs/a.md': 'Text.', 'pages/v1.md': keys('parent: help') },
    { trees: { docs: '/help/v1', pages: '/' } },
  );
  expect(identityOf(blog.read('docs/a.md'), blog.catalog).parent.document.file).toBe('pages/v1.md');
});

test('numbers come from keys, prefixes and _category_ files, and fractions keep their order', () => {
  const blog = openTree({
    'docs/a.md': keys('weight: 3'),
    'docs/b.md': keys('sidebar_position: 2.5'),
    'docs/07-c.md': keys('nav_order: 1'),
    'docs/04-d.md': 'Text.',
    'docs/e.md': keys('order: 9\nweight: 1'),
    'docs/f/index.md': 'Text.',
    'docs/f/_category_.json': '{ "position": 2, "label": "Label" }',
  });
  const names = ['a', 'b', '07-c', '04-d', 'e', 'f/index'];
  expect(names.map((name) => blog.read(`docs/${name}.md`).fields.order)).toEqual([300, 250, 100, 400, 9, 200]);
  expect(blog.read('docs/f/index.md').fields.title).toBe('Label');
});

test("MkDocs's nav orders files and folders, and the rest follow by name", () => {
  const names = ['z.md', 'm/index.md', 'b.md', 'a2.md', 'a10.md'];
  const files = Object.fromEntries(names.map((name) => [`docs/${name}`, 'Text.']));
  const blog = openTree({ ...files, 'mkdocs.yml': 'nav:\n- Last: z.md\n- Part:\n  - m/index.md\n- b.md' });
  expect(blog.read('docs/b.md').tree.sequence().paths).toEqual(names.map((name) => blog.path(`docs/${name}`)));
  expect(['z.md', 'm/index.md'].map((name) => blog.read(`docs/${name}`).fields.title)).toEqual(['Last', 'Part']);
});

test.each([
  [{ 'mkdocs.yml': '' }, '../c/', 'docs/a/c.md'],
  [{ 'mkdocs.yml': 'docs_dir: other' }, './', 'docs/a/index.md'],
  [HUGO, '/docs/a/c/', 'docs/a/c.md'],
  [{}, '/help/a/', 'docs/a/index.md'],
  [{}, './', 'docs/a/index.md'],
  [DOCUSAURUS, 'a/c.md', 'docs/a/c.md'],
  [{}, 'a/c.md', undefined],
])('with %j, the link %s leads to %s', (config, target, name) => {
  const files = { ...config, 'docs/a/index.md': 'Text.', 'docs/a/b.md': 'Text.', 'docs/a/c.md': 'Text.' };
  const blog = openTree(files, { trees: { docs: '/help' } });
  expect(blog.link('docs/a/b.md', target).path).toBe(name && blog.path(name));
});

test('a link to a source file leads to the remote, or warns', () => {
  const files = { 'docs/a.md': 'Text.', 'src/main.ts': '', 'src/new.ts': '', 'README.md': 'Text.' };
  expect(openTree(files).link('docs/a.md', '../src/main.ts').code).toBe('source-link');
  const blog = openTree(files);
  for (const args of ['init -q', 'add src/main.ts README.md', 'remote add origin git@github.com:o/r.git'])
    execFileSync('git', args.split(' '), { cwd: blog.root });
  const links = ['../src/main.ts#L2', '../src', '../README.md', '../src/new.ts'].map((to) =>
    blog.link('docs/a.md', to),
  );
  expect(links.map(({ url, code }) => url?.replace('https://github.com/o/r', '') ?? code)).toEqual([
    '/blob/HEAD/src/main.ts#L2',
    '/tree/HEAD/src',
    '/blob/HEAD/README.md',
    'source-link',
  ]);
});

test.each([
  ['https://user:token@github.com/o/r.git', 'https://github.com/o/r/blob/HEAD/a%20b.ts'],
  ['ssh://git@gitlab.example.com:2222/g/s/r.git', 'https://gitlab.example.com/g/s/r/-/blob/HEAD/a%20b.ts'],
  ['git@bitbucket.org:o/r.git', 'https://bitbucket.org/o/r/src/HEAD/a%20b.ts'],
  ['/srv/git/r.git', undefined],
])('the remote %s', (remote, url) => {
  expect(webAddress(remote, 'a b.ts', 'blob')).toBe(url);
});

test('a run covers the project only with every tree', async () => {
  const blog = localBlog({ 'content/a.md': 'Text.', 'docs/b.md': 'Text.' }, { trees: { docs: '/docs' } });
  const settings = { ...blog.settings, content: blog.path('content') };
  expect((await findFiles(['content'], settings)).whole).toBe(false);
  expect((await findFiles(['content', 'docs'], settings)).whole).toBe(true);
});

test('an empty content folder beside a tree is no fault', async () => {
  const blog = localBlog(
    { 'content/.keep': '', 'docs/b.md': 'Text.' },
    { content: 'content', trees: { docs: '/docs' } },
  );
  expect(await findFiles(postFolders(blog.settings), blog.settings)).toMatchObject({ broken: [], whole: true });
});

test.each([
  ['docs', 1],
  ['posts', 0],
])('without the setting, nested files in %s get %i note', (folder, count) => {
  const names = ['a.md', 'b/c.md', 'b/d.md'].map((name) => `${folder}/${name}`);
  const blog = openTree(Object.fromEntries(names.map((name) => [name, 'Text.'])), {});
  expect(treeHint(names.map(blog.read), blog.settings)).toHaveLength(count);
});
