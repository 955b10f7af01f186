import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { png, post } from './support/blog.ts';
import { createProject, startProxy, useSite } from './support/index.ts';
import { openPuller, upload, write } from './support/pulling.ts';

const site = useSite();

test('names stay inside the folder, and replace no file', async () => {
  const image = await upload(site, 'safe.png', png(9));
  const made = await write(site, {
    title: 'Names',
    content: `<img src="${image.source_url}" class="wp-image-${image.id}"> <a href="../../report.pdf">x</a>`,
  });
  const other = await write(site, { title: 'Taken' });
  const blog = await openPuller(site, {
    'content/posts/taken.md': post({ slug: 'unrelated' }),
    'content/posts/images/up.png': 'mine',
  });
  blog.proxy.handler = async ({ path }, forward) => {
    if (path.includes('up.png')) return { status: 200, body: png(9) };
    const reply = await forward();
    const body = String(reply.body)
      .replaceAll('"slug":"names"', '"slug":"..%2f..%2f..%2fout"')
      .replaceAll('safe.png', '..%2f..%2f..%2fup.png');
    return { ...reply, body: body.replaceAll(site.url.slice(7), blog.proxy.url.slice(7)) };
  };
  await blog.pull({ id: [made.id, other.id] });
  expect(readdirSync(blog.root)).toEqual(['content']);
  expect(Object.keys(blog.files()).sort()).toEqual(
    [`images/up-${image.id}.png`, 'images/up.png', 'out.md', `taken-${other.id}.md`, 'taken.md'].map(
      (name) => `content/posts/${name}`,
    ),
  );
  expect(blog.read('content/posts/images/up.png')).toBe('mine');
  expect(blog.read('content/posts/out.md')).toContain(`[x](${blog.proxy.url}/report.pdf)`);
});

test('nothing is written through a link', async () => {
  const { id } = await write(site, { title: 'Linked' });
  const [blog, outside] = [await openPuller(site, {}), createProject({})];
  mkdirSync(blog.path('content'));
  symlinkSync(outside.root, blog.path('content/posts'));
  expect((await blog.pull({ id: [id] })).codes).toEqual(['symbolic-link']);
  expect(readdirSync(outside.root)).toEqual([]);
});

test('a library on another host gets no credentials, and a lost image keeps its address', async () => {
  const [here, gone] = [await upload(site, 'here.png', png(10)), await upload(site, 'gone.png', png(11))];
  const cdn = await startProxy(site, async ({ path }) => (path.includes('gone') ? { status: 404 } : undefined));
  const content = [here, gone].map(
    ({ id, source_url }) => `<img class="wp-image-${id}" src="${source_url.replace(site.url, cdn.url)}" alt="x">`,
  );
  const { id } = await write(site, { title: 'Offloaded', content: content.join('\n\n') });
  const blog = await openPuller(site, {});
  blog.proxy.handler = async ({ route }, forward) => {
    const reply = await forward();
    return route === '/wp/v2/media'
      ? { ...reply, body: String(reply.body).replaceAll(blog.proxy.url.slice(7), cdn.url.slice(7)) }
      : reply;
  };
  expect((await blog.pull({ id: [id] })).codes).toEqual(['image-not-downloaded']);
  expect(cdn.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
  expect(blog.read('content/posts/offloaded.md')).toContain('![x](images/here.png)');
  expect(blog.read('content/posts/offloaded.md')).toContain(`![x](${cdn.url}/`);
});
