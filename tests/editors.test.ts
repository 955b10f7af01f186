import { describe, expect, it } from 'vitest';
import { copiesOf, openBlog, png, post, stored } from './support/blog.ts';
import { logIn, openEditor } from './support/browser.ts';
import { needs, useSite } from './support/index.ts';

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

describe.runIf(needs('browser'))("the Classic Editor's Update", { tags: ['long'] }, () => {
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
    const page = await logIn(site);
    await page.goto(`${site.url}/wp-admin/post.php?post=${id}&action=edit`, { waitUntil: 'domcontentloaded' });
    await page.waitForFunction("window.tinymce?.get('content')?.initialized");
    // Chromium may never finish closing a page whose next document has only begun to load.
    await Promise.all([page.waitForURL(/message=/), page.click('#publish')]);
    await page.close();
    const after = (await stored(site, id)).content;
    expect(after).not.toBe(before);

    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([[], []]);
    blog.write(file, text.replace('| 1 |', '| 3 |').replace('A dot', 'One dot').replace('A note', 'The note'));
    expect((await blog.publish()).first).toMatchObject({ action: 'updated', messages: [] });
  });
});
