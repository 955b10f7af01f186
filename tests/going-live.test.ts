import { describe, expect, it } from 'vitest';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { openBlog, png, post, stored, termNames } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { everPublic, PUBLIC_LOG, rowsWith, withPlugin } from './support/stand-ins.ts';

// Every post is stored whole as a draft, and checked, before it gets its status.

/** Records what a plugin that mails subscribers would read. */
const HOOK_LOG = `add_action('publish_post', fn ($id, $post) => add_option("hook_saw_$id", [
  'password' => $post->post_password,
  'categories' => wp_get_post_categories($id, ['fields' => 'names']),
  'tags' => wp_get_post_tags($id, ['fields' => 'names']),
  'image' => has_post_thumbnail($id),
  'text' => $post->post_content . get_post_meta($id, 'footnotes', true),
], '', false), 10, 2);`;

const site = useSite({
  plugins: { 'hook-log': HOOK_LOG, 'public-log': PUBLIC_LOG },
});
const termsOf = async (id) => [await termNames(site, id, 'categories'), await termNames(site, id, 'tags')];
const hookSaw = (ids) => site.php('return array_map(fn ($id) => get_option("hook_saw_$id"), $input);', ids);
const goesLive = ({ body }) => String(body).includes('"status":"publish"');

function signal() {
  let give: (value?: unknown) => void = () => undefined;
  const given = new Promise((resolve) => {
    give = resolve;
  });
  return { give, given };
}

async function expectSettled(blog) {
  expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([[], []]);
}

describe('the hook publish_post sees', () => {
  it('the terms, image and footnote of each of 30 new posts', async () => {
    const numbers = Array.from({ length: 30 }, (_, index) => index + 10);
    const file = (n) =>
      post({ categories: ['Seen'], tags: [`seen-${n}`], image: 'x.png' }, `Text.[^1]\n\n[^1]: Note ${n}.`);
    const files = Object.fromEntries(numbers.map((n) => [`content/seen-${n}.md`, file(n)]));
    const { posts } = await (await openBlog(site, { ...files, 'content/x.png': png(1) })).publish();
    expect(await hookSaw(posts.map(({ id }) => id))).toEqual(
      numbers.map((n) => ({
        categories: ['Seen'],
        tags: [`seen-${n}`],
        image: true,
        password: '',
        text: expect.stringContaining(`Note ${n}.`),
      })),
    );
  });

  it.each([
    ['draft', { status: 'draft' }],
    ['pending', { status: 'pending' }],
    ['future', { date: '2099-01-01' }],
  ])('what a %s post gets in the edit that makes it live', async (name, fields) => {
    const blog = await openBlog(site, { [`content/was-${name}.md`]: post(fields), 'content/x.png': png(2) });
    const { id, status } = (await blog.publish()).first;
    const live = { status: 'publish', date: '2020-01-01', categories: ['Later'], tags: [name], image: 'x.png' };
    blog.write(`content/was-${name}.md`, post(live));
    expect([status, (await blog.publish()).first.status]).toEqual([name, 'publish']);
    expect(await hookSaw([id])).toMatchObject([{ categories: ['Later'], tags: [name], image: true }]);
    await expectSettled(blog);
  });

  const pair = (name, fields = {}) => ({
    [`content/${name}-a.md`]: post(fields, `[To b of ${name}](${name}-b.md)`),
    [`content/${name}-b.md`]: post(fields, `[To a of ${name}](${name}-a.md)`),
  });
  async function expectLinksSeen({ posts }) {
    const texts = (await hookSaw(posts.map(({ id }) => id))).map(({ text }) => text);
    expect(texts).toEqual(posts.map(({ url }) => expect.stringContaining(`href="${url}"`)).reverse());
  }

  it('the links of new posts that link to each other', async () => {
    await expectLinksSeen(await (await openBlog(site, pair('new'))).publish());
  });

  it('those links after a run that was cut off behind their drafts', async () => {
    const blog = await openBlog(site, pair('cut'));
    blog.proxy.handler = () => (blog.proxy.writes.length > 1 ? { status: 401, body: 'Gone.' } : undefined);
    expect((await blog.publish()).actions).toEqual(['failed', 'failed']);
    blog.proxy.handler = undefined;
    await expectLinksSeen(await blog.publish());
  });

  it('those links when both were drafts before', async () => {
    const blog = await openBlog(site, pair('were', { status: 'draft' }));
    await blog.publish();
    for (const [file, text] of Object.entries(pair('were', { status: 'publish' }))) blog.write(file, text);
    await expectLinksSeen(await blog.publish());
    await expectSettled(blog);
  });
});

it.each([
  ['new', [{ status: 'private' }]],
  ['erased', [{ status: 'private', password: 'tea42' }]],
  ['former', [{ password: 'tea42' }, { status: 'private', password: 'tea42' }]],
])('a private post goes live with its %s password', async (name, earlier) => {
  const blog = await openBlog(site, { 'content/keep': '' });
  for (const fields of [...earlier, { status: 'publish', password: 'tea42' }]) {
    blog.write(`content/locked-${name}.md`, post({ status: 'publish', ...fields }));
    expect((await blog.publish()).actions).not.toContain('failed');
  }
  const { first, codes } = await blog.publish();
  expect([codes, blog.proxy.writes, await hookSaw([first.id])]).toMatchObject([[], [], [{ password: 'tea42' }]]);
  expect(await stored(site, first.id)).toMatchObject({ status: 'publish', password: 'tea42' });
});

it('a Contributor who hands in a draft is told of its slug, and nobody is blamed for it', async () => {
  const blog = await openBlog(site, { 'content/handed.md': post({ status: 'draft' }) }, { role: 'contributor' });
  await blog.publish();
  blog.write('content/handed.md', post({ status: 'pending' }));
  expect((await blog.publish()).codes).toEqual(['slug-changed']);
  await expectSettled(blog);
});

it('a meta key that the user may not edit is not reported as changed, and does not stop an undo', async () => {
  await withPlugin(
    site,
    `add_action('init', fn () => register_post_meta('post', 'locked', ['show_in_rest' => true, 'single' => true, 'auth_callback' => '__return_false']));`,
  );
  const blog = await openBlog(site, { 'content/locked.md': post({}, 'Locked before.') }, { role: 'author' });
  await blog.publish();
  blog.write('content/locked.md', post({ meta: { locked: 'x' } }, 'Locked after.'));
  const { first, codes } = await blog.publish();
  expect([first.changed, codes]).toEqual([['content'], ['meta-not-stored']]);
  expect((await undo(undefined, blog.settings)).summary).toEqual({ updated: 1 });
  expect((await stored(site, first.id)).content).toContain('Locked before.');
});

it('a new, live post with new terms takes six round trips, and has them all', async () => {
  await site.rest('POST', '/wp/v2/tags', { name: 'Old' });
  const blog = await openBlog(site, { 'content/quick.md': post({ categories: ['Fresh'], tags: ['Old', 'New'] }) });
  blog.proxy.latency = 50;
  const { first, codes } = await blog.publish();
  expect([first.action, first.status, codes]).toEqual(['created', 'publish', []]);
  expect(blog.proxy.roundTrips).toBeLessThanOrEqual(6);
  expect(first.terms.map(({ state }) => state)).toEqual(['created', 'existing', 'created']);
  expect(await termsOf(first.id)).toEqual([['Fresh'], ['New', 'Old']]);
  blog.proxy.latency = 0;
  await expectSettled(blog);
  expect((await undo(undefined, blog.settings)).summary).toEqual({ trashed: 1 });
});

it('the stamp has the ID of a new term, so renaming it makes no second one', async () => {
  const blog = await openBlog(site, { 'content/renamed.md': post({ tags: ['Before'] }) });
  const { id } = (await blog.publish()).first;
  await site.rest('POST', `/wp/v2/tags/${(await stored(site, id)).tags[0]}`, { name: 'After', slug: 'after' });
  blog.write('content/renamed.md', post({ tags: ['Before', 'Old'] }));
  expect((await blog.publish()).codes).toEqual(['term-renamed']);
  expect(await termNames(site, id, 'tags')).toEqual(['After', 'Old']);
});

describe('a post stays a draft, and fails', () => {
  it.each([400, 500])('while creating its category fails with a %i', async (status) => {
    const repair = await withPlugin(
      site,
      `add_filter('pre_insert_term', fn ($name) => str_starts_with($name, 'Members') ? new WP_Error('no', 'No.', ['status' => ${status}]) : $name);`,
    );
    const [name, text] = [`Members ${status}`, `For members ${status}.`];
    const blog = await openBlog(site, { [`content/members-${status}.md`]: post({ categories: [name] }, text) });
    for (const report of [await blog.publish(), await blog.publish()])
      expect([report.actions, report.codes]).toEqual([['failed'], ['term-not-created']]);
    expect(await rowsWith(site, text)).toMatchObject([{ post_status: 'draft' }]);
    expect(await everPublic(site, text)).toEqual([]);
    await repair();
    const { first, codes } = await blog.publish();
    expect([first.status, codes]).toEqual(['publish', []]);
    expect(await hookSaw([first.id])).toMatchObject([{ categories: [name] }]);
    await expectSettled(blog);
  });

  it('while the site does not store its password', async () => {
    await withPlugin(site, `add_filter('wp_insert_post_data', fn ($data) => ['post_password' => ''] + $data);`);
    const blog = await openBlog(site, { 'content/open.md': post({ password: 'tea42' }, 'Behind a password.') });
    expect([(await blog.publish()).actions, (await blog.publish()).actions]).toEqual([['failed'], ['failed']]);
    expect(await everPublic(site, 'Behind a password.')).toEqual([]);
  });

  it('while the site does not store its tag', async () => {
    const repair = await withPlugin(
      site,
      `add_action('set_object_terms', fn ($id, $_, $__, $name) => $name === 'post_tag' && wp_remove_object_terms($id, 'lost', $name), 10, 4);`,
    );
    const blog = await openBlog(site, { 'content/lost.md': post({ tags: ['lost'] }, 'Loses its tag.') });
    const failed = { action: 'failed', messages: [{ text: expect.stringContaining('without its tags') }] };
    expect([(await blog.publish()).first, (await blog.publish()).first]).toMatchObject([failed, failed]);
    expect(await everPublic(site, 'Loses its tag.')).toEqual([]);
    await repair();
    expect(await hookSaw([(await blog.publish()).first.id])).toMatchObject([{ tags: ['lost'] }]);
    await expectSettled(blog);
  });
});

it('a plugin that throws as a post goes live leaves it whole', async () => {
  await withPlugin(site, `add_action('publish_post', function () { throw new Exception('Mail failed.'); }, 20);`);
  const blog = await openBlog(site, { 'content/thrown.md': post({ categories: ['Thrown'] }, 'Thrown at.') });
  await blog.publish();
  const [{ ID, post_status }, ...copies] = await rowsWith(site, 'Thrown at.');
  expect([post_status, copies, await termNames(site, ID, 'categories')]).toEqual(['publish', [], ['Thrown']]);
  await expectSettled(blog);
});

it.each(['lower', 'higher'])(
  'of two drafts with one slug, the %s ID goes live first, and is the only post',
  async (first) => {
    const [slug, text] = [`one-slug-${first}`, `One slug for two, ${first}.`];
    const files = { [`content/${slug}.md`]: post({}, text) };
    const blogs = [await openBlog(site, files, { project: slug }), await openBlog(site, files, { project: slug })];
    const [early, late] = blogs;
    const [bothRead, earlyCreated, lateCreated] = [signal(), signal(), signal()];
    let readers = 0;
    const isCreate = ({ body }) => String(body).includes('"status":"draft"');
    const create = async (forward, before, after) => {
      if (++readers === 2) bothRead.give();
      await Promise.all([bothRead.given, before?.given]);
      const reply = await forward();
      // WordPress finds the slug free for both when two creates run at the same moment.
      await site.php('$wpdb->update($wpdb->posts, ["post_name" => $input], ["post_name" => "$input-2"]);', slug);
      after.give();
      return { ...reply, body: String(reply.body).replaceAll(`${slug}-2`, slug) };
    };
    const [order, reverse] = first === 'lower' ? [undefined, earlyCreated] : [lateCreated, undefined];
    // The early run checks for copies before the other draft is there to be seen.
    let otherDraft: number | undefined;
    early.proxy.handler = async (request, forward) => {
      if (isCreate(request)) return create(forward, order, earlyCreated);
      if (goesLive(request)) await lateCreated.given;
      if (request.method !== 'GET' || !otherDraft || early.proxy.writes.length > 1) return undefined;
      return forward({ path: `${request.path}&exclude=${otherDraft}` });
    };
    const earlyRun = early.publish();
    late.proxy.handler = async (request, forward) => {
      if (!isCreate(request)) return undefined;
      const reply = await create(forward, reverse, { give: () => undefined });
      otherDraft = JSON.parse(reply.body).id;
      lateCreated.give();
      await earlyRun;
      return reply;
    };
    const reports = await Promise.all([earlyRun, late.publish()]);
    expect(reports.flatMap(({ actions }) => actions)).not.toContain('failed');
    expect(await rowsWith(site, text)).toMatchObject([{ post_name: slug, post_status: 'publish' }]);
    expect(await everPublic(site, text)).toHaveLength(1);
  },
);

it.each(['before it is looked for', 'as it is erased'])(
  'a copy that another run erases %s gets no warning',
  async (when) => {
    const text = `Erased ${when}.`;
    const blog = await openBlog(site, { [`content/${when}.md`]: post({}, text) });
    blog.proxy.handler = (request) => (goesLive(request) ? { status: 401, body: 'Gone.' } : undefined);
    const { id } = (await blog.publish()).first;
    const copy = await site.php(`return wp_insert_post(wp_slash(['ID' => 0] + get_post($input, ARRAY_A)));`, id);
    let isErased = false;
    blog.proxy.handler = async ({ method, query }) => {
      const isDue = when === 'as it is erased' ? method === 'POST' : [...query.values()].includes('blogv');
      if (!isDue || isErased) return undefined;
      isErased = true;
      await site.php('wp_delete_post($input, true);', copy);
    };
    const { first, codes } = await blog.publish();
    expect([isErased, first.id, first.status, codes]).toEqual([true, id, 'publish', []]);
  },
);

it('footnotes that another run replaces just before the post goes live are sent again', async () => {
  const blog = await openBlog(site, { 'content/replaced.md': 'Replaced note.[^1]\n\n[^1]: Ours.' });
  blog.proxy.handler = async (request) => {
    if (!goesLive(request)) return undefined;
    const [{ ID }] = await rowsWith(site, 'Replaced note.');
    await site.php(
      `$wpdb->query("UPDATE $wpdb->postmeta SET meta_value = REPLACE(meta_value, 'Ours', 'Stale') WHERE post_id = $input");`,
      Number(ID),
    );
  };
  const { first } = await blog.publish();
  expect([first.action, (await stored(site, first.id)).meta.footnotes]).toEqual([
    'created',
    expect.stringContaining('Ours.'),
  ]);
  await expectSettled(blog);
});

it('terms that were created for posts which a firewall then refused are named', async () => {
  const blog = await openBlog(site, { 'content/walled.md': post({ categories: ['Walled'], tags: ['bricks'] }) });
  blog.proxy.handler = ({ method, body }) =>
    method === 'POST' && String(body).includes('"content"') ? { status: 403, body: 'Forbidden' } : undefined;
  const { actions, messages } = await blog.publish();
  expect(actions).toEqual(['failed']);
  const named = messages.filter(({ code }) => code === 'unused-terms').map(({ text }) => /"(.+)"/.exec(text)?.[1]);
  expect(named.sort()).toEqual(['Walled', 'bricks']);
});
