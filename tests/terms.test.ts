import { describe, expect, it } from 'vitest';
import { openBlog, post, stored, termNames } from './support/blog.ts';
import { useSite } from './support/index.ts';

const site = useSite({
  plugins: {
    genres: `add_action('init', fn () => register_taxonomy('genre', 'post', ['show_in_rest' => true, 'rest_base' => 'genres', 'hierarchical' => true, 'sort' => true]));`,
  },
});
const AWKWARD = ['Q&A', 'C', 'C++', 'C#', '2024', '한국어', 'café', 'cafe', 'Vec<T>', 'a, b'];
const AS_STORED = AWKWARD.map((name) => name.replace('&', '&amp;').replace('<T>', '&lt;T&gt;')).sort();
const states = (report) => report.first.terms.map(({ name, state }) => `${name} ${state}`);

describe('terms', () => {
  it('are created once each, however awkward their names', async () => {
    const blog = await openBlog(site, {
      'content/one.md': post({ tags: AWKWARD }),
      'content/two.md': post({ tags: AWKWARD.map((name) => name.toLowerCase()) }),
    });
    const report = await blog.publish();
    expect(report.codes).toEqual([]);
    for (const { id } of report.posts) expect(await termNames(site, id, 'tags')).toEqual(AS_STORED);
    expect(await site.rest('GET', '/wp/v2/tags?per_page=100')).toHaveLength(AWKWARD.length);
  });

  it('are found among thousands, without listing them', async () => {
    await site.php(`global $wpdb; $wpdb->query('START TRANSACTION');
      for ($from = 1000; $from < 4000; $from += 200) {
        $ids = range($from, $from + 199);
        $wpdb->query("INSERT INTO $wpdb->terms (term_id, name, slug) VALUES " . implode(',', array_map(fn ($n) => "($n, 'Filler $n', 'filler-$n')", $ids)));
        $wpdb->query("INSERT INTO $wpdb->term_taxonomy (term_id, taxonomy, description) VALUES " . implode(',', array_map(fn ($n) => "($n, 'post_tag', '')", $ids)));
      }
      $wpdb->query('COMMIT');`);
    const blog = await openBlog(site, {
      'content/three.md': post({ tags: [...AWKWARD, 'FILLER 3999', 'filler-2000', { id: 3000 }] }),
    });
    const report = await blog.publish();
    expect(await termNames(site, report.first.id, 'tags')).toEqual(
      [...AS_STORED, 'Filler 2000', 'Filler 3000', 'Filler 3999'].sort(),
    );
    expect(report.first.terms.filter(({ state }) => state !== 'existing')).toEqual([]);
    expect(blog.proxy.requests.filter(({ route }) => route === '/wp/v2/tags').length).toBeLessThan(10);
  });

  it('nest by path, unless a category has that very name or the name is literal', async () => {
    await site.rest('POST', '/wp/v2/categories', { name: 'TCP/IP' });
    const categories = ['Tech/Web', 'Life/Web', 'TCP/IP', { name: 'CI/CD' }, { slug: 'js', name: 'JavaScript' }];
    const blog = await openBlog(site, { 'content/nested.md': post({ categories }) });
    const expected = ['Tech/Web created', 'Life/Web created', 'TCP/IP existing', 'CI/CD created', 'JavaScript created'];
    expect(states(await blog.publish({ dryRun: true }))).toEqual(expected);
    const report = await blog.publish();
    expect(states(report)).toEqual(expected);
    const all = await site.rest('GET', '/wp/v2/categories?per_page=100');
    const path = (term) => (term.parent ? `${path(all.find(({ id }) => id === term.parent))} > ` : '') + term.name;
    const { categories: ids } = await stored(site, report.first.id);
    expect(
      all
        .filter(({ id }) => ids.includes(id))
        .map(path)
        .sort(),
    ).toEqual(['CI/CD', 'JavaScript', 'Life > Web', 'TCP/IP', 'Tech > Web']);
    expect(all.find(({ name }) => name === 'JavaScript').slug).toBe('js');
  });

  it('that the user may not create are named, and added once they exist', async () => {
    const blog = await openBlog(
      site,
      { 'content/humble.md': post({ categories: ['Not yet'], tags: ['mine'] }) },
      { role: 'author' },
    );
    const report = await blog.publish();
    expect([report.actions, states(report)]).toEqual([['created'], ['Not yet refused', 'mine created']]);
    expect(report.first.messages[0]).toMatchObject({ level: 'warning', text: expect.stringContaining('"Not yet"') });
    expect([(await blog.publish()).codes, blog.proxy.writes]).toEqual([['term-refused'], []]);
    await site.rest('POST', '/wp/v2/categories', { name: 'Not yet' });
    expect((await blog.publish()).actions).toEqual(['updated']);
    expect(await termNames(site, report.first.id, 'categories')).toEqual(['Not yet']);
  });

  it('are added without removing under --append-terms', async () => {
    const blog = await openBlog(site, { 'content/append.md': post({ tags: ['old'] }) });
    const { id } = (await blog.publish()).first;
    await site.rest('POST', `/wp/v2/posts/${id}`, { tags: [...(await stored(site, id)).tags, 1000] });
    blog.write('content/append.md', post({ tags: ['new'] }));
    const conflict = await blog.publish();
    expect(conflict.first.changes).toEqual([
      { field: 'tags', site: expect.stringMatching(/Filler 1000/), file: 'new', conflict: true },
    ]);
    expect(blog.proxy.writes).toEqual([]);
    await blog.publish({ appendTerms: true });
    expect(await termNames(site, id, 'tags')).toEqual(['Filler 1000', 'new', 'old']);
  });

  it("of a custom taxonomy go in the author's order, and an unknown taxonomy is named", async () => {
    const blog = await openBlog(site, {
      'content/record.md': post({ taxonomies: { genre: ['Soul', 'Jazz/Bebop', 'Blues'], mood: ['Calm'] } }),
    });
    const { first, codes } = await blog.publish();
    expect([codes, first.messages[0].text]).toEqual([['unknown-taxonomy'], expect.stringContaining('mood')]);
    const order = `return wp_get_object_terms($input, 'genre', ['orderby' => 'term_order', 'fields' => 'names']);`;
    expect(await site.php(order, first.id)).toEqual(['Soul', 'Bebop', 'Blues']);
    expect((await blog.publish()).actions).toEqual(['unchanged']);
  });

  it("follow the config's rules", async () => {
    const taxonomies = { tags: { create: false }, category: { always: ['Always'] }, genre: { skip: true } };
    const blog = await openBlog(
      site,
      { 'content/ruled.md': post({ tags: ['C++', 'forbidden'], taxonomies: { genre: ['Skipped'] } }) },
      { taxonomies },
    );
    expect(states(await blog.publish())).toEqual(['Always created', 'C++ existing', 'forbidden refused']);
  });
});
