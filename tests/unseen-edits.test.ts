import { describe, expect, it } from 'vitest';
import { png, post } from './support/blog.ts';
import { startProxy } from './support/index.ts';
import { TEXT, useSharedPosts } from './support/merging.ts';

const { site, seen, published } = useSharedPosts();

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
