import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { png, post, stored } from './support/blog.ts';
import { TEXT, useSharedPosts } from './support/merging.ts';
import { openPuller, paragraphs, write } from './support/pulling.ts';

const { site, seen, published } = useSharedPosts();
const ads = (html: string, positions = ['middle', 'bottom']) => ({ unit: { kind: 'html', html }, positions });

describe.each([
  ['author', 'blocks'],
  ['author', 'html'],
] as const)('for an %s, in %s', (role, format) => {
  it('edits to different blocks all survive, again and again, without a pull', async () => {
    const blog = await published(`${TEXT}\n\nFourth <b onclick="x()">bold</b>.`, { role, format });
    await blog.onSite('Second.', 'Second, fixed.');
    blog.inFile('First.', 'First, longer.');
    expect((await blog.publish()).codes).toContain('merged');
    blog.inFile('Third.\n\n', '');
    blog.inFile('Fourth', 'New.\n\nLast');
    expect((await blog.publish()).actions).toEqual(['updated']);
    await blog.onSite('First, longer.', 'First, shorter.');
    blog.inFile('bold', 'strong');
    expect((await blog.publish()).actions).toEqual(['updated']);
    expect(await seen(blog.id)).toBe('First, shorter. Second, fixed. New. Last strong.');
    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([['edited-on-site'], []]);
  });

  it('edits to different footnotes survive, in publish and in pull', async () => {
    const blog = await published('One[^a] and two[^b].\n\nEnd.\n\n[^a]: Note A.\n[^b]: Note B.', { role, format });
    const editNote = async (from: string, to: string) => {
      if (format === 'html') return blog.onSite(from, to);
      const footnotes = (await stored(site, blog.id)).meta.footnotes.replace(from, to);
      await site.rest('POST', `/wp/v2/posts/${blog.id}`, { meta: { footnotes } }, 'editor');
    };
    await editNote('Note B.', 'Note B, fixed.');
    await blog.onSite('One', 'Uno');
    blog.inFile('Note A.', 'Note A, longer.');
    blog.inFile('One', 'Zero[^z].\n\n[^z]: Note Z.\n\nOne');
    expect((await blog.publish()).actions).toEqual(['updated']);
    expect(await seen(blog.id)).toBe('Zero1. Uno2 and two3. End. Note Z. Note A, longer. Note B, fixed.');
    const { html } = await stored(site, blog.id);
    for (const [, anchor] of html.matchAll(/href="#([^"]+)"/g)) expect(html).toContain(` id="${anchor}"`);

    await editNote('Note A, longer.', 'Note A, by the editor.');
    blog.inFile('Note A, longer.', 'Note A, by the writer.');
    expect((await blog.publish()).actions).toEqual(['conflict']);
    await blog.pull({ merge: true });
    expect(blog.body()).toContain(
      '<<<<<<< file\n[^a]: Note A, by the writer.\n=======\n[^a]: Note A, by the editor.\n>>>>>>> site',
    );
    expect(blog.body()).toMatch(/Uno\[\^a\].*\[\^b\]: Note B, fixed\./s);
  });
});

describe('a conflict', () => {
  async function conflicted() {
    const blog = await published(post({ title: 'Title' }, `${TEXT}\n\n\`\`\`js\na\nb\n\`\`\``));
    await blog.onSite('Third.', 'Third, <em>fixed</em>.');
    await blog.onSite('a\nb', 'a\ntheirs');
    blog.inFile('First.', 'First, longer.');
    blog.inFile('a\nb', 'a\nours');
    return blog;
  }

  it('is shown as Markdown, with the side that changed each block', async () => {
    const blog = await conflicted();
    const blocks = [
      { changedBy: 'file', file: 'First, longer.', site: 'First.' },
      { changedBy: 'site', file: 'Third.', site: 'Third, *fixed*.' },
      { changedBy: 'both', file: '```js\na\nours\n```', site: '```js\na\ntheirs\n```' },
    ];
    for (const { first } of [await blog.publish(), await blog.pull()])
      expect(first).toMatchObject({ action: 'conflict', changes: [{ field: 'content', conflict: true, blocks }] });
  });

  it('gets markers around its block alone, is refused with them, and publishes once they are gone', async () => {
    const blog = await conflicted();
    await site.rest('POST', `/wp/v2/posts/${blog.id}`, { title: 'Theirs' });
    blog.inFile('"Title"', 'Ours');
    expect((await blog.pull({ merge: true })).first.action).toBe('conflict');
    const marked = (ours: string, theirs: string) => `<<<<<<< file\n${ours}\n=======\n${theirs}\n>>>>>>> site`;
    const [title, code] = [
      marked('title: Ours', 'title: Theirs'),
      marked('```js\na\nours\n```', '```js\na\ntheirs\n```'),
    ];
    expect(blog.text(blog.file)).toBe(
      `---\n${title}\n---\n\nFirst, longer.\n\nSecond.\n\nThird, *fixed*.\n\n${code}\n`,
    );
    expect([(await blog.publish({ force: true })).codes, blog.proxy.writes]).toEqual([['conflict-markers'], []]);

    blog.inFile(title, 'title: Ours');
    blog.inFile(code, '```js\na\nours\n```');
    await blog.onSite('Second.', 'Second, meanwhile.');
    expect((await blog.publish()).first).toMatchObject({ action: 'updated', title: 'Ours' });
    expect(await seen(blog.id)).toBe('First, longer. Second, meanwhile. Third, fixed. a ours');
  });

  it('is all that force on a folder replaces', async () => {
    const blog = await conflicted();
    await blog.publish({ force: true });
    expect(await seen(blog.id)).toBe('First, longer. Second. Third, fixed. a ours');
    await blog.publish({ force: true, paths: [blog.file] });
    expect(await seen(blog.id)).toBe('First, longer. Second. Third. a ours');
  });

  it('is asked about again if the post changes while the question is open', async () => {
    const blog = await conflicted();
    const shown = [];
    const confirm = async ({ changes }) => {
      if (shown.push(changes[0].blocks.at(-1).site) === 1) await blog.onSite('theirs', 'newer');
      return shown.length === 1;
    };
    expect([(await blog.publish({ confirm })).actions, blog.proxy.writes]).toEqual([['conflict'], []]);
    expect(shown).toEqual([expect.stringContaining('theirs'), expect.stringContaining('newer')]);
  });

  it("with somebody else's post gets markers around each difference", async () => {
    const { id } = await write(site, {
      slug: 'unstamped',
      title: 'unstamped',
      content: paragraphs('Same.', 'Theirs.'),
    });
    const blog = await openPuller(site, { 'content/unstamped.md': 'Same.\n\nOurs.\n' });
    await blog.pull({ id: [id], merge: true });
    expect(blog.read('content/unstamped.md')).toContain(
      'Same.\n\n<<<<<<< file\nOurs.\n=======\nTheirs.\n>>>>>>> site\n',
    );
    blog.write('content/unstamped.md', blog.read('content/unstamped.md').replace(/^[<=>]{7}.*$/gm, ''));
    expect([(await blog.publish()).actions, await seen(id)]).toEqual([['updated'], 'Same. Ours. Theirs.']);
  });
});

describe('pull', () => {
  it.each(['publish', 'pull'])('and publish merge inside a layout block (%s first)', async (first) => {
    const text = '::::columns\n:::column\nThe _left_ side is wide.\n:::\n:::column\n- One\n- Two\n:::\n::::';
    const blog = await published(text);
    await blog.onSite('wide', 'narrow');
    await blog.onSite('Two', 'Dos');
    blog.inFile('The', 'Our');
    blog.inFile('One', 'Uno');
    for (const run of first === 'pull' ? [blog.pull, blog.publish] : [blog.publish, blog.pull]) await run();
    expect([blog.body(), await seen(blog.id)]).toEqual([
      '::::columns\n:::column\nOur _left_ side is narrow.\n:::\n:::column\n- Uno\n- Dos\n:::\n::::',
      'Our left side is narrow. Uno Dos',
    ]);
  });

  it("merges the site's edits with the file's, which the next publish sends", async () => {
    const blog = await published(TEXT, {}, { 'content/new.png': png(7) });
    await blog.onSite('Second.', 'Second, fixed.');
    blog.inFile('Third.', 'Third, _longer_.\n\n![New](new.png)');
    expect((await blog.pull()).first.action).toBe('updated');
    expect(blog.body()).toBe('First.\n\nSecond, fixed.\n\nThird, _longer_.\n\n![New](new.png)');
    // The writer takes the editor's fix out again, and the editor goes on elsewhere.
    blog.inFile('Second, fixed.', 'Second.');
    await blog.onSite('First.', 'First, fixed.');
    expect((await blog.publish()).actions).toEqual(['updated']);
    expect(await seen(blog.id)).toBe('First, fixed. Second. Third, longer.');
  });

  it("keeps the author's private text, and a copy of the old file", async () => {
    const blog = await published(
      post({ title: 'Title' }, 'First. %% inline %%\n\n%% note %%\n\nSecond. %% gone %%\n\nThird.'),
    );
    const { content } = await stored(site, blog.id);
    const heading =
      '<!-- wp:heading {"level":1} -->\n<h1 class="wp-block-heading">Title</h1>\n<!-- /wp:heading -->\n\n';
    const edited =
      heading + content.replace(/<!-- wp:paragraph -->\n<p>Second.*?-->/s, '').replace('First.', 'Rewritten');
    await site.rest('POST', `/wp/v2/posts/${blog.id}`, { content: edited });
    await blog.pull();
    expect(
      blog
        .body()
        .match(/%%.*?%%/g)
        .sort(),
    ).toEqual(['%% gone %%', '%% inline %%', '%% note %%']);
    expect(readdirSync(blog.path('.blog/replaced'))).toHaveLength(1);
    blog.inFile('Third.', 'End.');
    await blog.publish();
    expect(await seen(blog.id)).toBe('Title Rewritten End.');
  });

  it('leaves alone a file whose title is saved while it runs', async () => {
    const blog = await published(post({ title: 'Before' }, TEXT));
    await site.rest('POST', `/wp/v2/posts/${blog.id}`, { title: 'Editor' });
    blog.proxy.handler = async ({ route }) => void (route.includes('categories') && blog.inFile('Before', 'Saved'));
    expect((await blog.pull()).codes).toEqual(['file-changed']);
    expect(blog.read(blog.file)).toContain('Saved');
  });
});

describe('what renders anew', () => {
  it('reaches the blocks that nobody edited, and never conflicts', async () => {
    const text = 'See [one](target.md).\n\nAnd [two](target.md).\n\nThird.\n\nEnd.';
    const blog = await published(text, { ads: ads('<i>Old ad</i>') }, { 'content/target.md': post({ slug: 'was' }) });
    await blog.onSite('See', 'Read');
    await blog.onSite('Third.', 'Third, fixed.');
    blog.settings.sites[0].ads = ads('<i>New ad</i>');
    expect((await blog.publish()).of(blog.file).action).toBe('updated');
    expect(await seen(blog.id)).toBe('Read one. And two. New ad Third, fixed. End. New ad');

    blog.write('content/target.md', post({ slug: 'now', renamedFrom: 'was' }));
    blog.inFile('End.', 'A much longer ending,\n\nin two paragraphs.');
    expect((await blog.publish()).summary).toEqual({ updated: 2 });
    expect(await seen(blog.id)).toBe(
      'Read one. And two. Third, fixed. New ad A much longer ending, in two paragraphs. New ad',
    );
    expect((await stored(site, blog.id)).content.match(/(?<=\/)(?:was|now)(?=\/")/g)).toEqual(['was', 'now']);
  });
});
