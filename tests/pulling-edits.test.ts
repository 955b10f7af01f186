import { expect, test } from 'vitest';
import { editText, png, post, stored } from './support/blog.ts';
import { startSite, useSite } from './support/index.ts';
import { POLYLANG, POLYLANG_PRO } from './support/plugins.ts';
import { openPuller, paragraphs, write } from './support/pulling.ts';

const site = useSite({
  plugins: { colour: `register_post_meta('post', 'colour', ['show_in_rest' => true, 'single' => true]);` },
});
const ads = { unit: { kind: 'adsense', client: 'ca-pub-1', slot: '2' } };

const OWN = `---
# For the spring issue.
title: Own # keep it short
description: A summary.
tags:
  - one
mood: cheerful
source: https://example.com/origin
---

A _first_ paragraph, wrapped
by hand, with a [link][ref] and a note.[^why]

<!-- check this -->

Part
----

![Shot](../art/shot.png)

<!-- ad -->

* See [[other]] too.
* The end.

Closing words.

[ref]: https://example.com/
[^why]: Because _I_ said so.
`;

test("the site's edits come into the author's file, and nothing else changes", async () => {
  const files = {
    'content/any-name/own.md': OWN,
    'content/art/shot.png': png(1),
    'content/other.md': post({ title: 'Other' }),
  };
  const blog = await openPuller(site, files, { ads });
  const { id } = (await blog.publish()).of('own');
  expect((await blog.pull({ id: [id] })).summary).toEqual({ unchanged: 1 });
  expect(blog.read('content/any-name/own.md')).toBe(OWN);

  await editText(site, id, 'wrapped', 'folded');
  await editText(site, id, 'The end.', 'The very end.');
  await editText(site, id, '<!-- wp:image', `${paragraphs('Added.')}\n\n<!-- wp:image`);
  const tag = await site.rest('POST', '/wp/v2/tags', { name: 'two' });
  const { tags, meta } = await stored(site, id);
  const footnotes = meta.footnotes.replace('said', 'say');
  await site.rest('POST', `/wp/v2/posts/${id}`, {
    title: 'Own: more',
    excerpt: 'Better.',
    tags: [...tags, tag.id],
    sticky: true,
    meta: { footnotes },
  });

  const report = await blog.pull({ id: [id] });
  expect(report.first).toMatchObject({ action: 'updated', file: 'content/any-name/own.md', messages: [] });
  expect(blog.text('content/any-name/own.md')).toBe(
    OWN.replace('wrapped', 'folded')
      .replace('The end', 'The very end')
      .replace('![Shot]', 'Added.\n\n![Shot]')
      .replace('said', 'say')
      .replace('title: Own', 'title: "Own: more"')
      .replace('A summary.', 'Better.')
      .replace('  - one\n', '  - one\n  - two\n')
      .replace('origin\n', 'origin\nsticky: true\n'),
  );
  expect(Object.keys(blog.files())).toHaveLength(3);
  expect((await blog.publish()).summary).toEqual({ unchanged: 2 });
  expect(blog.proxy.writes).toHaveLength(0);

  blog.edit('content/any-name/own.md', 'Closing', 'Last');
  expect((await blog.publish()).of('own')).toMatchObject({
    action: 'updated',
    ads: ['after-first-h2', 'manual', 'bottom'],
  });
  expect((await stored(site, id)).content).toMatch(/folded[\s\S]*Added[\s\S]*Last words/);

  const fresh = await openPuller(site, {}, { ads });
  await fresh.pull({ id: [id] });
  const text = fresh.text('content/posts/own.md');
  expect(text).toContain('source: https://example.com/origin\n---');
  expect(text.match(/<!-- ad -->|adsbygoogle|blogv|Source:/g)).toEqual(['<!-- ad -->']);
  expect(text).toContain('![Shot](images/shot.png)\n\n<!-- ad -->\n\n- See');
  expect((await fresh.publish()).summary).toEqual({ unchanged: 1 });
  expect(fresh.proxy.writes).toHaveLength(0);
});

test('a conflict shows both sides and leaves the file; --force takes the site and saves a copy', async () => {
  const blog = await openPuller(site, { 'content/both.md': post({ title: 'Both' }, 'First.') });
  const { id } = (await blog.publish()).first;
  await editText(site, id, 'First.', 'Theirs.');
  blog.edit('content/both.md', 'First.', 'Mine.');
  const mine = blog.read('content/both.md');
  expect((await blog.publish()).actions).toEqual(['conflict']);

  expect((await blog.pull({ id: [id] })).first).toMatchObject({
    action: 'conflict',
    changes: [{ field: 'content', site: 'Theirs.', file: 'Mine.', conflict: true }],
  });
  expect((await blog.pull({ id: [id], force: true, dryRun: true })).summary).toEqual({ updated: 1 });
  expect(blog.read('content/both.md')).toBe(mine);

  const { first } = await blog.pull({ id: [id], force: true });
  expect(blog.text('content/both.md')).toBe(mine.replace('Mine', 'Theirs'));
  expect(blog.read(/\.blog\S+\.md/.exec(first.messages[0].text)?.[0] ?? '')).toBe(mine);
  expect((await blog.publish()).actions).toEqual(['unchanged']);
  blog.edit('content/both.md', 'Theirs.', 'Ours.');
  expect((await blog.publish()).actions).toEqual(['updated']);
});

test("the file's change to another field stays, and is still published", async () => {
  const blog = await openPuller(site, { 'content/apart.md': post({ title: 'Apart' }, 'First.') });
  const { id } = (await blog.publish()).first;
  blog.edit('content/apart.md', 'First.', 'Mine.');
  expect(await blog.pull({ id: [id] })).toMatchObject({ summary: { unchanged: 1 }, codes: ['unpublished-changes'] });
  await site.rest('POST', `/wp/v2/posts/${id}`, { title: 'Retitled', status: 'private' });
  await blog.pull({ id: [id] });
  expect(blog.text('content/apart.md')).toBe('---\ntitle: Retitled\nstatus: private\n---\n\nMine.\n');
  expect((await blog.publish({ dryRun: true })).first.changes).toMatchObject([{ field: 'content' }]);
  await blog.publish();
  expect(await stored(site, id)).toMatchObject({ title: 'Retitled', content: expect.stringContaining('Mine.') });
});

test('a file is found by its post, also after a new slug on the site', async () => {
  const blog = await openPuller(site, {
    'content/top.md': post({ title: 'Top', type: 'page' }),
    'content/below.md': post({ title: 'Below', type: 'page', parent: 'top.md' }),
    'content/by-slug.md': post({ title: 'By slug', type: 'page', parent: 'top' }),
  });
  const { id } = (await blog.publish()).of('top');
  await site.rest('POST', `/wp/v2/pages/${id}`, { slug: 'summit' });
  expect((await blog.pull({ id: [id] })).summary).toEqual({ updated: 3 });
  expect(Object.keys(blog.files())).toHaveLength(3);
  expect(blog.read('content/top.md')).toContain('slug: summit\n');
  expect((await blog.publish()).summary).toEqual({ unchanged: 3 });
  expect(blog.proxy.writes).toHaveLength(0);
});

test('a slug that has passed to another post does not mix the two up', async () => {
  const blog = await openPuller(site, { 'content/hello.md': post({ title: 'Old hello' }, 'Old.') });
  const old = (await blog.publish()).first;
  await site.rest('POST', `/wp/v2/posts/${old.id}`, { slug: 'hello-old' });
  const { id } = await write(site, { title: 'Hello' });
  const clone = await openPuller(site, {}, { project: blog.settings.project });
  await clone.pull({ id: [old.id, id] });
  const report = await clone.publish();
  expect(report.summary).toEqual({ unchanged: 2 });
  expect([report.of('/hello.md').id, report.of('/hello-old.md').id]).toEqual([id, old.id]);
});

test("a stranger's post with the file's slug is a conflict, unless it says the same", async () => {
  const ids = [
    (await write(site, { title: 'Alike', content: 'Text.' })).id,
    (await write(site, { title: 'Unlike' })).id,
  ];
  const blog = await openPuller(site, {
    'content/alike.md': post({ title: 'Alike' }),
    'content/unlike.md': post({ title: 'Unlike' }, 'Else.'),
  });
  expect((await blog.pull({ id: ids })).posts.map(({ action }) => action)).toEqual(['updated', 'conflict']);
  expect((await blog.publish()).actions).toEqual(['unchanged', 'conflict']);
});

test('a broken file does not get a twin', async () => {
  const blog = await openPuller(site, { 'content/fragile.md': post({ title: 'Fragile' }) });
  const { id } = (await blog.publish()).first;
  blog.edit('content/fragile.md', 'title:', 'status: nonsense\ntitle:');
  expect((await blog.pull({ id: [id] })).codes).toEqual(['invalid-value', 'broken-file']);
  expect(Object.keys(blog.files())).toEqual(['content/fragile.md']);
});

test('TOML, a heading for a title and Windows line ends all stay', async () => {
  const own = '+++\r\ndraft = true # for now\r\n\r\n[extra]\r\nx = 1\r\n+++\r\n\r\n# Dialect\r\n\r\nFirst.\r\n';
  const blog = await openPuller(site, { 'content/dialect.md': own });
  const { id } = (await blog.publish()).first;
  await editText(site, id, 'First.', 'Second.');
  await site.rest('POST', `/wp/v2/posts/${id}`, { title: 'Accent', status: 'publish' });
  await blog.pull({ id: [id] });
  expect(blog.text('content/dialect.md')).toBe(
    own.replace('true', 'false').replace('Dialect', 'Accent').replace('First', 'Second'),
  );
  expect((await blog.publish()).actions).toEqual(['unchanged']);
});

test('a custom field that the file sets comes in too', async () => {
  const blog = await openPuller(site, { 'content/tinted.md': '---\nmeta:\n  colour: red # warm\n---\nText.\n' });
  const { id } = (await blog.publish()).first;
  await site.rest('POST', `/wp/v2/posts/${id}`, { meta: { colour: 'blue' } });
  await blog.pull({ id: [id] });
  expect(blog.text('content/tinted.md')).toBe('---\nmeta:\n  colour: blue # warm\n---\nText.\n');
  expect((await blog.publish()).first).toMatchObject({ action: 'unchanged', messages: [] });
});

test('on a site with languages, each file has its own', async () => {
  const spoken = await startSite({ plugins: { polylang: POLYLANG, pro: POLYLANG_PRO } });
  const tags = ['Go'];
  await (
    await openPuller(spoken, { 'content/en/hi.md': post({ tags }, 'Hi.'), 'content/ko/hi.md': post({ tags }, '안녕.') })
  ).publish();
  const blog = await openPuller(spoken, { 'content/posts/ko/.keep': '' });
  expect((await blog.pull()).files).toEqual(['content/posts/hi.md', 'content/posts/ko/hi.md']);
  expect(blog.text('content/posts/ko/hi.md')).toMatch(/slug: hi\n[\s\S]*tags: \[Go\]\n---/);
  expect((await blog.publish()).summary).toEqual({ unchanged: 2 });
  blog.edit('content/posts/ko/hi.md', '안녕', '안녕하세요');
  expect((await blog.publish({ dryRun: true })).of('ko/hi.md').changes).toMatchObject([{ field: 'content' }]);
});

test('a pulled file with a new slug and a new text is a second post, and says so', async () => {
  const { id } = await write(site, { slug: 'left-behind', content: paragraphs('Left.') });
  const blog = await openPuller(site, {});
  const { file } = (await blog.pull({ id: [id] })).first;
  blog.edit(file, 'slug: left-behind', 'slug: gone-ahead');
  blog.edit(file, 'Left.', 'Ahead.');
  expect((await blog.publish({ dryRun: true })).codes).toEqual(['second-post']);
});
