import { expect, it } from 'vitest';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { openBlog, post, stored, termNames } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { withPlugin } from './support/stand-ins.ts';

// A new post's draft is sent while its new terms are created. They go with the write that publishes it.

const site = useSite();
const termsOf = async (id) => [await termNames(site, id, 'categories'), await termNames(site, id, 'tags')];

async function expectSettled(blog) {
  expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([[], []]);
}

it('a new, live post with new terms takes five round trips, and has them all', async () => {
  await site.rest('POST', '/wp/v2/tags', { name: 'Old' });
  const blog = await openBlog(site, { 'content/quick.md': post({ categories: ['Fresh'], tags: ['Old', 'New'] }) });
  blog.proxy.latency = 50;
  const { first, codes } = await blog.publish();
  expect([first.action, first.status, codes]).toEqual(['created', 'publish', []]);
  expect(blog.proxy.roundTrips).toBeLessThanOrEqual(5);
  expect(first.terms.map(({ state }) => state)).toEqual(['created', 'existing', 'created']);
  expect(await termsOf(first.id)).toEqual([['Fresh'], ['New', 'Old']]);
  blog.proxy.latency = 0;
  await expectSettled(blog);
  expect((await undo(undefined, blog.settings)).summary).toEqual({ trashed: 1 });
});

it('the stamp has the ID of such a term, so renaming it makes no second one', async () => {
  const blog = await openBlog(site, { 'content/renamed.md': post({ tags: ['Before'] }) });
  const { id } = (await blog.publish()).first;
  await site.rest('POST', `/wp/v2/tags/${(await stored(site, id)).tags[0]}`, { name: 'After', slug: 'after' });
  blog.write('content/renamed.md', post({ tags: ['Before', 'Old'] }));
  expect((await blog.publish()).codes).toEqual(['term-renamed']);
  expect(await termNames(site, id, 'tags')).toEqual(['After', 'Old']);
});

it.each([
  ['terms', ({ body }) => String(body).includes('"name"')],
  ['publishing', ({ body }) => String(body).includes('"status":"publish"')],
])('a run that ends at the %s request leaves a draft, which the next run finishes', async (name, isCutOff) => {
  const blog = await openBlog(site, { [`content/${name}.md`]: post({ categories: [name], tags: ['Old', name] }) });
  const refusal = { status: 401, body: JSON.stringify({ code: 'incorrect_password', message: 'No.' }) };
  let draftSent: Promise<unknown> | undefined;
  blog.proxy.handler = async (request, forward) => {
    if (String(request.body).includes('"status":"draft"')) draftSent = forward();
    if (!isCutOff(request)) return undefined;
    await expect.poll(() => !!draftSent).toBe(true);
    await draftSent;
    return refusal;
  };
  expect((await blog.publish()).actions).toEqual(['failed']);
  blog.proxy.handler = undefined;
  const { first, codes } = await blog.publish();
  expect([first.action, first.status, codes]).toEqual(['updated', 'publish', []]);
  expect(await termsOf(first.id)).toEqual([[name], ['Old', name]]);
  await expectSettled(blog);
});

it('a term that the site will not create is named, and added once it can be', async () => {
  const repair = await withPlugin(
    site,
    `add_filter('pre_insert_term', fn ($name) => str_starts_with($name, 'Banned') ? new WP_Error('no', 'No.', ['status' => 400]) : $name);`,
  );
  const blog = await openBlog(site, {
    'content/banned.md': post({ categories: ['Banned'], tags: ['Banned', 'Fine'] }),
  });
  const { first, codes } = await blog.publish();
  expect([first.action, first.status, codes]).toEqual(['created', 'publish', ['term-refused', 'term-refused']]);
  expect(await termsOf(first.id)).toEqual([['Uncategorized'], ['Fine']]);
  await repair();
  expect((await blog.publish()).actions).toEqual(['updated']);
  expect(await termsOf(first.id)).toEqual([['Banned'], ['Banned', 'Fine']]);
});

it('a new term that the site does not store on the post keeps failing until it does', async () => {
  const repair = await withPlugin(
    site,
    `add_action('set_object_terms', fn ($id, $_, $__, $name) => $name === 'post_tag' && wp_remove_object_terms($id, 'lost', $name), 10, 4);`,
  );
  const blog = await openBlog(site, { 'content/lost.md': post({ tags: ['lost'] }) });
  const failed = { action: 'failed', messages: [{ text: expect.stringContaining('without its tags') }] };
  expect([(await blog.publish()).first, (await blog.publish()).first]).toMatchObject([failed, failed]);
  await repair();
  expect(await termNames(site, (await blog.publish()).first.id, 'tags')).toEqual(['lost']);
  await expectSettled(blog);
});
