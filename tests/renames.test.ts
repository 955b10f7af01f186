import { describe, expect, it } from 'vitest';
import { deletePost } from '../packages/core/src/sync/write/delete.ts';
import { copiesOf, editText, openBlog, post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';

const site = useSite();
const comments = (id) =>
  site.php(
    `return array_column(get_comments(['post_id' => $input, 'status' => 'any', 'order' => 'ASC', 'orderby' => 'comment_ID']), 'comment_approved');`,
    id,
  );
const comment = (id, state) =>
  site.php(
    `wp_insert_comment(['comment_post_ID' => $input[0], 'comment_content' => 'Hi', 'comment_approved' => $input[1]]);`,
    [id, state],
  );

describe('a rename', () => {
  it('by renamedFrom moves the post, once', async () => {
    const blog = await openBlog(site, { 'content/before.md': 'Old words.' });
    const { id } = (await blog.publish()).first;
    blog.remove('content/before.md');
    blog.write('content/after.md', post({ renamedFrom: 'before' }, 'New words.'));
    expect((await blog.publish({ paths: ['content/after.md'] })).first).toMatchObject({
      action: 'updated',
      id,
      slug: 'after',
    });
    blog.write('content/before.md', 'Another article.');
    expect((await blog.publish()).actions).toEqual(['unchanged', 'created']);
  });

  it('keeps its post when another article takes the old slug in the same commit', async () => {
    const blog = await openBlog(site, { 'content/news.md': 'Last year.' });
    const { id } = (await blog.publish()).first;
    blog.write('content/archive.md', post({ renamedFrom: 'news' }, 'Last year.'));
    blog.write('content/news.md', 'This year.');
    expect((await blog.publish()).posts).toMatchObject([{ id, slug: 'archive' }, { action: 'created' }]);
  });

  it('is recognised by its body in a run over the whole folder, if only one post fits', async () => {
    const blog = await openBlog(site, {
      'content/one.md': 'Unique words.',
      'content/two.md': 'Shared words.',
      'content/three.md': 'Shared words.',
    });
    const { id } = (await blog.publish()).of('one');
    for (const name of ['one', 'two', 'three']) blog.remove(`content/${name}.md`);
    blog.write('content/uno.md', 'Unique words.');
    blog.write('content/dos.md', 'Shared words.');
    const report = await blog.publish();
    expect([report.of('uno.md').id, report.of('dos.md').action]).toEqual([id, 'created']);
    expect(report.removed?.map(({ slug }) => slug).sort()).toEqual(['three', 'two']);
  });

  it('of only the file changes nothing', async () => {
    const blog = await openBlog(site, { 'content/stay.md': post({ title: 'Stay' }) });
    await blog.publish();
    blog.remove('content/stay.md');
    blog.write('content/2025/stay/index.md', post({ title: 'Stay' }));
    expect([(await blog.publish()).actions, blog.proxy.writes]).toEqual([['unchanged'], []]);
  });
});

describe('a removed file', () => {
  it.each(['administrator', 'author'] as const)(
    'is listed, pruned on request, and restored with its ID and comments (%s)',
    async (role) => {
      const stranger = await (
        await openBlog(site, { [`content/stranger-${role}.md`]: 'Not ours.' }, { role })
      ).publish();
      const file = `content/gone-${role}.md`;
      const blog = await openBlog(site, { [file]: 'Gone.', [`content/kept-${role}.md`]: 'Kept.' }, { role });
      const { id, url } = (await blog.publish()).first;
      for (const state of ['1', '0', 'spam']) await comment(id, state);
      blog.remove(file);
      expect([(await blog.publish()).removed, blog.proxy.writes]).toMatchObject([[{ id }], []]);
      expect([(await blog.publish({ prune: true, dryRun: true })).actions, blog.proxy.writes]).toEqual([
        ['unchanged', 'trashed'],
        [],
      ]);
      expect((await blog.publish({ prune: true })).actions).toEqual(['unchanged', 'trashed']);
      expect([(await stored(site, id)).status, (await stored(site, stranger.first.id)).status]).toEqual([
        'trash',
        'publish',
      ]);
      expect((await blog.publish({ prune: true })).actions).toEqual(['unchanged']);

      blog.write(file, 'Gone.');
      const back = await blog.publish();
      expect([back.first, back.codes]).toMatchObject([{ action: 'updated', id, url, status: 'publish' }, ['restored']]);
      expect(await comments(id)).toEqual(['1', '0', 'post-trashed']);
      expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([[], []]);
    },
  );

  it('does not take along, or give its place to, a copy made in wp-admin', async () => {
    const blog = await openBlog(site, { 'content/cloned.md': 'Cloned.', 'content/beside.md': 'Beside.' });
    const { id } = (await blog.publish()).of('cloned');
    await site.rest('POST', '/wp/v2/posts', { slug: 'a-sequel', content: (await stored(site, id)).content });
    blog.remove('content/cloned.md');
    expect((await blog.publish({ prune: true })).summary).toEqual({ unchanged: 1, trashed: 1 });
    expect((await blog.publish({ prune: true })).summary).toEqual({ unchanged: 1 });
    blog.write('content/cloned.md', 'Cloned.');
    expect((await blog.publish({ paths: ['content/cloned.md'] })).first).toMatchObject({ id, status: 'publish' });
  });

  it("does not lose an editor's frame to an Author's prune, unless forced and told", async () => {
    const files = { 'content/framed.md': 'Framed.', 'content/unframed.md': 'Plain.' };
    const blog = await openBlog(site, files, { role: 'author' });
    await editText(site, (await blog.publish()).of('framed').id, 'Framed.', '<iframe src="/map"></iframe>');
    blog.remove('content/framed.md');
    expect((await blog.publish({ prune: true })).codes).toEqual(['would-strip']);
    expect((await blog.publish({ prune: true, force: true })).codes).toContain('markup-stripped');
  });

  it('is not one that the folder leaves out but that was published by name', async () => {
    const blog = await openBlog(site, {
      'content/by-name.html': post({}, '<p>Named.</p>'),
      'content/usual.md': 'Usual.',
    });
    await blog.publish({ paths: ['content/by-name.html'] });
    expect((await blog.publish({ prune: true })).summary).toEqual({ created: 1 });
  });

  it('is not pruned without an id, from a part of the folder, after a failure, or in bulk without force', async () => {
    const names = [1, 2, 3, 4, 5, 6, 7].map((n) => `content/bulk-${n}.md`);
    const blog = await openBlog(
      site,
      Object.fromEntries([...names, 'content/part/last.md'].map((name) => [name, name])),
    );
    await blog.publish();
    await expect(
      (await openBlog(site, { 'content/a.md': 'a' }, { project: undefined })).publish({ prune: true }),
    ).rejects.toThrow('`project`');
    await expect(blog.publish({ prune: true, paths: ['content/part'] })).rejects.toThrow('whole content folder');
    for (const name of names) blog.remove(name);
    expect([(await blog.publish({ prune: true })).codes, blog.proxy.writes]).toEqual([['prune-refused'], []]);
    for (const broken of ['---\ntitle: [\n---\n', '![x](missing.png)']) {
      blog.write('content/broken.md', broken);
      expect((await blog.publish({ prune: true, force: true })).codes).toContain('prune-refused');
      expect(blog.proxy.writes).toEqual([]);
    }
    blog.remove('content/broken.md');
    expect((await blog.publish({ prune: true, force: true })).summary).toEqual({ unchanged: 1, trashed: 7 });
    blog.remove('content/part/last.md');
    await expect(blog.publish({ prune: true, force: true })).rejects.toThrow('no post files');
  });
});

describe('a post that a person trashed', () => {
  it('is a conflict, and comes back by force with its comments held', async () => {
    const blog = await openBlog(site, { 'content/binned.md': 'Binned.' });
    const { id } = (await blog.publish()).first;
    await comment(id, '1');
    await site.rest('DELETE', `/wp/v2/posts/${id}`);
    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([['trashed-on-site'], []]);
    const forced = await blog.publish({ force: true });
    expect([forced.first, await comments(id)]).toMatchObject([{ id, slug: 'binned', status: 'publish' }, ['0']]);
    expect(forced.codes).toContain('comments-held');
  });

  it('with blog delete is a conflict too', async () => {
    const blog = await openBlog(site, { 'content/deleted.md': 'Deleted by hand.' });
    const { id } = (await blog.publish()).first;
    expect((await deletePost('content/deleted.md', blog.settings)).posts).toMatchObject([{ id, action: 'trashed' }]);
    expect((await blog.publish()).actions).toEqual(['conflict']);
    expect(await copiesOf(site, 'Deleted by hand.')).toEqual([id]);
  });
});
