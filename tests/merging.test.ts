import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { editText, png, post, stored } from './support/blog.ts';
import { startProxy, useSite } from './support/index.ts';
import { openPuller, paragraphs, write } from './support/pulling.ts';

const site = useSite();
const TEXT = 'First.\n\nSecond.\n\nThird.';
const ads = (html: string, positions = ['middle', 'bottom']) => ({ unit: { kind: 'html', html }, positions });

/** What a reader sees, with one space between blocks. */
async function seen(id: number) {
  const { html } = await stored(site, id);
  return html
    .replace(/<\/(?:p|li|div|h\d)>/g, ' ')
    .replace(/<[^>]*>|↩\uFE0E?/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

let count = 0;
async function published(text = TEXT, options = {}, others = {}) {
  const file = `content/merge-${++count}.md`;
  const blog = await openPuller(site, { [file]: text, ...others }, options);
  const { id } = (await blog.publish()).of(file);
  return {
    ...blog,
    id,
    file,
    inFile: (from: string, to: string) => blog.edit(file, from, to),
    onSite: (from: string, to: string) => editText(site, id, from, to),
    body: () =>
      blog
        .read(file)
        .replace(/^---.*?\n---\n+/s, '')
        .trim(),
    pull: (flags = {}) => blog.pull({ id: [id], ...flags }),
  };
}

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

describe('what a machine did', () => {
  it.each(['registered', 'filtered'])('a %s hooked block is no edit, and stays', async (how) => {
    const hooks = how === 'registered' ? `'block_hooks' => ['core/post-content' => 'last_child'],` : '';
    const filter = `add_filter('hooked_block_types', fn ($types, $at, $anchor) => $anchor === 'core/post-content' && $at === 'last_child' ? ['acme/share'] : $types, 10, 3);`;
    const plugin = `add_action('init', fn () => register_block_type('acme/share', [${hooks} 'render_callback' => fn () => '<p>Share</p>']));`;
    const early = await published();
    await site.addPlugin('hooks', plugin + (hooks ? '' : filter));
    try {
      for (const blog of [await published(), ...(hooks ? [early] : [])]) {
        expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([[], []]);
        blog.inFile('Third.', 'Third.\n\nFourth.');
        expect((await blog.publish()).codes).toEqual([]);
        await blog.onSite('First.', 'First, fixed.');
        blog.inFile('Fourth.', 'Last.');
        await blog.publish();
        expect(await seen(blog.id)).toBe('First, fixed. Second. Third. Last. Share');
        if (hooks)
          expect([(await blog.pull()).first.action, blog.body()]).toEqual([
            'updated',
            'First, fixed.\n\nSecond.\n\nThird.\n\nLast.',
          ]);
      }
    } finally {
      await site.removePlugin('hooks');
    }
  });

  it("a search and replace of the site's address is no edit", async () => {
    const blog = await published('![Dot](dot.png)\n\nEnd.', {}, { 'content/dot.png': png(8) });
    const moved = await startProxy(site);
    await blog.onSite(blog.proxy.url, moved.url);
    blog.settings.sites[0].connection.url = moved.url;
    expect((await blog.publish()).codes).not.toContain('edited-on-site');
    blog.inFile('![Dot]', '![A dot]');
    expect((await blog.publish()).actions).toEqual(['updated']);
  });

  it('an escaped shortcode is published, although it only differs by an entity', async () => {
    const blog = await published('Use [gallery] here.', { format: 'html' });
    blog.inFile('[gallery]', '\\[gallery]');
    expect([(await blog.publish()).actions, await seen(blog.id)]).toEqual([
      ['updated'],
      expect.stringContaining('gallery]'),
    ]);
  });
});

describe('a restored revision', () => {
  const restoreGood = (id: number) =>
    site.php(
      `$good = array_filter(wp_get_post_revisions($input), fn ($each) => str_contains($each->post_content, 'Good.'));
      wp_restore_post_revision(min(array_keys($good)));`,
      id,
    );

  it('is an edit on the site, and a run without changes does not ask for revisions', async () => {
    const blog = await published('Draft.\n\nEnd.');
    for (const [from, to] of [
      ['Draft.', 'Good.'],
      ['Good.', 'Wrong.'],
    ]) {
      blog.inFile(from, to);
      await blog.publish();
    }
    await blog.publish();
    expect(blog.proxy.requests.filter(({ route }) => route.includes('revisions'))).toEqual([]);
    await restoreGood(blog.id);
    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([['edited-on-site'], []]);
    blog.inFile('End.', 'A new end.');
    expect([(await blog.publish()).actions, await seen(blog.id)]).toEqual([['updated'], 'Good. A new end.']);
    await restoreGood(blog.id);
    await blog.pull();
    expect([blog.body(), (await blog.publish()).codes]).toEqual(['Good.\n\nEnd.', []]);
  });
});

describe('no write rests on an old read', () => {
  it.each([503, 429])('after a %i, the post is read again', async (status) => {
    const blog = await published(post({ title: 'Before' }, TEXT));
    blog.inFile('Before', 'After');
    blog.proxy.handler = async ({ method }) => {
      if (method !== 'POST' || blog.proxy.writes.length > 1) return undefined;
      await blog.onSite('Second.', 'Second, fixed.');
      return { status, body: 'Busy' };
    };
    expect((await blog.publish()).first).toMatchObject({ action: 'updated', title: 'After' });
    expect(await seen(blog.id)).toBe('First. Second, fixed. Third.');
  });

  it('a title that an editor changes just before a write of the text stays theirs', async () => {
    const blog = await published(post({ title: 'Before' }, TEXT));
    blog.inFile('Third.', 'End.');
    blog.proxy.handler = async ({ method }) => {
      if (method === 'POST') await site.rest('POST', `/wp/v2/posts/${blog.id}`, { title: 'Theirs' });
    };
    await blog.publish();
    blog.proxy.handler = undefined;
    blog.inFile('Before', 'Ours');
    expect((await blog.publish()).first).toMatchObject({ action: 'conflict', title: 'Theirs' });
  });

  it("an Author's merge does not strip the editor's frame", async () => {
    const blog = await published(TEXT, { role: 'author' });
    await blog.onSite('Second.', '<iframe src="/map"></iframe>');
    blog.inFile('Third.', 'End.');
    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([['would-strip'], []]);
  });
});
