import { expect, test } from 'vitest';
import { openBlog, post, stored, termNames } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { CO_AUTHORS_PLUS, WOOCOMMERCE } from './support/plugins.ts';

const site = useSite({ plugins: { authors: CO_AUTHORS_PLUS, shop: WOOCOMMERCE } });
const userId = async (role) => (await site.rest('GET', '/wp/v2/users/me', undefined, role)).id;

test('beside Co-Authors Plus, an Editor sets the author and an Author does not', async () => {
  await site.rest('POST', '/wp/v2/posts', { title: 'Earlier', status: 'publish' });
  const blog = await openBlog(site, { 'content/a.md': post({ author: 'author' }) }, { role: 'editor' });
  const { first, codes } = await blog.publish();
  expect([codes, (await stored(site, first.id)).author]).toEqual([[], await userId('author')]);
  blog.write('content/a.md', post({ author: 'editor' }));
  expect((await blog.publish()).codes).toEqual(['byline-kept']);
  expect((await stored(site, first.id)).author).toBe(await userId('editor'));
  expect(await blog.publish()).toMatchObject({ actions: ['unchanged'], codes: [] });

  const other = await openBlog(site, { 'content/b.md': post({ author: 'editor' }) }, { role: 'author' });
  expect(await other.publish()).toMatchObject({ actions: ['created'], codes: ['author-not-set'] });
});

test('a new WooCommerce product gets its new category, with no warning', async () => {
  const blog = await openBlog(site, {
    'content/tea.md': post({ type: 'product', taxonomies: { product_cat: ['Tea'] } }),
  });
  const { first, codes } = await blog.publish();
  expect([codes, await termNames(site, first.id, 'product_cat')]).toEqual([[], ['Tea']]);
});
