import { rmSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { pullPosts } from '../packages/core/src/pull/pull.ts';
import { deletePost } from '../packages/core/src/sync/write/delete.ts';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { openBlog, png, post, stored, termNames } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { everPublic, PUBLIC_LOG, rowsWith, withPlugin } from './support/stand-ins.ts';

const site = useSite({ plugins: { log: PUBLIC_LOG } });
const onQuery = (code: string) => `add_action('pre_get_posts', function ($q) { if (!is_admin()) { ${code} } });`;
const asFreshClone = (blog) => rmSync(blog.path('.blog'), { recursive: true, force: true });
const HIDE_ASIDES = `$q->set('cat', '-' . get_option('asides'));`;

beforeAll(async () => {
  await site.php(`update_option('asides', wp_insert_term('Asides', 'category')['term_id']);`);
});

describe('a post that a filter hides is updated, and never copied in public', () => {
  it.each([
    ['category', HIDE_ASIDES, {}],
    ['category-draft', HIDE_ASIDES, { status: 'draft' }],
    ['category-reserved', HIDE_ASIDES, { slug: '404' }],
    ['home', `if ($q->is_home()) ${HIDE_ASIDES}`, {}],
    ['type', `$q->set('post_type', 'post');`, { type: 'page', categories: undefined }],
    ['status', `$q->set('post_status', 'publish');`, { status: 'private' }],
    ['id', `$q->set('post__not_in', [(int) get_option('hidden_id')]);`, {}],
    ['unpaged', `$q->set('posts_per_page', -1);`, {}],
    ['everything', `$q->set('post__in', [0]);`, {}],
  ])('by %s', { tags: ['long'] }, async (name, code, more) => {
    const fields = JSON.parse(JSON.stringify({ categories: ['Asides'], ...more }));
    const [file, words] = [`content/by-${name}.md`, `Hidden by ${name}.`];
    const blog = await openBlog(site, { [file]: post(fields, words), [`content/beside-${name}.md`]: 'Beside.' });
    const { id } = (await blog.publish({ paths: [file] })).first;
    await site.php(`update_option('hidden_id', $input);`, id);
    await withPlugin(site, onQuery(code));
    blog.write(file, post(fields, `${words} Again.`));
    const edited = (await blog.publish({ paths: name === 'home' ? ['content'] : [file] })).of(file);
    expect(edited).toMatchObject({ action: 'updated', id });
    if (name !== 'home') expect(edited.messages.at(-1).text).toContain('pre_get_posts');
    expect([(await blog.publish({ paths: [file] })).actions, blog.proxy.writes]).toEqual([['unchanged'], []]);
    expect(await rowsWith(site, words)).toHaveLength(1);
    expect(await everPublic(site, words)).toEqual(fields.status ? [] : [id]);
  });

  it('although its slug has changed and the search is turned off', async () => {
    const blog = await openBlog(site, { 'content/sought.md': 'Sought.' });
    const { id } = (await blog.publish()).first;
    await site.rest('POST', `/wp/v2/posts/${id}`, { slug: 'moved' });
    await withPlugin(site, `add_filter('posts_search', fn ($sql) => $sql ? ' AND 1=0' : $sql);`);
    expect((await blog.publish()).first).toMatchObject({ action: 'unchanged', id });
    expect(await everPublic(site, 'Sought.')).toEqual([id]);
  });

  it('in any batch of a large run', { tags: ['long'] }, async () => {
    await withPlugin(site, `wp_defer_term_counting(true); ${onQuery(HIDE_ASIDES)}`);
    const text = post({ categories: ['Asides'] }, 'One of many.');
    const blog = await openBlog(
      site,
      Object.fromEntries(Array.from({ length: 27 }, (_, n) => [`content/many-${n}.md`, text])),
    );
    await blog.publish();
    asFreshClone(blog);
    expect((await blog.publish()).summary).toEqual({ unchanged: 27 });
    expect(await everPublic(site, 'One of many.')).toHaveLength(27);
  });

  it('after the reply to its create was lost', async () => {
    await withPlugin(site, onQuery(HIDE_ASIDES));
    const blog = await openBlog(site, { 'content/lost.md': post({ categories: ['Asides'] }, 'Lost reply.') });
    blog.proxy.handler = async ({ method }, forward) => {
      if (method !== 'POST') return undefined;
      blog.proxy.handler = undefined;
      await forward();
      return 'drop';
    };
    const { first } = await blog.publish();
    expect(first).toMatchObject({ action: 'created', slug: 'lost', status: 'publish' });
    expect([(await rowsWith(site, 'Lost reply.')).length, await everPublic(site, 'Lost reply.')]).toEqual([
      1,
      [first.id],
    ]);
  });
});

it('a hidden post is named, and can be undone, pulled, deleted and pruned', async () => {
  await withPlugin(site, onQuery(HIDE_ASIDES));
  const text = (words: string) => post({ categories: ['Asides'] }, words);
  const blog = await openBlog(site, {
    'content/aside.md': text('Aside.'),
    'content/gone.md': text('Gone.'),
    'content/stays.md': 'Stays.',
  });
  const created = await blog.publish();
  const { id } = created.of('aside');
  expect(created.codes).toEqual(['post-hidden', 'post-hidden']);
  expect((await blog.publish({ dryRun: true })).summary).toEqual({ unchanged: 3 });
  const clone = await openBlog(site, { 'content/aside.md': text('Aside.') }, { project: blog.settings.project });
  expect((await clone.publish({ dryRun: true })).first).toMatchObject({ id, action: 'unchanged' });
  blog.write('content/aside.md', text('Changed.'));
  await blog.publish();
  expect((await undo(undefined, blog.settings)).summary).toEqual({ updated: 1 });
  blog.remove('content/gone.md');
  expect((await blog.publish({ prune: true })).of('gone').action).toBe('trashed');

  const other = await openBlog(site, {});
  expect((await pullPosts(undefined, other.settings, { id: [id] })).posts).toMatchObject([{ id, action: 'created' }]);
  expect((await other.publish({ dryRun: true })).first).toMatchObject({ id, action: 'unchanged' });
  expect((await deletePost('aside', other.settings)).posts).toMatchObject([{ id, action: 'trashed' }]);
});

it('a post that nothing can find is not made again, on any run', async () => {
  const { id } = await site.rest('POST', '/wp/v2/posts', { slug: 'buried', title: 'Buried' });
  await withPlugin(
    site,
    `${onQuery(`$q->set('post__not_in', [${id}]);`)}
    add_filter('rest_pre_dispatch', fn ($result, $_, $request) => $request->get_route() === '/wp/v2/posts/${id}' ? new WP_Error('rest_forbidden', 'No.', ['status' => 403]) : $result, 10, 3);`,
  );
  const blog = await openBlog(site, { 'content/buried.md': 'Buried.' });
  const { actions, codes } = await blog.publish({ force: true });
  expect([actions, codes]).toEqual([['failed'], ['post-hidden']]);
  expect([await rowsWith(site, 'Buried.'), await everPublic(site, 'Buried.')]).toEqual([[], []]);
});

it('pages of two posts without totals, and sticky posts in every list, lose nothing', async () => {
  const files = Object.fromEntries(
    [1, 2, 3, 4, 5].map((n) => [`content/paged-${n}.md`, post({ sticky: n === 1 }, `Paged ${n}.`)]),
  );
  const blog = await openBlog(site, files);
  await blog.publish();
  await withPlugin(
    site,
    onQuery(`$q->set('posts_per_page', 2); $q->set('no_found_rows', true); $q->set('ignore_sticky_posts', false);`),
  );
  expect([(await blog.publish()).summary, blog.proxy.writes]).toEqual([{ unchanged: 5 }, []]);
});

it("a slug that the site's language spells in its own way is the usual conflict", async () => {
  await withPlugin(site, `add_filter('locale', fn () => 'de_DE');`);
  const { id } = await site.rest('POST', '/wp/v2/posts', { slug: 'ueber-uns', title: 'Wir', status: 'publish' });
  const blog = await openBlog(site, { 'content/über-uns.md': 'Unser Text.', 'content/größe.md': 'Frei.' });
  for (const dryRun of [true, false]) {
    const report = await blog.publish({ dryRun });
    expect(report.of('über-uns.md')).toMatchObject({ action: 'conflict', id, messages: [{ code: 'foreign-post' }] });
    expect(report.of('größe.md').action).toBe('created');
  }
  expect([await rowsWith(site, 'Unser Text.'), await everPublic(site, 'Unser Text.')]).toEqual([[], []]);
  expect((await blog.publish({ force: true })).actions).toEqual(['unchanged', 'updated']);
});

it('hidden terms and media are used, not made again', async () => {
  const fields = { categories: ['Veiled'], tags: ['veiled'] };
  const blog = await openBlog(site, { 'content/veil.md': post(fields, '![x](x.png)'), 'content/x.png': png(7) });
  const first = await stored(site, (await blog.publish()).first.id);
  const remove = await withPlugin(
    site,
    `${onQuery(`if ($q->get('post_type') === 'attachment') $q->set('post__in', [0]);`)}
    foreach (['category', 'post_tag'] as $name) add_filter("rest_{$name}_query", fn ($args) => ['include' => [999999]] + $args);`,
  );
  blog.write('content/second-veil.md', post(fields, '![x](x.png)'));
  const report = await blog.publish();
  expect(report.summary).toEqual({ created: 1, unchanged: 1 });
  await remove();
  expect(await stored(site, report.of('second-veil').id)).toMatchObject({
    categories: first.categories,
    tags: first.tags,
  });
  expect([await termNames(site, first.id, 'tags'), (await site.rest('GET', '/wp/v2/media')).length]).toEqual([
    ['veiled'],
    1,
  ]);
});
