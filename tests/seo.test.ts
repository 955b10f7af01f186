import { describe, expect, it } from 'vitest';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { openBlog, post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { RANK_MATH, YOAST } from './support/plugins.ts';

const seo = { title: 'Tea %%sep%% 차', description: 'All about "tea"', keyword: 'tea' };

describe('Yoast SEO', () => {
  const site = useSite({ plugins: { yoast: YOAST } });

  it('takes the three values under the three-way rule, and says what a page needs', async () => {
    const blog = await openBlog(site, { 'content/a.md': post({ seo }), 'content/b.md': post({ seo, type: 'page' }) });
    const report = await blog.publish();
    const { id } = report.first;
    expect((await stored(site, id)).meta).toMatchObject({
      _yoast_wpseo_title: seo.title,
      _yoast_wpseo_metadesc: seo.description,
      _yoast_wpseo_focuskw: seo.keyword,
    });
    expect(report.codes).toEqual(['seo-not-stored']);
    expect(report.of('b.md').messages[0].text).toMatch(/seo.title, seo.description, seo.keyword.*register_post_meta/);
    await blog.publish();
    expect(blog.proxy.writes).toEqual([]);

    await site.rest('POST', `/wp/v2/posts/${id}`, { meta: { _yoast_wpseo_title: 'Theirs' } });
    blog.write('content/a.md', post({ seo: { ...seo, keyword: 'chai' } }));
    await blog.publish();
    expect((await stored(site, id)).meta).toMatchObject({ _yoast_wpseo_title: 'Theirs', _yoast_wpseo_focuskw: 'chai' });
    await undo(undefined, blog.settings);
    expect((await stored(site, id)).meta._yoast_wpseo_focuskw).toBe('tea');
    blog.write('content/a.md', post({ seo: { title: 'Mine' } }));
    expect((await blog.publish()).first.action).toBe('conflict');
  });
});

describe('Rank Math', () => {
  const site = useSite({ plugins: { 'rank-math': RANK_MATH } });
  const held = (id) =>
    site.php(
      `return array_map(fn ($key) => get_post_meta($input, "rank_math_$key", true), ['title', 'description', 'focus_keyword']);`,
      id,
    );
  const isOwn = ({ route }) => route === '/rankmath/v1/updateMeta';

  it('gets one request for a post, and only what changed; undo says what it cannot restore', async () => {
    const blog = await openBlog(site, { 'content/a.md': post({ seo, type: 'page' }) });
    const { first, codes } = await blog.publish();
    expect([await held(first.id), codes]).toEqual([Object.values(seo), []]);
    expect(blog.proxy.writes.filter(isOwn)).toHaveLength(1);
    expect((await blog.publish()).actions).toEqual(['unchanged']);
    expect(blog.proxy.writes).toEqual([]);

    await site.php(`update_post_meta($input, 'rank_math_title', 'Theirs');`, first.id);
    blog.write('content/a.md', post({ seo: { ...seo, description: 'C:\\tea', keyword: '' }, type: 'page' }));
    const { changes } = (await blog.publish({ dryRun: true })).first;
    expect([changes.map(({ field }) => field), blog.proxy.writes]).toEqual([['seo.description', 'seo.keyword'], []]);
    await blog.publish();
    expect(await held(first.id)).toEqual(['Theirs', 'C:\\tea', '']);
    const [undone] = (await undo(undefined, blog.settings)).posts;
    expect(undone?.messages).toMatchObject([
      { code: 'not-restored', text: expect.stringContaining('seo.description, seo.keyword') },
    ]);
  });

  it('is finished by the next run when its request was cut off or refused', async () => {
    const blog = await openBlog(site, { 'content/b.md': post({ seo }) });
    const stop = new AbortController();
    blog.proxy.handler = (request) => (isOwn(request) ? (stop.abort() ?? 'drop') : undefined);
    const { id } = (await blog.publish({ signal: stop.signal })).first;
    expect(await held(id)).toEqual(['', '', '']);

    blog.proxy.handler = (request) =>
      isOwn(request) ? { status: 403, body: '{"code":"no","message":"No."}' } : undefined;
    expect((await blog.publish()).codes).toEqual(['plugin-refused']);
    blog.proxy.handler = undefined;
    expect((await blog.publish()).first).toMatchObject({ id, action: 'updated', messages: [] });
    expect(await held(id)).toEqual(Object.values(seo));
    expect((await blog.publish()).actions).toEqual(['unchanged']);
  });
});
