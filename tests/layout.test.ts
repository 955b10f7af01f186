import { describe, expect, test } from 'vitest';
import { withoutStamp } from '../packages/core/src/sync/read/stamp/stamp-markup.ts';
import { deletePost } from '../packages/core/src/sync/write/delete.ts';
import { editText, png, post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { openPuller, paragraphs, write } from './support/pulling.ts';

const site = useSite();

const DESIGNED = `:::cover{src=a.png dim=50 align=full}
## Over the picture
:::

:::gallery[On the *coast*]{columns=2}
![Dunes](a.png "A caption")
![Ridge](b.png)
:::

:::::columns
:::column{width=33%}
Left side.
:::
::::column
Right side.

:::buttons{align=center}
[Join](https://example.com/join)
:::
::::
:::::

:::media-text{src=b.png alt="Me & you" side=right}
Beside the picture.
:::

:::pullquote{cite="Ann, *A book*"}
Quoted words.
:::

:::group{background=#f5f5f5 align=wide}
::block{name=core/latest-posts postsToShow=3}
:::`;

describe('a designed post', () => {
  const files = (title: string) => ({
    'content/a.md': post({ title, slug: title }, DESIGNED),
    'content/a.png': png(1),
    'content/b.png': png(2),
  });

  test("passes an Author's filter with its images, and is pulled as the same directives", async () => {
    const blog = await openPuller(site, files('designed'), { role: 'author' });
    const { first, codes } = await blog.publish();
    expect(codes).toEqual([]);
    const { content, html } = await stored(site, first.id);
    expect(content).toMatch(/wp:cover \{"url":"http[^"]+\/uploads\/[^"]+\.png","id":\d+/);
    expect(html).toContain('wp-block-latest-posts__list');
    expect((await blog.publish()).actions).toEqual(['unchanged']);

    const other = await openPuller(site, {});
    const { files: pulled } = await other.pull({ id: [first.id] });
    expect(other.read(pulled[0] as string).replace(/[\w/.-]*\/([ab])[\w-]*\.png/g, '$1.png')).toContain(DESIGNED);
  });

  test('is pulled as directives from the HTML format too, with its footnote', async () => {
    const body = `${DESIGNED.replace('Left side.', 'Left side.[^1]').replace(/::block.*/, 'Boxed.')}\n\n[^1]: A note.`;
    const blog = await openPuller(site, {
      ...files('plain'),
      'content/a.md': post({ title: 'Plain', format: 'html' }, body),
    });
    const { first } = await blog.publish();
    const other = await openPuller(site, {});
    const pulled = other.read((await other.pull({ id: [first.id] })).first.file);
    expect(pulled.match(/^:{3,}[\w-]+/gm)).toEqual(body.match(/^:{3,}[\w-]+/gm));
    expect(pulled).toContain('Left side.[^1]');
    expect(pulled).not.toContain('<div');
  });

  test("takes an editor's words and blocks inside a layout, beside the author's edit", async () => {
    const blog = await openPuller(site, files('merged'));
    const { id } = (await blog.publish()).first;
    const spacer =
      '<!-- wp:spacer -->\n<div style="height:100px" aria-hidden="true" class="wp-block-spacer"></div>\n<!-- /wp:spacer -->';
    await editText(site, id, paragraphs('Left side.'), `${paragraphs('Port side.')}\n\n${spacer}`);
    await editText(site, id, 'Over the', 'Above the');
    const edited = withoutStamp((await stored(site, id)).content);
    blog.edit('content/a.md', 'Quoted', 'Cited');
    await blog.pull({ id: [id] });
    expect(blog.read('content/a.md')).toContain(
      DESIGNED.replace('Left side.', `Port side.\n\n${spacer}`)
        .replace('Quoted', 'Cited')
        .split('\n\n')
        .slice(1)
        .join('\n\n'),
    );
    expect(blog.read('content/a.md')).toContain(':::cover{src=a.png dim=50 align=full}\n## Above the picture');
    expect((await blog.publish()).actions).toEqual(['updated']);
    expect(withoutStamp((await stored(site, id)).content)).toBe(edited.replace('Quoted', 'Cited'));
  });
});

describe('a synced pattern', () => {
  test('is written before the posts that use it, and one edit changes them all', async () => {
    const blog = await openPuller(
      site,
      {
        'content/a.md': post({ title: 'Uses it', slug: 'uses-it' }, 'Text.\n\n::pattern{name=notice}'),
        'content/notice.md': post({ title: 'Notice', type: 'pattern' }, 'Links may earn us a fee.'),
      },
      { role: 'author' },
    );
    expect(await blog.publish({ dryRun: true })).toMatchObject({ actions: ['created', 'created'], codes: [] });
    const first = await blog.publish();
    expect(first).toMatchObject({ actions: ['created', 'created'], codes: [] });
    const { id } = first.of('a.md');
    expect((await stored(site, id)).html).toContain('Links may earn us a fee.');

    blog.edit('content/notice.md', 'a fee', 'money');
    expect((await blog.publish()).actions).toEqual(['unchanged', 'updated']);
    expect((await stored(site, id)).html).toContain('Links may earn us money.');

    const pattern = await stored(site, first.of('notice.md').id, 'blocks');
    await site.rest('POST', `/wp/v2/blocks/${pattern.id}`, { content: pattern.content.replace('Links', 'Some links') });
    await editText(site, id, 'Text.', 'Words.');
    await blog.pull({ existing: true });
    expect(blog.read('content/notice.md')).toContain('Some links may');
    expect(blog.read('content/a.md')).toContain('Words.\n\n::pattern{name=notice}');
    expect((await blog.publish()).actions).toEqual(['unchanged', 'unchanged']);

    const [trashed] = (await deletePost('content/notice.md', blog.settings)).posts;
    expect([trashed?.url, trashed?.messages]).toMatchObject([undefined, [{ code: 'pattern-trashed' }]]);
    blog.edit('content/a.md', 'Words.', 'More words.');
    expect((await blog.publish({ paths: ['content/a.md'] })).codes).toContain('bad-pattern');
  });

  test("may be another user's, with no file, and is pulled by its slug", async () => {
    await write(site, { title: 'Sign up', content: paragraphs('Get our letter.') }, 'blocks');
    const files = { 'content/b.md': post({ title: 'Borrows' }, '::pattern{name=sign-up}') };
    const blog = await openPuller(site, files, { role: 'author' });
    const { first, codes } = await blog.publish();
    expect(codes).toEqual([]);
    expect((await stored(site, first.id)).html).toContain('Get our letter.');
    const other = await openPuller(site, {});
    const pulled = await other.pull({ id: [first.id] });
    expect(other.read(pulled.first.file)).toContain('::pattern{name=sign-up}');
  });
});

test.each([
  ['::pattern{name=absent}', 'neither on the site nor a file'],
  ['::block{name=shop/cart}', 'which the site does not have'],
  ['::block{name=core/latest-posts postToShow=3}', 'no attribute "postToShow"'],
  ['::block{name=core/heading}', 'keeps its content in the post'],
])('%s stops its post, and names the line', async (body, words) => {
  const blog = await openPuller(site, { 'content/c.md': post({ title: 'Wrong' }, body) }, { role: 'author' });
  const { first } = await blog.publish();
  expect(first).toMatchObject({ action: 'failed', messages: [{ line: 5, text: expect.stringContaining(words) }] });
  expect(blog.proxy.writes).toEqual([]);
});
