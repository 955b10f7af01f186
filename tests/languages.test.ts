import { describe, expect, it } from 'vitest';
import { deletePost } from '../packages/core/src/sync/write/delete.ts';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { openBlog, post, stored } from './support/blog.ts';
import { startSite, useSite } from './support/index.ts';
import { POLYLANG, POLYLANG_PRO } from './support/plugins.ts';

const idsOf = (report) => report.posts.map(({ id }) => id);
const languagesOf = (site, report) => site.php(`return array_map('pll_get_post_language', $input);`, idsOf(report));

describe("Polylang's free edition", () => {
  const site = useSite({ plugins: { polylang: POLYLANG } });

  it('gives new posts and their terms the language, and says what it cannot do', async () => {
    const terms = { categories: ['Tech/Web'], tags: ['Go'] };
    const blog = await openBlog(site, {
      'content/en/hello.md': post({ ...terms, translations: { ko: '../ko/hello.md' } }, 'Hello.'),
      'content/fr/salut.md': 'Salut.',
      'content/ko/hello.md': post(terms, '안녕.'),
      'content/pt/ola.md': 'Olá.',
    });
    const report = await blog.publish();
    expect(await languagesOf(site, report)).toEqual(['en', 'en', 'ko', 'br']);
    expect(report.codes.sort()).toEqual(['slug-changed', 'translation-not-linked', 'unknown-language']);
    expect(report.of('salut').messages[0].text).toMatch(/language fr .*\(en, ko, br\)/);
    const used = await site.php(
      `return array_map(fn ($id) => array_map(fn ($term) => "$term->name " . pll_get_term_language($term->term_id) . ' ' . pll_get_term_language($term->parent ?: $term->term_id), wp_get_object_terms($id, ['category', 'post_tag'])), $input);`,
      [report.first.id, report.of('ko/hello.md').id],
    );
    expect(used).toEqual([
      ['Go en en', 'Web en en'],
      ['Go ko ko', 'Web ko ko'],
    ]);
    expect(idsOf(await blog.publish())).toEqual(idsOf(report));
    expect(blog.proxy.writes).toEqual([]);

    blog.write('content/ko/more.md', post(terms, '더.'));
    const more = (await blog.publish({ paths: ['content/ko/more.md'] })).first;
    expect([more.terms.map(({ state }) => state), more.messages]).toEqual([['existing', 'existing'], []]);
    blog.write('content/ko/more.md', post({ ...terms, language: 'en' }, '더.'));
    expect((await blog.publish({ paths: ['content/ko/more.md'] })).first).toMatchObject({
      id: more.id,
      messages: expect.arrayContaining([expect.objectContaining({ code: 'language-not-set' })]),
    });
    expect((await deletePost('ola', blog.settings)).summary).toEqual({ trashed: 1 });
  });

  it('never takes a translation for the post, even without a project', async () => {
    const files = { 'en/tea.md': post({ title: 'Tea' }, 'Tea.'), 'ko/tea.md': post({ title: 'Tea' }, '차.') };
    const blog = await openBlog(site, files, { project: undefined, content: undefined });
    await blog.publish({ paths: ['en/tea.md'] });
    expect((await blog.publish({ paths: ['ko/tea.md'] })).actions).toEqual(['created']);
    expect((await blog.publish({ paths: ['en', 'ko'] })).actions).toEqual(['unchanged', 'unchanged']);
  });
});

describe('Polylang Pro', () => {
  const site = useSite({ plugins: { polylang: POLYLANG, 'polylang-pro': POLYLANG_PRO } });
  const groupOf = async (id) => (await stored(site, id)).translations;

  it('links translations in one run, under one slug', async () => {
    const blog = await openBlog(site, {
      'content/en/hi.md': post({ translations: { ko: '../ko/hi.md' } }, 'Hi.'),
      'content/ko/hi.md': post({ translations: { 'en-US': '../en/hi.md' } }, '안녕.'),
      'content/pt/hi.md': post({ translations: { en: '../en/hi.md' } }, 'Oi.'),
    });
    const plan = (await blog.publish({ dryRun: true })).first.changes;
    expect(plan).toContainEqual({ field: 'translations.ko', file: '../ko/hi.md' });
    const report = await blog.publish();
    const [en, ko, br] = idsOf(report);
    expect([report.codes, report.posts.map(({ slug }) => slug)]).toEqual([[], ['hi', 'hi', 'hi']]);
    for (const id of [en, ko, br]) expect(await groupOf(id)).toEqual({ en, ko, br });
    expect((await blog.publish()).codes).toEqual([]);
    expect(blog.proxy.writes).toEqual([]);
    expect((await undo(undefined, blog.settings)).summary).toEqual({ trashed: 3 });
  });

  it('links later what is not there yet, keeps links made on the site, and undoes a link', async () => {
    const blog = await openBlog(site, {
      'content/en/b.md': post({ translations: { ko: '../ko/b.md', pt: '../ko/b.md' } }, 'B.'),
      'content/ko/b.md': '비.',
    });
    const { first } = await blog.publish({ paths: ['content/en'] });
    expect(first.messages.map(({ text }) => text)).toEqual([
      expect.stringMatching(/translations.ko .* is not on the site/),
      expect.stringMatching(/translations.pt .* is in ko/),
    ]);
    const en = first.id;
    const { id: br } = await site.rest('POST', '/wp/v2/posts', { title: 'Bê', lang: 'br', translations: { en } });
    const ko = (await blog.publish({ paths: ['content/ko'] })).first.id;
    await blog.publish({ paths: ['content/en'] });
    expect(await groupOf(en)).toEqual({ en, ko, br });
    await undo(undefined, blog.settings);
    expect(await groupOf(en)).toEqual({ en, br });
  });

  it('finishes the links of a run that was cut off', async () => {
    const blog = await openBlog(site, {
      'content/en/c.md': post({ translations: { ko: '../ko/c.md' } }, 'C.'),
      'content/ko/c.md': post({ translations: { en: '../en/c.md' } }, '시.'),
    });
    const stop = new AbortController();
    blog.proxy.handler = ({ body }) => (body.includes('"translations":') ? (stop.abort() ?? 'drop') : undefined);
    const [en, ko] = idsOf(await blog.publish({ signal: stop.signal }));
    expect(await groupOf(en)).toEqual({ en });
    blog.proxy.handler = undefined;
    await blog.publish();
    expect(await groupOf(en)).toEqual({ en, ko });
  });

  it("changes a post's language with its file, and leaves a change on the site alone", async () => {
    const blog = await openBlog(site, { 'content/d.md': post({ tags: ['Dee'] }, 'Dee.') });
    const { id } = (await blog.publish()).first;
    const before = await stored(site, id);
    blog.write('content/d.md', post({ language: 'ko', tags: ['Dee'] }, 'Dee.'));
    expect(await blog.publish()).toMatchObject({ first: { id, action: 'updated' }, codes: [] });
    const { lang, tags } = await stored(site, id);
    expect([lang, await site.php('return pll_get_term_language($input);', tags[0])]).toEqual(['ko', 'ko']);
    await undo(undefined, blog.settings);
    expect(await stored(site, id)).toMatchObject({ lang: 'en', tags: before.tags });
    await blog.publish();
    await site.rest('POST', `/wp/v2/posts/${id}`, { lang: 'br' });
    expect(await blog.publish()).toMatchObject({ actions: ['unchanged'], codes: ['edited-on-site'] });
    expect((await stored(site, id)).lang).toBe('br');
  });
});

it('keeps the posts and their terms when the free edition arrives', async () => {
  const site = await startSite();
  const blog = await openBlog(site, { 'content/en/a.md': 'A.', 'content/ko/b.md': post({ tags: ['차'] }, '비.') });
  const ids = idsOf(await blog.publish());
  await site.addPlugin('polylang', POLYLANG);
  await site.php(
    `foreach ($input as $id) pll_set_post_language($id, 'en');
    foreach (get_terms(['taxonomy' => 'post_tag', 'fields' => 'ids', 'lang' => '']) as $id) pll_set_term_language($id, 'en');`,
    ids,
  );
  const report = await blog.publish();
  expect([idsOf(report), report.codes]).toEqual([ids, ['restamped', 'language-not-set']]);
  await blog.publish();
  expect(blog.proxy.writes).toEqual([]);
  expect(await site.rest('GET', '/wp/v2/tags')).toHaveLength(1);
});

it('keeps the posts through another DEFAULT_LANGUAGE and the arrival of Polylang', async () => {
  const site = await startSite();
  const blog = await openBlog(site, {
    'content/plain.md': 'Plain.',
    'content/en/pair.md': 'One of two.',
    'content/ko/solo.md': '혼자.',
  });
  const ids = idsOf(await blog.publish());
  const withDefault = (defaultLanguage) => Object.assign(blog.settings, { defaultLanguage }) && blog.publish();
  expect(idsOf(await withDefault('ko'))).toEqual(ids);
  expect(blog.proxy.writes).toEqual([]);

  await site.addPlugin('polylang', POLYLANG);
  await site.addPlugin('polylang-pro', POLYLANG_PRO);
  await site.php(`foreach ($input as $id) pll_set_post_language($id, 'en');`, ids);
  blog.write('content/ko/pair.md', '둘 중 하나.');
  blog.write('content/ko/solo.md', post({ title: '새 제목' }, '새 글.'));
  const report = await blog.publish();
  expect(report.actions).toEqual(['updated', 'created', 'updated', 'updated']);
  expect(idsOf(report).toSpliced(1, 1)).toEqual(ids);
  expect(await languagesOf(site, report)).toEqual(['en', 'ko', 'ko', 'en']);
  await blog.publish();
  expect(blog.proxy.writes).toEqual([]);
  expect(idsOf(await withDefault('pt'))).toEqual(idsOf(report));
  expect(await languagesOf(site, report)).toEqual(['en', 'ko', 'ko', 'en']);
});
