import { describe, expect, it } from 'vitest';
import { undo } from '../packages/core/src/sync/write/undo/undo.ts';
import { copiesOf, openBlog, png, post, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { ACF } from './support/plugins.ts';

const register = (key, options = "'type' => 'string'") =>
  `register_post_meta('post', '${key}', [${options}] + ['show_in_rest' => true, 'single' => true]);`;
const texts = (report) => report.first.messages.map(({ text }) => text).join('\n');

describe('meta', () => {
  const site = useSite({
    plugins: {
      keys: [
        register('colour'),
        register('_secret'),
        register('rating', "'type' => 'integer', 'default' => 3"),
        register('featured', "'type' => 'boolean', 'default' => true"),
        register('links', "'type' => 'string', 'single' => false"),
      ].join('\n'),
    },
  });

  it('goes through the plan, the three-way rule and undo', async () => {
    const blog = await openBlog(site, { 'content/a.md': post({ meta: { colour: 5, links: 'one' } }) });
    const { first, codes } = await blog.publish();
    expect([(await stored(site, first.id)).meta, codes]).toMatchObject([{ colour: '5', links: ['one'] }, []]);

    blog.write('content/a.md', post({ meta: { colour: 'red', rating: 0, featured: false } }));
    expect((await blog.publish({ dryRun: true })).first.changes).toEqual([
      { field: 'meta.colour', site: '5', file: 'red' },
      { field: 'meta.rating', site: '3', file: '0' },
      { field: 'meta.featured', site: 'true', file: 'false' },
    ]);
    await blog.publish();
    expect((await stored(site, first.id)).meta).toMatchObject({ colour: 'red', rating: 0, featured: false });
    expect((await blog.publish()).actions).toEqual(['unchanged']);
    expect(blog.proxy.requests.filter(({ query }) => String(query).includes('OPTIONS'))).toEqual([]);
    await undo(undefined, blog.settings);
    expect((await stored(site, first.id)).meta).toMatchObject({ colour: '5', rating: 3, featured: true });

    await site.rest('POST', `/wp/v2/posts/${first.id}`, { meta: { colour: 'blue' } });
    expect((await blog.publish()).actions).toEqual(['conflict']);
    blog.write('content/a.md', post({ meta: { colour: 5 } }));
    expect((await blog.publish()).codes).toEqual(['edited-on-site']);
    expect(blog.proxy.writes).toEqual([]);
  });

  it('names what the site cannot store, and writes it once it can', async () => {
    const meta = { mood: 'calm', rating: 'high', color: 'x' };
    const blog = await openBlog(site, { 'content/b.md': post({ meta, acf: { price: 1 }, seo: { title: 'T' } }) });
    const report = await blog.publish();
    expect(texts(report).split('\n')).toEqual([
      expect.stringMatching(/^seo.title was left out.*no SEO plugin/),
      expect.stringMatching(/^meta.mood was left out.*show_in_rest/),
      expect.stringMatching(/^meta.rating takes a whole number, not "high"/),
      expect.stringMatching(/^meta.color was left out.*Did you mean colour\?/),
      expect.stringMatching(/^acf.price was left out.*Activate Advanced Custom Fields/),
    ]);
    expect((await blog.publish()).codes).toEqual(report.codes);
    expect(blog.proxy.writes).toEqual([]);
    await site.addPlugin('mood', register('mood'));
    await blog.publish();
    expect((await stored(site, report.first.id)).meta.mood).toBe('calm');
  });

  it('survives a key that WordPress refuses after it has saved the post', async () => {
    const blog = await openBlog(site, { 'content/c.md': post({ meta: { _secret: 's', colour: 'c' } }, 'Guarded.') });
    const report = await blog.publish();
    expect([report.actions, texts(report)]).toEqual([['created'], expect.stringMatching(/_secret.*auth_callback/)]);
    expect(await copiesOf(site, 'Guarded.')).toEqual([report.first.id]);
    await site.addPlugin('allow', `add_filter('auth_post_meta__secret_for_post', '__return_true', 99);`);
    expect((await blog.publish()).codes).toEqual([]);
    expect((await stored(site, report.first.id)).meta).toMatchObject({ _secret: 's', colour: 'c' });
  });

  it('costs no request for a file without it, nor do a language and SEO on a site without plugins', async () => {
    const blog = await openBlog(site, {
      'content/plain.md': post({}),
      'content/more.md': post({ language: 'ko', seo: { title: 'T' }, translations: { en: './absent.md' } }),
    });
    const routes = async (file) => {
      await blog.publish({ paths: [file] });
      return blog.proxy.requests.map(({ method, route }) => `${method} ${route.replace(/\d+$/, 'ID')}`).sort();
    };
    expect(await routes('content/more.md')).toEqual(await routes('content/plain.md'));
  });
});

describe('acf', () => {
  const site = useSite({ plugins: { acf: ACF } });
  const acfOf = async (id) => (await stored(site, id)).acf;

  it('writes groups and repeaters, and uploads the images in them', async () => {
    const steps = [{ text: 'Mix', photo: 'b.png' }, { text: 'Bake' }];
    const acf = { subtitle: 'a.png', price: '0', badge: 'old', cover: 'a.png', hero: { image: './a.png' }, steps };
    const blog = await openBlog(site, {
      'content/a.md': post({ acf }),
      'content/a.png': png(1),
      'content/b.png': png(2),
    });
    expect((await blog.publish({ dryRun: true })).first.uploads).toEqual(['content/a.png', 'content/b.png']);
    const { first, codes } = await blog.publish();
    const held = await acfOf(first.id);
    const id = expect.any(Number);
    expect([held, codes]).toMatchObject([
      { subtitle: 'a.png', price: 0, cover: id, hero: { image: held.cover }, steps: [{ photo: id }, { photo: null }] },
      [],
    ]);
    expect((await blog.publish()).codes).toEqual([]);
    expect(blog.proxy.writes).toEqual([]);

    blog.write('content/a.png', png(3));
    blog.write('content/a.md', post({ acf: { ...acf, steps: steps.slice(1) } }));
    expect((await blog.publish()).codes).toEqual([]);
    const changed = await acfOf(first.id);
    expect(changed.steps).toEqual([{ text: 'Bake', photo: null }]);
    expect(changed.cover).toBeGreaterThan(held.cover);
    await undo(undefined, blog.settings);
    expect(await acfOf(first.id)).toEqual(held);
  });

  it("keeps required fields and a group's other members, also on undo", async () => {
    const blog = await openBlog(site, { 'content/b.md': post({ acf: { hero: { heading: 'One' } } }) });
    const { id } = (await blog.publish()).first;
    await site.rest('POST', `/wp/v2/posts/${id}`, {
      acf: { subtitle: 'C:\\\\Theirs', contact: null, hero: { note: 'Theirs' } },
    });
    const before = await acfOf(id);
    blog.write('content/b.md', post({ acf: { price: 9, badge: 'old', hero: { heading: 'Two' } } }));
    expect((await blog.publish()).codes).toEqual([]);
    const hero = { heading: 'Two', note: 'Theirs' };
    expect(await acfOf(id)).toMatchObject({ subtitle: 'C:\\Theirs', price: 9, badge: 'old', hero });
    expect((await undo(undefined, blog.settings)).summary).toEqual({ updated: 1 });
    expect(await acfOf(id)).toEqual(before);

    await site.rest('POST', `/wp/v2/posts/${id}`, {
      acf: { subtitle: 'Theirs', contact: null, hero: { heading: 'Three' } },
    });
    const { changes } = (await blog.publish()).first;
    expect(changes).toContainEqual({ field: 'acf.hero.heading', site: 'Three', file: 'Two', conflict: true });
  });

  it('names unknown fields and wrong values, and fails on a missing image', async () => {
    const blog = await openBlog(site, {
      'content/c.md': post({ acf: { prize: 1, price: 'free', hero: { headng: 'x' }, steps: [{ txt: 'x' }] } }),
      'content/d.md': post({ acf: { cover: 'gone.png' } }),
    });
    const report = await blog.publish();
    expect([report.actions, report.of('d.md').messages[0].code]).toEqual([['created', 'failed'], 'missing-image']);
    expect(texts(report).split('\n')).toEqual([
      expect.stringMatching(/^acf.prize was left out.*Did you mean price\?.*Show in REST API/),
      expect.stringMatching(/^acf.price takes a number, not "free"/),
      expect.stringMatching(/^acf.hero has no "headng". Did you mean heading\?/),
      expect.stringMatching(/^acf.steps\[1\] has no "txt"/),
    ]);
  });
});
