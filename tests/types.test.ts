import { describe, expect, it } from 'vitest';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { openBlog, post, stored } from './support/blog.ts';
import { startSite, useSite } from './support/index.ts';

const site = useSite({
  plugins: {
    books: `add_action('init', fn () => register_post_type('book', ['public' => true, 'show_in_rest' => true, 'rest_base' => 'books', 'rest_namespace' => 'shop/v1', 'supports' => ['title', 'editor']]));
      add_filter('theme_page_templates', fn ($all) => $all + ['wide.php' => 'Wide']);`,
  },
});

describe('pages', () => {
  it('are created below their parents, and one slug under two parents is two pages', async () => {
    const blog = await openBlog(
      site,
      {
        'content/pages/a-deep.md': post({ parent: 'about/team' }),
        'content/pages/a-team.md': post({ slug: 'team', parent: 'about' }, 'Ours.'),
        'content/pages/b-team.md': post({ slug: 'team', parent: './club.md' }, 'Theirs.'),
        'content/pages/about.md': 'About.',
        'content/pages/club.md': 'Club.',
      },
      { defaults: { 'content/pages': { type: 'page' } } },
    );
    expect((await blog.publish({ dryRun: true })).summary).toEqual({ created: 5 });
    const report = await blog.publish();
    const paths = report.posts.map(({ url }) => new URL(url ?? '').pathname);
    expect([paths, report.codes]).toEqual([
      ['/about/team/a-deep/', '/about/team/', '/about/', '/club/team/', '/club/'],
      [],
    ]);
    await blog.publish({ paths: ['content/pages/b-team.md', 'content/pages/a-deep.md'] });
    expect(blog.proxy.writes).toEqual([]);

    blog.write('content/pages/a-deep.md', post({ parent: 'club' }));
    const moved = (await blog.publish({ paths: ['content/pages/a-deep.md'] })).first;
    expect(moved).toMatchObject({ id: report.first.id, url: expect.stringContaining('/club/a-deep/') });

    blog.write('content/to-team.md', '[Team](pages/b-team.md)');
    await blog.publish();
    blog.write('content/pages/club.md', post({ slug: 'society', renamedFrom: 'club' }, 'Club.'));
    expect((await blog.publish({ dryRun: true })).of('to-team').action).toBe('updated');
  });

  it('take a parent that only the site has, and fail on a missing one or a circle', async () => {
    const { id } = await site.rest('POST', '/wp/v2/pages', { slug: 'docs', title: 'Docs', status: 'publish' });
    const page = (parent: string) => post({ type: 'page', parent });
    const blog = await openBlog(site, {
      'content/a.md': page('docs'),
      'content/b.md': page('nowhere'),
      'content/c.md': page('d'),
      'content/d.md': page('c'),
    });
    const report = await blog.publish();
    expect(report.codes).toEqual(['parent-missing', 'parent-loop', 'parent-loop']);
    expect((await stored(site, report.first.id, 'pages')).parent).toBe(id);
  });
});

describe('a post', () => {
  it('carries its template, order, stickiness, comments, password and author', async () => {
    const blog = await openBlog(site, {
      'content/full-page.md': post({
        type: 'page',
        template: 'wide.php',
        order: 3,
        password: 'open sesame',
        author: site.account('editor').username,
      }),
      'content/full-post.md': post({
        sticky: true,
        comments: false,
        author: site.account('author').username.toUpperCase(),
      }),
    });
    const { posts, codes } = await blog.publish();
    expect(codes).toEqual([]);
    expect(await stored(site, posts[0].id, 'pages')).toMatchObject({
      template: 'wide.php',
      menu_order: 3,
      password: 'open sesame',
      author: site.account('editor').id,
    });
    expect(await stored(site, posts[1].id)).toMatchObject({
      sticky: true,
      comment_status: 'closed',
      author: site.account('author').id,
    });
    expect((await blog.publish()).summary).toEqual({ unchanged: 2 });
  });

  it("is not sunk by another generator's values, each of which is named", async () => {
    const blog = await openBlog(site, {
      'content/guest.md': post({ author: 'nobody', template: 'post', order: 2, parent: 'Guides' }),
    });
    const report = await blog.publish();
    expect([report.actions, report.codes.sort()]).toEqual([
      ['created'],
      ['author-not-set', 'field-ignored', 'parent-not-set', 'unknown-template'],
    ]);
    expect([(await blog.publish()).actions, blog.proxy.writes]).toEqual([['unchanged'], []]);
  });

  it('of a custom type goes by its own route, and can be pruned when it was the last', async () => {
    const blog = await openBlog(site, {
      'content/novel.md': post({ type: 'book' }),
      'content/tape.md': post({ type: 'cassette' }),
      'content/z.md': 'Z.',
    });
    const report = await blog.publish();
    expect(report.actions).toEqual(['created', 'failed', 'created']);
    expect(report.of('tape').messages[0].text).toMatch(/no type "cassette"; it has .*book/);
    expect(await site.rest('GET', '/shop/v1/books')).toMatchObject([{ slug: 'novel' }]);
    for (const name of ['novel', 'tape']) blog.remove(`content/${name}.md`);
    expect((await blog.publish({ prune: true })).of('novel').action).toBe('trashed');
  });
});

it('several sites each take their own files, and one failing does not stop the other', async () => {
  const korean = await startSite();
  const sites = [
    { name: 'en', connection: site.connection(), languages: ['en'] },
    { name: 'ko', connection: korean.connection(), languages: ['ko'] },
  ];
  const blog = await openBlog(
    site,
    { 'content/en/hello.md': 'Hello.', 'content/ko/hello.md': '안녕하세요.' },
    { sites },
  );
  expect((await blog.publish({ site: 'ko' })).posts).toMatchObject([{ site: 'ko', url: `${korean.url}/hello/` }]);
  expect((await blog.publish()).posts).toMatchObject([
    { site: 'en', action: 'created' },
    { site: 'ko', action: 'unchanged' },
  ]);
  for (const name of ['en', 'ko']) blog.write(`content/${name}/more.md`, 'More.');
  await blog.publish();
  await undo(undefined, blog.settings, { site: 'en' });
  expect((await undo(undefined, blog.settings, { dryRun: true })).posts).toMatchObject([{ site: 'ko', slug: 'more' }]);
  for (const name of ['en', 'ko']) blog.remove(`content/${name}/more.md`);

  blog.settings.sites[0].connection.password = 'wrong';
  blog.write('content/ko/hello.md', '반갑습니다.');
  const report = await blog.publish();
  expect([report.actions, report.messages[0].text]).toEqual([['failed', 'updated'], expect.stringMatching(/^en: /)]);
});

it('a file that no site takes is left out with a warning, and its post is not pruned', async () => {
  const blog = await openBlog(site, { 'content/internal/memo.md': 'Memo.', 'content/public.md': 'Public.' });
  await blog.publish();
  blog.settings.sites[0].include = ['!content/internal'];
  const report = await blog.publish({ prune: true });
  expect([report.actions, report.messages]).toMatchObject([['unchanged'], [{ level: 'warning', code: 'no-site' }]]);
  expect((await blog.publish({ paths: ['content/internal/memo.md'] })).actions).toEqual(['failed']);
});
