/** @module-tag long */
import { expect, test } from 'vitest';
import { png } from './support/blog.ts';
import { createProject, useSite } from './support/index.ts';
import { upload } from './support/pulling.ts';

const old = useSite();
const fresh = useSite();

const SHOWN = 'Write &#091;gallery] or {{&lt; x &gt;}}.';
const list = (site, type) => site.rest('GET', `wp/v2/${type}?status=any&context=edit&per_page=100&_embed`);
const bySlug = async (site, type) => Object.fromEntries((await list(site, type)).map((post) => [post.slug, post]));
const termsOf = (post) => post._embedded['wp:term'].flat().map(({ name, slug }) => `${name} ${slug}`);

test("another WordPress's API, its feed and its export", async () => {
  const create = (route, body) => old.rest('POST', `wp/v2/${route}`, body);
  const image = await upload(old, 'boat.png', png(1));
  const travel = await create('categories', { name: 'Travel' });
  const sea = await create('categories', { name: 'Sea', parent: travel.id });
  const tea = await create('tags', { name: 'Green tea', slug: 'tea' });
  await create('posts', {
    title: 'Fish & chips',
    slug: 'fish',
    status: 'publish',
    date: '2020-05-06T07:08:09',
    content: `${SHOWN}<script>alert(1)</script>\n\n<img src="${image.source_url}" alt="Boat">`,
    categories: [sea.id],
    tags: [tea.id],
    featured_media: image.id,
  });
  await create('posts', { title: 'Locked', status: 'publish', password: 'word', content: 'Hidden.' });
  await create('posts', { title: 'Album', status: 'private', content: `[gallery ids="${image.id}"]` });
  const about = await create('pages', { title: 'About', status: 'publish', content: 'Us.' });
  await create('pages', { title: 'Team', slug: 'team', status: 'pending', parent: about.id, content: 'Them.' });

  // The home page leads to the API.
  const reader = createProject({}, fresh.env('editor'));
  const first = await reader.run(['import', old.url]);
  expect([first.code, first.stdout]).toEqual([
    0,
    expect.stringMatching(/^created +content\/posts\/fish\.md.*\n.*<script>.*\nFiles: 1 created\.\n$/),
  ]);
  expect(first.stderr).toContain('a visitor cannot read the text: 1');
  expect(await reader.run(['import', old.url])).toMatchObject({ code: 0, stdout: '', stderr: '' });
  const viaFeed = await reader.run(['import', `${old.url}/?feed=rss2`, '--dry-run', '--json']);
  expect(viaFeed.json.posts.map(({ title }) => title)).toEqual(['Protected: Locked']);

  expect((await reader.run(['publish', 'content', '--json'])).json.summary).toEqual({ created: 1 });
  const { fish: draft } = await bySlug(fresh, 'posts');
  expect(draft).toMatchObject({ status: 'draft', date_gmt: '2020-05-06T07:08:09', featured_media: expect.any(Number) });
  expect(termsOf(draft)).toEqual(['Sea sea', 'Green tea green-tea']);
  expect(draft.content.rendered).toContain(`wp-image-${draft.featured_media}`);
  expect(draft.content.rendered.replace(/<[^>]*>/g, '')).toMatch(
    /Write \[gallery\] or \{\{&lt; x &gt;\}\}\..*Source: /s,
  );
  expect(draft.content.raw).not.toContain('alert');
  await fresh.php(
    `wp_delete_post(${draft.id}, true); foreach (get_terms(['hide_empty' => false]) as $term) wp_delete_term($term->term_id, $term->taxonomy);`,
  );

  const xml = await old.php(
    `require_once ABSPATH . 'wp-admin/includes/export.php'; ob_start(); @export_wp(); return ob_get_clean();`,
  );
  const mover = createProject({ 'export.xml': xml }, fresh.env('editor'));
  const moved = await mover.run(['import', 'export.xml', '--json'], { env: { BLOG_ALLOW_PRIVATE_HOSTS: 'true' } });
  expect(moved.json.summary).toEqual({ created: 5 });
  await mover.run(['publish', 'content']);
  const [{ fish, album, locked }, pages] = [await bySlug(fresh, 'posts'), await bySlug(fresh, 'pages')];
  expect(fish).toMatchObject({ status: 'publish', date: '2020-05-06T07:08:09', featured_media: draft.featured_media });
  expect(termsOf(fish)).toEqual(['Sea sea', 'Green tea tea']);
  expect((await fresh.rest('GET', `wp/v2/categories/${fish.categories[0]}`)).parent).toBeGreaterThan(0);
  expect(fish.content.raw).not.toContain(old.url);
  expect(album.status).toBe('private');
  expect(album.content.raw).toContain(`[gallery ids="${fish.featured_media}"]`);
  expect(locked?.status).not.toBe('publish');
  expect(pages.team).toMatchObject({ status: 'pending', parent: pages.about.id });
});
