import { describe, expect, it } from 'vitest';
import { deletePost } from '../packages/core/src/sync/write/delete.ts';
import { readRuns } from '../packages/core/src/sync/write/journal/read-journal.ts';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { editText, openBlog, png, post, stored, termNames } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { everPublic, PUBLIC_LOG, rowsWith, withConstants, withPlugin } from './support/stand-ins.ts';

const site = useSite({
  plugins: {
    log: PUBLIC_LOG,
    meta: `add_action('init', function () {
      foreach (['colour', '_elementor_edit_mode'] as $key)
        register_post_meta('', $key, ['show_in_rest' => true, 'single' => true, 'auth_callback' => '__return_true']);
    });`,
  },
});
const failMeta = (key: string, how: string) =>
  `add_filter('update_post_metadata', fn ($result, $id, $key) => $key === '${key}' ? ${how} : $result, 10, 3);`;

describe('a write that WordPress stores only in part', () => {
  it.each([
    ['meta', failMeta('colour', 'false'), { meta: { colour: 'red' } }, 'Text.'],
    ['crash', failMeta('colour', 'crash()'), { meta: { colour: 'red' } }, 'Text.'],
    ['footnotes', failMeta('footnotes', 'false'), {}, 'Text.[^1]\n\n[^1]: Note.'],
    ['image', failMeta('_thumbnail_id', 'false'), { featuredImage: 'x.png' }, 'Text.'],
    [
      'sticky',
      `add_filter('pre_update_option_sticky_posts', fn ($new, $old) => $old, 10, 2);`,
      { sticky: true },
      'Text.',
    ],
    [
      'tags',
      `add_action('set_object_terms', fn ($id, $_, $__, $name) => $name === 'post_tag' && wp_remove_object_terms($id, 'lost', $name), 10, 4);`,
      { tags: ['lost'] },
      'Text.',
    ],
  ])('keeps failing until it is whole (%s)', { tags: ['long'] }, async (name, code, fields, body) => {
    const [old, fresh] = [`content/old-${name}.md`, `content/new-${name}.md`];
    const blog = await openBlog(site, { [old]: 'Before.', 'content/x.png': png(3) });
    await blog.publish();
    const repair = await withPlugin(site, code);
    blog.write(old, post(fields, body));
    blog.write(fresh, post(fields, `New ${name}. ${body}`));
    for (const _ of name === 'crash' ? [1] : [1, 2]) {
      const { posts } = await blog.publish();
      expect(posts).toMatchObject(
        [old, fresh].map(() => ({
          action: 'failed',
          messages: [{ text: expect.stringContaining('the next run sends again') }],
        })),
      );
      if (_ === 1) expect(await everPublic(site, `New ${name}.`)).toEqual([]);
    }
    await repair();
    const whole = await blog.publish();
    expect([whole.actions, whole.codes, whole.first.status]).toEqual([['updated', 'updated'], [], 'publish']);
    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([[], []]);
    expect(await rowsWith(site, `New ${name}.`)).toHaveLength(1);
  });

  it('is finished in the same run if PHP dies only once', async () => {
    await withPlugin(site, failMeta('colour', `(add_option('died', 1) ? crash() : null)`));
    const blog = await openBlog(site, { 'content/once.md': post({ meta: { colour: 'blue' } }) });
    const { first, codes } = await blog.publish();
    expect([first.action, first.status, codes]).toEqual(['created', 'publish', []]);
    expect((await stored(site, first.id)).meta.colour).toBe('blue');
  });
});

describe('a failure', () => {
  it('with no known cause fails its post, and the rest is reported and journalled', async () => {
    const files = { 'content/fine.md': 'Fine.', 'content/odd.md': '![x](x.png)', 'content/x.png': png(9) };
    const blog = await openBlog(site, files);
    const onProgress = ({ phase }) => {
      if (phase === 'uploading') throw new TypeError('odd');
    };
    const { actions, codes } = await blog.publish({ onProgress });
    expect([actions, codes]).toEqual([['created', 'failed'], ['unexpected']]);
    expect(readRuns(blog.settings)).toMatchObject([{ finished: true }]);
  });

  it('of the whole run is the reason of each post, and a draft that it leaves is published by the next', async () => {
    const blog = await openBlog(site, { 'content/cut.md': 'Cut off.' });
    const refusal = { status: 401, body: JSON.stringify({ code: 'incorrect_password', message: 'No.' }) };
    blog.proxy.handler = ({ method }) => (method === 'POST' && blog.proxy.writes.length > 1 ? refusal : undefined);
    const { first, messages } = await blog.publish();
    expect(first).toMatchObject({
      action: 'failed',
      messages: [{ code: 'drafted' }, { text: expect.stringContaining(messages[0].text) }],
    });
    blog.proxy.handler = undefined;
    expect((await blog.publish()).first).toMatchObject({ id: first.id, action: 'updated', status: 'publish' });
  });
});

describe('terms', () => {
  it.each([
    ['Travel', { name: 'Trips' }],
    ['Cooking', { name: 'Kitchen', slug: 'kitchen' }],
  ])('stay the same when %s is renamed to %o', async (name, renamed) => {
    const file = `content/${name}.md`;
    const blog = await openBlog(site, { [file]: post({ categories: [name] }) });
    const { id } = (await blog.publish()).first;
    await site.rest('POST', `/wp/v2/categories/${(await stored(site, id)).categories[0]}`, renamed);
    blog.write(file, post({ categories: [name, 'Food'] }));
    blog.write(`content/more-${name}.md`, post({ categories: [name] }));
    const report = await blog.publish();
    expect(report.codes).toEqual(['term-renamed', 'term-renamed']);
    expect(await termNames(site, id, 'categories')).toEqual(['Food', renamed.name]);
    expect(await termNames(site, report.of(`more-${name}.md`).id, 'categories')).toEqual([renamed.name]);
  });

  it('keep category 1 once it is in use', async () => {
    const blog = await openBlog(site, { 'content/none.md': post({}), 'content/unset.md': post({}) });
    const append = async (name: string) => {
      blog.write(`content/${name}.md`, post({ categories: ['Sport'] }));
      return termNames(site, (await blog.publish({ appendTerms: true })).of(name).id, 'categories');
    };
    await blog.publish();
    expect(await append('none')).toEqual(['Sport']);
    await site.rest('POST', '/wp/v2/categories/1', { name: 'News' });
    blog.write('content/news.md', post({ categories: ['News'] }));
    await blog.publish();
    expect([await append('news'), await append('unset')]).toEqual([
      ['News', 'Sport'],
      ['News', 'Sport'],
    ]);
  });
});

it("a page builder's page takes a new title, but a new text only by force", async () => {
  const blog = await openBlog(site, { 'content/built.md': post({ type: 'page' }) });
  const { id } = (await blog.publish()).first;
  await site.php(`update_post_meta($input, '_elementor_edit_mode', 'builder');`, id);
  blog.write('content/built.md', post({ type: 'page', title: 'New' }));
  expect((await blog.publish()).actions).toEqual(['updated']);
  blog.write('content/built.md', post({ type: 'page', title: 'New' }, 'Unseen.'));
  expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([['page-builder'], []]);
  expect((await blog.publish({ force: true })).codes).toEqual(['forced', 'page-builder']);
});

it.each([
  [true, 'stays as a revision'],
  [false, 'only in the journal'],
  [1, 'only in the journal'],
])('with WP_POST_REVISIONS %s, --force says what is kept', async (setting, words) => {
  await withConstants(site, { WP_POST_REVISIONS: setting });
  const file = `content/revised-${setting}.md`;
  const blog = await openBlog(site, { [file]: 'Mine.' });
  const { id } = (await blog.publish()).first;
  await editText(site, id, 'Mine.', 'Theirs.');
  expect((await blog.publish({ paths: [file], force: true })).first.messages[0].text).toContain(words);
  expect(JSON.stringify(await site.rest('GET', `/wp/v2/posts/${id}/revisions`)).includes('Theirs.')).toBe(
    setting === true,
  );
  await undo(undefined, blog.settings);
  expect((await stored(site, id)).content).toContain('Theirs.');
});

it('without a trash, delete names the cause and leaves the post untouched', async () => {
  const blog = await openBlog(site, { 'content/kept.md': 'No trash.' });
  await blog.publish();
  await withConstants(site, { EMPTY_TRASH_DAYS: 0 });
  const before = await rowsWith(site, 'No trash.');
  const { posts } = await deletePost('kept', blog.settings);
  expect(posts).toMatchObject([
    { action: 'failed', messages: [{ text: expect.stringContaining('EMPTY_TRASH_DAYS') }] },
  ]);
  expect(await rowsWith(site, 'No trash.')).toEqual(before);
});

it('a restored post gets its comments and pingbacks back, and the mails are announced', async () => {
  const blog = await openBlog(site, { 'content/talk.md': 'Talk.', 'content/quiet.md': 'Quiet.' });
  const { id } = (await blog.publish()).of('talk');
  await site.php(
    `foreach ([['comment', 1], ['pingback', 1], ['trackback', 0]] as [$type, $approved])
      wp_insert_comment(['comment_post_ID' => $input, 'comment_type' => $type, 'comment_approved' => $approved, 'comment_content' => 'Hi']);`,
    id,
  );
  blog.remove('content/talk.md');
  await blog.publish({ prune: true });
  blog.write('content/talk.md', 'Talk.');
  const { messages } = (await blog.publish()).of('talk');
  expect(messages[0].text).toMatch(/2 comments and pingbacks.*mails/);
  const states = `return $wpdb->get_col("SELECT comment_approved FROM $wpdb->comments WHERE comment_post_ID = $input ORDER BY comment_ID");`;
  expect(await site.php(states, id)).toEqual(['1', '1', '0']);
});
