import { describe, expect, it } from 'vitest';
import { editText, openBlog, post, stored, termNames } from './support/blog.ts';
import { openEditor } from './support/browser.ts';
import { needs, useSite } from './support/index.ts';

const site = useSite({
  plugins: {
    views: `add_action('init', fn () => register_post_meta('post', 'views', ['show_in_rest' => true, 'single' => true, 'type' => 'integer']));`,
  },
});
const TEXT = 'A tpyo & more.\n\n---\n\n`[gallery]` <input name="q"> <b onclick="x()">bold</b>\n\nThe end.';

describe.each([
  ['administrator', 'blocks'],
  ['administrator', 'html'],
  ['author', 'blocks'],
  ['author', 'html'],
] as const)('for an %s, in %s', (role, format) => {
  async function published(name: string, fields = {}) {
    const file = `content/${name}-${role}-${format}.md`;
    const blog = await openBlog(site, { [file]: post(fields, TEXT) }, { role, format });
    const created = await blog.publish();
    const change = (more = {}) =>
      blog.write(file, post({ ...fields, ...more }, TEXT.replace('The end.', 'A new end.')));
    return { blog, file, id: created.first.id, created, change };
  }

  it("WordPress's clean-up, a plugin's meta and going live are not edits", async () => {
    const { blog, id, created, change } = await published('quiet', { title: 'Q&A', date: '2099-01-01' });
    const lost = expect.stringMatching(/removed <input>, <b onclick>/);
    expect(created.first.messages).toMatchObject(role === 'author' ? [{ code: 'markup-stripped', text: lost }] : []);
    await site.php(`update_post_meta($input, 'views', 7); wp_publish_post($input);`, id);
    const again = await blog.publish();
    expect([again.actions, again.codes, blog.proxy.writes]).toEqual([['unchanged'], [], []]);
    change();
    expect((await blog.publish()).actions).toEqual(['updated']);
    expect((await stored(site, id)).meta.views).toBe(7);
  });

  it("an editor's fix is left alone and reported, also when another field is written", async () => {
    const { blog, file, id } = await published('typo');
    await editText(site, id, 'tpyo', 'typo');
    const report = await blog.publish();
    expect([report.actions, report.codes, blog.proxy.writes]).toEqual([['unchanged'], ['edited-on-site'], []]);
    blog.write(file, post({ title: 'Retitled' }, TEXT));
    expect((await blog.publish()).actions).toEqual(['updated']);
    expect(await stored(site, id)).toMatchObject({ title: 'Retitled', content: expect.stringContaining('A typo') });
    expect((await blog.publish()).codes).toEqual(['edited-on-site']);
  });

  it("the editor's tags and status stay when the file changes its body", async () => {
    const { blog, id, change } = await published('both', { tags: ['ours'], status: 'draft' });
    const tag = await site.rest('POST', '/wp/v2/tags', { name: `theirs-${id}` });
    await site.rest('POST', `/wp/v2/posts/${id}`, { tags: [tag.id], status: 'publish' });
    change();
    expect((await blog.publish()).first).toMatchObject({ action: 'updated', status: 'publish' });
    expect((await stored(site, id)).content).toContain('A new end.');
    expect(await termNames(site, id, 'tags')).toEqual([`theirs-${id}`]);
  });

  it('two changes to one block conflict, until force makes the file win and leaves a revision', async () => {
    const { blog, id, change } = await published('clash');
    await site.php(
      `global $wpdb; $wpdb->query("UPDATE $wpdb->posts SET post_content = REPLACE(post_content, 'The end', 'A typo') WHERE ID = $input");`,
      id,
    );
    change({ tags: [`unmade-${id}`] });
    const { first } = await blog.publish();
    expect([first.action, blog.proxy.writes]).toEqual(['conflict', []]);
    expect(first.messages.at(-1).text).toMatch(/blog pull.*--force/);
    const difference = {
      field: 'content',
      conflict: true,
      site: expect.stringContaining('A typo'),
      file: expect.stringContaining('A new end.'),
    };
    expect(first.changes).toContainEqual(expect.objectContaining(difference));
    expect((await blog.publish({ force: true })).actions).toEqual(['updated']);
    const revisions = await site.rest('GET', `/wp/v2/posts/${id}/revisions?context=edit`);
    expect(revisions.some(({ content }) => content.raw.includes('A typo'))).toBe(true);
    expect((await blog.publish()).codes).toEqual([]);
  });
});

describe('an edit on the site', () => {
  it('outranks a new rendering of an unchanged file, and force on a folder', async () => {
    const blog = await openBlog(site, { 'content/edited.md': 'A tpyo.', 'content/untouched.md': 'Fine.' });
    const { id } = (await blog.publish()).first;
    await editText(site, id, 'tpyo', 'typo');
    expect((await blog.publish({ format: 'html', force: true })).actions).toEqual(['unchanged', 'updated']);
    expect((await blog.publish({ paths: ['content/edited.md'], force: true })).actions).toEqual(['updated']);
    expect((await stored(site, id)).content).toContain('tpyo');
  });

  it('that the file then makes too is no conflict, now or later', async () => {
    const blog = await openBlog(site, { 'content/agree.md': 'A tpyo.' });
    await editText(site, (await blog.publish()).first.id, 'tpyo', 'typo');
    blog.write('content/agree.md', 'A typo.');
    expect((await blog.publish()).codes).toEqual(['restamped']);
    blog.write('content/agree.md', 'A tpyo.');
    expect((await blog.publish()).actions).toEqual(['updated']);
  });

  it('conflicts with a key that the file sets for the first time, unless the site had no value', async () => {
    const blog = await openBlog(site, { 'content/first-a.md': 'Text.', 'content/first-b.md': 'Text.' });
    await site.rest('POST', `/wp/v2/posts/${(await blog.publish()).first.id}`, { excerpt: 'By the editor.' });
    for (const name of ['a', 'b'])
      blog.write(
        `content/first-${name}.md`,
        post({ excerpt: 'By the author.', categories: ['Late'], date: '2020-01-01' }),
      );
    expect((await blog.publish()).actions).toEqual(['conflict', 'updated']);
  });

  it('is seen when it happens while the run is under way', async () => {
    const blog = await openBlog(site, { 'content/race-a.md': 'A tpyo.', 'content/race-b.md': 'Other.' });
    const { id } = (await blog.publish()).first;
    blog.write('content/race-a.md', post({ tags: ['race'] }, 'A tpyo, longer.'));
    blog.proxy.handler = async ({ method, route }) => {
      if (method === 'POST' && route === '/wp/v2/tags') await editText(site, id, 'tpyo', 'typo');
    };
    expect((await blog.publish()).actions).toEqual(['conflict', 'unchanged']);
  });

  it("is not filtered away by an Author's write to another field", async () => {
    const blog = await openBlog(site, { 'content/framed.md': 'Text.' }, { role: 'author' });
    const { id } = (await blog.publish()).first;
    await editText(site, id, 'Text.', 'Text. <iframe src="/map"></iframe>');
    blog.write('content/framed.md', post({ title: 'Framed anew' }));
    const { first } = await blog.publish();
    expect([first.action, blog.proxy.writes]).toEqual(['conflict', []]);
    expect(first.messages[0].text).toContain('<iframe>');
  });

  it('is replaced after a yes at the prompt, and only then', async () => {
    const blog = await openBlog(site, { 'content/ask-no.md': 'A tpyo.', 'content/ask-yes.md': 'A tpyo.' });
    for (const { id, file } of (await blog.publish()).posts) {
      await editText(site, id, 'tpyo', 'typo');
      blog.write(file, 'Rewritten.');
    }
    const report = await blog.publish({
      confirm: async ({ slug, changes }) => slug === 'ask-yes' && changes?.length === 1,
    });
    expect(report.actions).toEqual(['conflict', 'updated']);
  });
});

describe("somebody else's post", () => {
  it('is adopted when it equals the file, and is a conflict otherwise', async () => {
    const content = '<!-- wp:paragraph -->\n<p>Text.</p>\n<!-- /wp:paragraph -->';
    const equal = await site.rest('POST', '/wp/v2/posts', {
      slug: 'equal',
      title: 'equal',
      content,
      status: 'publish',
    });
    await site.rest('POST', '/wp/v2/posts', { slug: 'unequal', title: 'Theirs', content });
    const blog = await openBlog(site, { 'content/equal.md': 'Text.', 'content/unequal.md': 'Text.' });
    const report = await blog.publish();
    expect([report.first.id, report.codes]).toEqual([equal.id, ['adopted', 'foreign-post']]);
    blog.write('content/equal.md', 'More text.');
    expect((await blog.publish()).actions).toEqual(['updated', 'conflict']);
  });

  it("is a conflict when it is another project's, or one that the user may not edit", async () => {
    await (await openBlog(site, { 'content/taken.md': 'Theirs.' })).publish();
    expect((await (await openBlog(site, { 'content/taken.md': 'Ours.' })).publish()).codes).toEqual(['other-project']);
    const author = await openBlog(site, { 'content/taken.md': 'Ours.' }, { role: 'author' });
    expect([(await author.publish({ force: true })).codes, author.proxy.writes]).toEqual([['not-editable'], []]);
  });

  it('with the stamp of a newer version is left alone even by force', async () => {
    const blog = await openBlog(site, { 'content/newer.md': 'Text.' });
    await editText(site, (await blog.publish()).first.id, 'blogv2.', 'blogv3.');
    const { first } = await blog.publish({ force: true });
    expect([first.action, first.messages[0].text, blog.proxy.writes]).toEqual([
      'conflict',
      expect.stringContaining('Upgrade'),
      [],
    ]);
  });
});

describe.runIf(needs('browser'))('a post saved in the block editor', { tags: ['long'] }, () => {
  it.each(['blocks', 'html'] as const)('keeps its stamp, and its untouched text is no edit (%s)', async (format) => {
    const text =
      '# Top\n\nA "line"  \nand `[code]`.[^1]\n\n- one\n- two\n\n> Quote\n\n```js\na\n\n\nb\n```\n\n| a |\n|---|\n| 1 |\n\n[^1]: A note.';
    const file = `content/saved-${format}.md`;
    const blog = await openBlog(site, { [file]: post({ title: 'Before' }, text) }, { format, role: 'editor' });
    const { id } = (await blog.publish()).first;
    const page = await openEditor(site, { post: id });
    await page.evaluate(`(async () => {
      const blocks = wp.data.select('core/block-editor').getBlocks();
      wp.data.dispatch('core/editor').editPost({ title: 'After', content: wp.blocks.__unstableSerializeAndClean(blocks) });
      await wp.data.dispatch('core/editor').savePost();
    })()`);
    await page.close();
    expect((await stored(site, id)).title).toBe('After');
    expect((await blog.publish()).first.messages).toMatchObject([
      { text: expect.stringContaining('left alone: title.') },
    ]);
    blog.write(file, post({ title: 'Before' }, `${text}\n\nMore.`));
    expect((await blog.publish()).first).toMatchObject({ action: 'updated', id, title: 'After' });
  });
});
