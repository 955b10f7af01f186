import { status } from '@blog/core/publish';
import { describe, expect, it } from 'vitest';
import { copiesOf, editText, openBlog, png, post, stored } from './support/blog.ts';
import { logIn, openEditor } from './support/browser.ts';
import { needs, useSite } from './support/index.ts';
import { openPuller } from './support/pulling.ts';

const classic = `add_filter('use_block_editor_for_post', fn ($use, $post) => !str_starts_with($post->post_title, 'classic'), 10, 2);`;
const site = useSite({ plugins: { classic } });

/** What a person does to the block `id` in the block editor. `at` is its index. */
const ACTIONS = {
  delete: 'blocks.removeBlock(id)',
  move: "blocks.moveBlockToPosition(id, '', '', at === 0 ? 1 : 0)",
  heading: "blocks.replaceBlocks(id, wp.blocks.switchToBlockType(block, 'core/heading'))",
  list: "blocks.replaceBlocks(id, wp.blocks.switchToBlockType(block, 'core/list'))",
  group: "blocks.replaceBlocks(id, wp.blocks.switchToBlockType(block, 'core/group'))",
  split: `{
    const place = { clientId: id, attributeKey: 'content', offset: 3 };
    blocks.selectionChange({ start: place, end: place });
    blocks.__unstableSplitSelection();
  }`,
  convert: 'blocks.replaceBlocks(id, wp.blocks.rawHandler({ HTML: block.attributes.content }))',
};

describe.runIf(needs('browser'))('the stamp', { tags: ['long'] }, () => {
  it('survives what the block editor does to any one block, together with a new slug', async () => {
    const cases = Object.keys(ACTIONS).flatMap((action) =>
      (action === 'convert'
        ? [[3, 0]]
        : [
            [3, 0],
            [3, 2],
            [1, 0],
          ]
      ).map(([length, at]) => ({ name: `${action}-${at}-of-${length}`, action, length, at })),
    );
    const text = ({ action, length }) =>
      post(
        { format: action === 'convert' ? 'html' : 'blocks' },
        ['First.', 'Second.', 'Third.'].slice(0, length).join('\n\n'),
      );
    const blog = await openBlog(site, Object.fromEntries(cases.map((each) => [`content/${each.name}.md`, text(each)])));
    const created = await blog.publish();
    const page = await openEditor(site);
    for (const { name, action, at } of cases) {
      const { id } = created.of(name);
      const before = (await stored(site, id)).content;
      const { content, valid } = await page.evaluate(`(() => {
        const blocks = wp.data.dispatch('core/block-editor');
        const all = () => wp.data.select('core/block-editor').getBlocks();
        blocks.resetBlocks(wp.blocks.parse(${JSON.stringify(before)}));
        const [at, valid] = [${at}, all().every(({ isValid }) => isValid)];
        const block = all()[at];
        const id = block.clientId;
        ${ACTIONS[action]};
        return { content: wp.blocks.__unstableSerializeAndClean(all()), valid };
      })()`);
      expect([valid, content === before], name).toEqual([true, false]);
      await site.rest('POST', `/wp/v2/posts/${id}`, { content, slug: `moved-${id}` }, 'editor');
    }
    await page.close();
    const again = await blog.publish();
    expect([again.summary, blog.proxy.writes]).toEqual([{ unchanged: cases.length }, []]);
    expect(new Set(again.codes)).toEqual(new Set(['edited-on-site']));

    blog.edit = (name, from, to) => blog.write(name, blog.read(name).replace(from, to));
    for (const name of ['heading-0-of-3', 'delete-0-of-3', 'split-0-of-3'])
      blog.edit(`content/${name}.md`, 'Second.', 'Merged.');
    expect((await blog.publish()).summary.updated).toBe(3);
    expect(await copiesOf(site, 'Merged.')).toHaveLength(3);
    expect((await stored(site, created.of('heading-0-of-3').id)).html).toMatch(
      /<h2[^>]*>First\.<\/h2>\s*<p[^>]*>Merged\./,
    );
  });
});

describe.runIf(needs('browser'))('the block editor', { tags: ['long'] }, () => {
  const BLOCKS = "wp.data.select('core/block-editor').getBlocks()";
  const change = (page, at: number, attributes: string) =>
    page.evaluate(
      `wp.data.dispatch('core/block-editor').updateBlockAttributes(${BLOCKS}[${at}].clientId, ${attributes})`,
    );
  const save = (page) => page.evaluate("wp.data.dispatch('core/editor').savePost()");

  it('loses no paragraph by saving from an old tab, and its new drawing of a formula is no edit', async () => {
    const file = 'content/old-tab.md';
    const blog = await openPuller(site, { [file]: 'First and best.\n\n$$f(x) = 1$$\n\nThird.\n' });
    const { id } = (await blog.publish()).first;
    const drawing = async () => /<math.*<\/math>/.exec((await stored(site, id)).content)[0];
    const before = await drawing();
    const page = await openEditor(site, { post: id });
    await page.waitForFunction(`${BLOCKS}[1] && !${JSON.stringify(before)}.includes(${BLOCKS}[1].attributes.mathML)`);
    blog.edit(file, 'Third.', 'New.\n\nThird.');
    await blog.publish();
    await change(page, 0, '{ dropCap: true }');
    await change(page, 2, "{ content: 'Third, fixed.' }");
    await save(page);
    await page.close();
    expect(await drawing()).not.toBe(before);

    blog.edit(file, 'First', 'Last');
    blog.edit(file, '= 1', '= 2');
    expect((await blog.publish()).actions).toEqual(['updated']);
    expect((await stored(site, id)).html).toMatch(/has-drop-cap[^>]*>Last and best.*= 2.*New\..*Third, fixed\./s);
    await blog.pull({ id: [id] });
    expect(blog.text(file)).toContain('$$f(x) = 2$$\n\nNew.\n\nThird, fixed.\n');
  });

  it('keeps a Note on its paragraph while the writer rewrites it', async () => {
    const file = 'content/noted.md';
    const blog = await openPuller(site, { [file]: 'First.\n\nSome vague words.\n\nThird.\n' });
    const { id } = (await blog.publish()).first;
    const page = await openEditor(site, { post: id });
    await page.waitForFunction(`${BLOCKS}[1]`);
    await page.evaluate(`(() => {
      wp.data.dispatch('core/preferences').set('core/edit-post', 'welcomeGuide', false);
      const place = { clientId: ${BLOCKS}[1].clientId, attributeKey: 'content' };
      wp.data.dispatch('core/block-editor').selectionChange({ start: { ...place, offset: 5 }, end: { ...place, offset: 10 } });
    })()`);
    await page.getByRole('toolbar', { name: 'Block tools' }).getByRole('button', { name: 'Options' }).click();
    await page.getByRole('menuitem', { name: 'Add note' }).click();
    await page.getByRole('textbox', { name: 'New note' }).fill('Be exact.');
    await page.getByRole('button', { name: 'Add note', exact: true }).last().click();
    await page.waitForFunction(`${BLOCKS}[1].attributes.metadata?.noteId`);
    await save(page);
    await page.close();
    const noted = /<!-- wp:paragraph \{"metadata":\{"noteId":[^}]*\}\} -->\n<p>/.exec(
      (await stored(site, id)).content,
    )[0];

    const { posts } = await status([file], blog.settings);
    expect(posts[0].notes).toEqual([{ author: expect.stringMatching(/admin/i), text: 'Be exact.', line: 3 }]);
    expect([(await blog.publish()).codes, (await blog.pull({ id: [id] })).first.action]).toEqual([[], 'unchanged']);
    blog.edit(file, 'words', 'terms');
    expect((await blog.publish()).first).toMatchObject({ action: 'updated', messages: [] });
    expect((await stored(site, id)).content).toMatch(/Some <mark [^>]*wp-note[^>]*>vague<\/mark> terms/);
    blog.edit(file, 'Some vague terms.', 'Exactly three ferries sail.');
    expect((await blog.publish()).first).toMatchObject({ action: 'updated', messages: [] });
    expect((await stored(site, id)).content).toContain(`${noted}Exactly three`);
  });
});

describe.runIf(needs('browser'))("the Classic Editor's Update", { tags: ['long'] }, () => {
  async function update(id: number) {
    const page = await logIn(site);
    await page.goto(`${site.url}/wp-admin/post.php?post=${id}&action=edit`, { waitUntil: 'domcontentloaded' });
    await page.waitForFunction("window.tinymce?.get('content')?.initialized");
    // Chromium may never finish closing a page whose next document has only begun to load.
    await Promise.all([page.waitForURL(/message=/), page.click('#publish')]);
    await page.close();
  }

  it.each(['blocks', 'html'] as const)(
    'flattens formulas, which the file keeps and a publish restores (%s)',
    async (format) => {
      const text =
        'Euler $e^x$ and $a < \\frac{b}{2}$, too.\n\n$$\nf(x) = 1\n+ y\n$$\n\n> [!note]\n> One box.\n\n> [!warning]\n> Two.\n';
      const file = `content/classic-math-${format}.md`;
      const blog = await openPuller(site, { [file]: text }, { format });
      const { id } = (await blog.publish()).first;
      await update(id);
      expect((await stored(site, id)).content).not.toContain('<math');
      await blog.pull({ id: [id] });
      expect(blog.read(file)).toBe(text);
      await editText(site, id, 'One box.', 'One frame.');
      await editText(site, id, 'too.', 'also.');
      await blog.pull({ id: [id] });
      expect(blog.text(file)).toContain(text.replace('box', 'frame').replace('too', 'also'));
      expect((await blog.publish()).actions).toEqual(['updated']);
      expect((await stored(site, id)).html).toMatch(
        /Euler <math.*<\/math> and <math.*<\/math>, also.*<math.*One frame/s,
      );
      expect((await blog.publish()).actions).toEqual(['unchanged']);
    },
  );

  it.each(['blocks', 'html'] as const)('is no edit (%s)', async (format) => {
    const text = [
      'A "line" with *stress*, ~~less~~ and a [link](https://example.com/?a=1&b=2 "Title").[^1]  \nA second line.',
      '## Heading',
      '![A dot](dot.png "Caption")',
      'An inline ![dot](dot.png) and `a[0] < b`.',
      '<!--more-->',
      '| a | b |\n|---|--:|\n| 1 | 2 |',
      'https://www.youtube.com/watch?v=abcdefghijk',
      '- one\n  - nested\n- [x] two',
      '1. loose\n\n2. list',
      '> Quote\n>\n> Two',
      '> [!note]\n> A callout.',
      '<details><summary>More</summary>\n\nHidden.\n\n</details>',
      '```js\na\n\n\n  b\n```',
      '---',
      'The end.',
      '[^1]: A note.',
    ].join('\n\n');
    const file = `content/classic-${format}.md`;
    const blog = await openBlog(site, { [file]: text, 'content/dot.png': png(1) }, { format, role: 'editor' });
    const { id } = (await blog.publish()).first;
    const before = (await stored(site, id)).content;
    await update(id);
    const after = (await stored(site, id)).content;
    expect(after).not.toBe(before);

    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([[], []]);
    blog.write(file, text.replace('| 1 |', '| 3 |').replace('A dot', 'One dot').replace('A note', 'The note'));
    expect((await blog.publish()).first).toMatchObject({ action: 'updated', messages: [] });
  });
});
