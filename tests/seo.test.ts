import { describe, expect, it } from 'vitest';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { openBlog, post, stored } from './support/blog.ts';
import { createProject, useSite } from './support/index.ts';
import { ALL_IN_ONE_SEO, RANK_MATH, SEOPRESS, YOAST, YOAST_BULK_EDITOR } from './support/plugins.ts';

const seo = { title: 'Tea %%sep%% 차', description: 'All about "tea"', keyword: 'tea' };

const metaOf = (site, id, prefix, keys) =>
  site.php(`return array_map(fn ($key) => get_post_meta($input['id'], $key, true), $input['keys']);`, {
    id,
    keys: keys.map((key) => prefix + key),
  });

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
    expect(report.of('b.md').messages[0].text).toMatch(/seo.title, seo.description, seo.keyword.*Update it/);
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

  it("writes a page's through its bulk editor, for a user who may use that", async () => {
    await site.addPlugin('bulk-editor', YOAST_BULK_EDITOR);
    const project = createProject({ 'c.md': post({ seo, type: 'page' }) });
    const publish = async (role) =>
      (await project.run(['publish', '.', '--json'], { env: site.env(role) })).json.posts[0];
    expect((await publish('editor')).messages).toMatchObject([{ text: expect.stringContaining('SEO Manager') }]);
    await site.php(`update_option('yoast_fails', 1);`);
    expect((await publish('administrator')).messages).toMatchObject([
      { code: 'plugin-refused', text: expect.stringContaining('invalid_post_type') },
    ]);
    await site.php(`delete_option('yoast_fails');`);
    const { id } = await publish('administrator');
    expect(await metaOf(site, id, '_yoast_wpseo_', ['title', 'metadesc', 'focuskw'])).toEqual(Object.values(seo));
    expect(await publish('editor')).toMatchObject({ action: 'unchanged', messages: [] });
  });
});

describe('Rank Math', () => {
  const site = useSite({ plugins: { 'rank-math': RANK_MATH } });
  const held = (id) => metaOf(site, id, 'rank_math_', ['title', 'description', 'focus_keyword']);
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

describe('SEOPress and All in One SEO', () => {
  const book = `add_action('init', fn () => register_post_type('book', ['public' => true, 'show_in_rest' => true]));`;
  const site = useSite({ plugins: { book } });
  const values = { ...seo, description: 'C:\\tea' };

  it('SEOPress gets meta where the type has it, and the rest through its routes', async () => {
    await site.addPlugin('seo', SEOPRESS);
    const files = { 'content/a.md': post({ seo: values }), 'content/b.md': post({ seo: values, type: 'book' }) };
    const blog = await openBlog(site, files);
    const { posts, codes } = await blog.publish();
    const keys = ['titles_title', 'titles_desc', 'analysis_target_kw'];
    const held = await Promise.all(posts.map(({ id }) => metaOf(site, id, '_seopress_', keys)));
    expect([held, codes]).toEqual([[Object.values(values), Object.values(values)], []]);
    expect(blog.proxy.writes.filter(({ route }) => route.startsWith('/seopress/'))).toHaveLength(3);
    await blog.publish();
    expect(blog.proxy.writes).toEqual([]);
  });

  it("All in One SEO keeps a post's other keyphrases", async () => {
    await site.addPlugin('seo', ALL_IN_ONE_SEO);
    const blog = await openBlog(site, { 'content/c.md': post({ seo: values }) });
    const { id } = (await blog.publish()).first;
    await site.php(
      `$row = aioseo_row($input); $row['keyphrases']['additional'] = ['theirs']; update_option("aioseo_$input", $row);`,
      id,
    );
    blog.write('content/c.md', post({ seo: { ...values, keyword: 'chai' } }));
    expect((await blog.publish()).codes).toEqual([]);
    expect(await site.php('return aioseo_row($input);', id)).toEqual({
      title: values.title,
      description: values.description,
      keyphrases: { focus: { keyphrase: 'chai' }, additional: ['theirs'] },
    });
    blog.write(
      'content/c.md',
      post({ seo: { title: '1 < 2 %%date%%', description: 'The <div> tag', keyword: '50%de' } }),
    );
    expect((await blog.publish()).first.messages.map(({ text }) => /"(.*)" from (\S+),/.exec(text).slice(1))).toEqual([
      ['<div>', 'seo.description'],
      ['%de', 'seo.keyword'],
    ]);
    await blog.publish();
    expect(blog.proxy.writes).toEqual([]);
  });
});
