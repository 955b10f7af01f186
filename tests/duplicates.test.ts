import { describe, expect, it } from 'vitest';
import { copiesOf, openBlog, png, post } from './support/blog.ts';
import { useSite } from './support/index.ts';
import type { Json } from './support/site.ts';

const site = useSite();

async function expectOneCopy(blog, file: string, fields: object, words: string) {
  const created = await blog.publish({ paths: [file] });
  expect(created.actions).toEqual(['created']);
  const again = await blog.publish({ paths: [file] });
  expect([again.actions, again.codes, blog.proxy.writes]).toEqual([['unchanged'], [], []]);
  blog.write(file, post(fields, `${words} Again.`));
  expect((await blog.publish({ paths: [file] })).actions).toEqual(['updated']);
  expect(await copiesOf(site, words)).toEqual([created.first.id]);
  return created;
}

describe('a post is found again', () => {
  it.each([
    ['404', 'administrator', 'publish'],
    ['Größe v1.2', 'administrator', 'publish'],
    ['아주-긴-한국어-제목은-워드프레스가-이백-바이트에서-자르기-때문에-달라집니다', 'author', 'publish'],
    ['handed-in', 'contributor', 'pending'],
  ] as const)('when WordPress changes or erases the slug %s', async (slug, role, status) => {
    const words = `About ${slug}.`;
    const blog = await openBlog(site, { 'content/post.md': post({ slug, status }, words) }, { role });
    await expectOneCopy(blog, 'content/post.md', { slug, status }, words);
  });

  it("when another author's draft holds its slug", async () => {
    await site.rest('POST', '/wp/v2/posts', { slug: 'held', title: 'Held' });
    const blog = await openBlog(site, { 'content/held.md': post({}, 'Mine is held.') }, { role: 'author' });
    expect((await expectOneCopy(blog, 'content/held.md', {}, 'Mine is held.')).codes).toEqual(['slug-changed']);
  });

  it('when an editor changes its slug, which stays', async () => {
    const blog = await openBlog(site, { 'content/mine.md': 'Moved by the editor.' });
    const { id } = (await blog.publish()).first;
    await site.rest('POST', `/wp/v2/posts/${id}`, { slug: 'theirs' });
    blog.write('content/mine.md', 'Moved by the editor, then changed.');
    expect((await blog.publish({ paths: ['content/mine.md'] })).first).toMatchObject({
      action: 'updated',
      id,
      slug: 'theirs',
    });
  });

  it("when a Contributor's post was published under another slug, out of their reach", async () => {
    const blog = await openBlog(
      site,
      { 'content/review.md': post({ title: 'For review', status: 'pending' }, 'Reviewed.') },
      { role: 'contributor' },
    );
    await site.rest('POST', `/wp/v2/posts/${(await blog.publish()).first.id}`, { status: 'publish' });
    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([['not-editable'], []]);
  });

  it('although WordPress shortens two slugs to one', async () => {
    const blog = await openBlog(site, {
      'content/plus.md': post({ slug: 'c++' }, 'Plus.'),
      'content/sharp.md': post({ slug: 'c#' }, 'Sharp.'),
    });
    await blog.publish({ paths: ['content/plus.md'] });
    expect((await blog.publish({ paths: ['content/sharp.md'] })).actions).toEqual(['created']);
    expect((await blog.publish()).actions).toEqual(['unchanged', 'unchanged']);
  });
});

describe('when two runs overlap', () => {
  it.each(['publish', 'draft'])('the later copy removes itself (%s)', async (status) => {
    const files = {
      [`content/twice-${status}.md`]: post(
        { status, tags: [`twice-${status}`] },
        `Sent twice as ${status}. ![x](x.png)`,
      ),
      'content/x.png': png(status.length),
    };
    const late = await openBlog(site, files, { project: status });
    const early = await openBlog(site, files, { project: status, sites: late.settings.sites });
    let winner: Json;
    late.proxy.handler = async ({ method }) => {
      if (method !== 'POST') return;
      late.proxy.handler = undefined;
      winner = await early.publish();
    };
    const report = await late.publish();
    expect([report.first.id, report.actions, report.codes]).toEqual([
      winner.first.id,
      ['unchanged'],
      ['duplicate-removed'],
    ]);
    expect(await copiesOf(site, `Sent twice as ${status}.`)).toEqual([winner.first.id]);
    expect(await site.rest('GET', '/wp/v2/media')).toHaveLength(status === 'publish' ? 1 : 2);
  });

  it('at the very same time, one copy of each post remains', async () => {
    const files = Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`content/same-${n}.md`, `At the same time, ${n}.`]));
    const blogs = await Promise.all([1, 2, 3].map(() => openBlog(site, files, { project: 'same' })));
    const reports = await Promise.all(blogs.map((blog) => blog.publish()));
    expect(await copiesOf(site, 'At the same time,')).toHaveLength(5);
    expect(reports.flatMap(({ actions }) => actions)).not.toContain('failed');
  });
});
