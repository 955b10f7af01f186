import { chmodSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { openBlog, png, post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { createProject } from './support/project.ts';

const site = useSite();
const project = (files, role = undefined) => createProject(files, site.env(role));

describe('--status', () => {
  it('is what a new draft recommends, and a later plain run leaves the post live', async () => {
    const blog = project({ 'bare note.md': 'Only words.' });
    const { stdout } = await blog.run(['publish', 'bare note.md']);
    expect(stdout).toContain("`blog publish 'bare note.md' --status publish`");
    const live = await blog.run(['publish', 'bare note.md', '--status', 'publish']);
    expect([live.code, live.stdout]).toEqual([0, expect.not.stringContaining('draft')]);
    blog.write('bare note.md', 'Only words, and more.');
    const later = await blog.run(['publish', 'bare note.md', '--json']);
    expect(later.json.posts).toMatchObject([{ status: 'publish', changed: ['content'], messages: [] }]);
  });

  it("wins over a named file's own status until that changes", async () => {
    const blog = await openBlog(site, { 'content/own.md': post({ status: 'publish' }) });
    const paths = ['content/own.md'];
    await blog.publish();
    expect(await blog.publish({ paths, status: 'draft' })).toMatchObject({
      first: { status: 'draft' },
      codes: ['status-differs'],
    });
    for (const options of [{ paths, status: 'draft' as const }, {}])
      expect([(await blog.publish(options)).first.status, blog.proxy.writes]).toEqual(['draft', []]);
    expect((await blog.publish()).first.messages[0].text).toContain('`blog publish content/own.md --status publish`');
    for (const status of ['draft', 'publish']) {
      blog.write(paths[0], post({ status }));
      expect((await blog.publish()).first.status).toBe(status);
    }
  });

  it('on a folder applies only to new posts whose file sets none', async () => {
    const blog = await openBlog(site, { 'content/a-old.md': 'Old.' }, { defaultStatus: 'draft' });
    await blog.publish();
    blog.write('content/b-none.md', 'None.');
    blog.write('content/c-set.md', post({ status: 'pending' }));
    const statuses = async (options) => (await blog.publish(options)).posts.map(({ status }) => status);
    expect(await statuses({ status: 'publish' })).toEqual(['draft', 'publish', 'pending']);
    expect([await statuses({}), blog.proxy.writes]).toEqual([['draft', 'publish', 'pending'], []]);
  });

  it('does not publish a withheld file', async () => {
    const blog = await openBlog(site, { 'content/kept.md': 'Kept.' }, { exclude: ['kept.md'] });
    await blog.publish({ paths: ['content/kept.md'], status: 'publish' });
    expect(blog.proxy.writes).toEqual([]);
  });
});

it('--open opens the post, whose address the terminal shows decoded', async () => {
  const blog = project({ '제주.md': post({ status: 'publish' }), browser: '#!/bin/sh\necho "$1" > "$0.txt"\n' });
  chmodSync(blog.path('browser'), 0o755);
  const { stdout } = await blog.run(['publish', '제주.md', '--open'], { env: { BROWSER: blog.path('browser') } });
  expect(stdout).toContain(`${site.url}/제주/`);
  await vi.waitFor(() => expect(blog.read('browser.txt')).toBe(`${site.url}/%ec%a0%9c%ec%a3%bc/\n`), 30_000);
});

it('a warning comes once, not again for an unchanged post, and never if it is ignored', async () => {
  const file = (text) => post({ taxonomies: { genre: ['Jazz'] } }, `${text}\n\n![](dot.png)`);
  const blog = project({ 'w/first.md': file('First.'), 'w/second.md': file('Quite another.'), 'w/dot.png': png(1) });
  const shown = async (...args) => {
    const { stdout, stderr } = await blog.run(args);
    return stdout + stderr;
  };
  expect((await shown('publish', 'w')).match(/no such taxonomy.*/g)).toEqual([
    expect.stringContaining('Also in 1 more post'),
  ]);
  const again = await shown('publish', 'w');
  expect(again).not.toContain('warning:');
  expect(again).toMatch(/warnings of unchanged posts not shown \(.*unknown-taxonomy/);
  expect(await shown('publish', 'w', '--verbose')).toContain('no such taxonomy');

  expect([(await blog.run(['check', 'w'])).code, (await blog.run(['check', 'w', '--strict'])).code]).toEqual([0, 1]);
  blog.write('blog.config.yaml', 'ignoreWarnings: [missing-alt]');
  const strict = await blog.run(['check', 'w', '--strict']);
  expect([strict.code, strict.stdout]).toEqual([0, 'Checked 2 files: 0 errors, 0 warnings.\n']);
  expect(await shown('check', 'w', '--json')).toContain('missing-alt');
});

it('an empty note in a folder is skipped, but its post is not pruned', async () => {
  const blog = await openBlog(site, { 'content/full.md': 'Full.', 'content/emptied.md': 'Soon gone.' });
  const { id } = (await blog.publish()).of('emptied.md');
  blog.write('content/emptied.md', '\n');
  expect(await blog.publish()).toMatchObject({ actions: ['unchanged'], codes: ['skipped-files'] });
  expect((await blog.publish({ paths: ['content/emptied.md'] })).codes).toEqual(['empty-file']);
  expect((await blog.publish({ prune: true })).codes).toContain('empty-file');
  expect((await stored(site, id)).status).toBe('publish');
});

it('`author` may be an e-mail address, as far as the role sees them', async () => {
  const { id } = site.account('author');
  const { email } = await site.rest('GET', `/wp/v2/users/${id}?context=edit`);
  for (const role of ['administrator', 'author', 'editor'] as const) {
    const blog = await openBlog(site, { [`content/by-${role}.md`]: post({ author: email.toUpperCase() }) }, { role });
    const { first } = await blog.publish();
    if (role === 'editor') expect(first.messages[0].text).toContain('only to an Administrator');
    else expect([first.messages, (await stored(site, first.id)).author]).toEqual([[], id]);
  }
});

it("a category's description is set when it is made, and a later difference is named", async () => {
  const file = (description) => post({ categories: [{ name: 'Tea', description }] });
  const blog = await openBlog(site, { 'content/tea.md': file('Leaves & <water>') });
  const { first, codes } = await blog.publish();
  const route = `/wp/v2/categories/${(await stored(site, first.id)).categories[0]}`;
  expect([codes, (await site.rest('GET', route)).description]).toEqual([[], 'Leaves &amp; &lt;water&gt;']);
  expect((await blog.publish()).codes).toEqual([]);
  blog.write('content/tea.md', file('Other'));
  expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([['term-description'], []]);
});

it('`-` is a post on standard input, with the slug of its title and the images of the current folder', async () => {
  const blog = project({ 'dot.png': png(2) });
  const piped = async (command, input) => (await blog.run([command, '-', '--json'], { input })).json.posts[0];
  const text = '\ufeff# Piped in\r\n\r\n![Dot](dot.png)\r\n';
  expect(await piped('publish', text)).toMatchObject({ file: '-', slug: 'piped-in', uploads: ['dot.png'] });
  expect(await piped('publish', `${text}\nMore.`)).toMatchObject({ action: 'updated', changed: ['content'] });
  expect(await piped('render', post({ slug: 'given' }))).toMatchObject({ slug: 'given' });
  expect((await piped('check', 'No title.')).messages).toMatchObject([{ code: 'no-slug' }]);
});

it('delete --id trashes a post of any type', async () => {
  const { id } = await site.rest('POST', '/wp/v2/pages', { title: 'By ID', status: 'publish' });
  const blog = project({});
  const remove = async (...args) => (await blog.run(['delete', ...args, '--json'])).json;
  expect((await remove('--id', String(id))).posts).toMatchObject([{ id, type: 'page', action: 'trashed' }]);
  for (const [args, code] of [
    [['--id', String(id)], 'already-trashed'],
    [['--id', '999999'], 'not-found'],
    [['by-id', '--id', '1'], 'usage'],
  ])
    expect((await remove(...args)).messages).toMatchObject([{ code }]);
});
