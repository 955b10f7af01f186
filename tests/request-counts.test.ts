import { describe, expect, it } from 'vitest';
import { generatePost } from '../bench/posts.ts';
import { identifyAsset } from '../packages/core/src/source/images/asset.ts';
import { openBlog } from './support/blog.ts';
import { needs, useSite } from './support/index.ts';

const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

describe.runIf(needs('php'))('requests', () => {
  const site = useSite();
  const files = Object.fromEntries(numbers(100).map((number) => [`content/post-${number}.md`, generatePost(number)]));
  const open = (more = {}) => openBlog(site, { ...files, ...more }, { project: 'counted' });

  it('for 100 new posts with terms are at most 25, and at most 4 at a time', async () => {
    const blog = await open();
    expect((await blog.publish()).summary).toEqual({ created: 100 });
    expect(blog.proxy.requests.length).toBeLessThanOrEqual(25);
    expect(blog.proxy.mostInFlight).toBeLessThanOrEqual(4);
  });

  it('for a new post with new terms read each small taxonomy once, and search for no term', async () => {
    const blog = await openBlog(site, {
      'content/one.md': '---\ncategories: [Unheard of]\ntags: [One, Two]\n---\nText.',
    });
    expect((await blog.publish({ paths: ['content/one.md'] })).actions).toEqual(['created']);
    const reads = blog.proxy.requests.filter(({ method, route }) => method === 'GET' && /categories|tags/.test(route));
    expect(reads).toHaveLength(2);
  });

  it('for 1,000 unchanged posts in a fresh clone are at most 20, and none writes', { tags: ['long'] }, async () => {
    const more = Object.fromEntries(numbers(900).map((number) => [`content/short-${number}.md`, `Post ${number}.`]));
    // Filing 900 more posts under "Uncategorized" would be most of this test's time.
    await site.addPlugin('uncounted', 'wp_defer_term_counting(true);');
    await (await open(more)).publish();
    const clone = await open(more);
    expect([(await clone.publish()).summary, clone.proxy.writes]).toEqual([{ unchanged: 1000 }, []]);
    expect(clone.proxy.requests.length).toBeLessThanOrEqual(20);
  });

  it('for one edited file among 10,000 posts and 5,000 tags are at most 8, in 4 round trips', {
    tags: ['long'],
  }, async () => {
    await site.php(`foreach (array_chunk(range(20000, 28999), 500) as $ids) {
      $rows = fn ($row) => implode(',', array_map(fn ($n) => str_replace('#', $n, $row), $ids));
      $wpdb->query("INSERT INTO $wpdb->posts (post_name, post_title, post_content, post_excerpt, to_ping, pinged, post_content_filtered) VALUES " . $rows("('filler-#', '', '', '', '', '', '')"));
      if ($ids[0] >= 25000) continue;
      $wpdb->query("INSERT INTO $wpdb->terms (term_id, name, slug) VALUES " . $rows("(#, 'Filler #', 'filler-#')"));
      $wpdb->query("INSERT INTO $wpdb->term_taxonomy (term_id, taxonomy, description) VALUES " . $rows("(#, 'post_tag', '')"));
    }`);
    const blog = await open({
      'content/post-7.md': `${generatePost(7).replace('tags: [', 'tags: ["Filler 24000", ')}\nMore.\n`,
    });
    blog.proxy.latency = 50;
    expect((await blog.publish({ paths: ['content/post-7.md'] })).actions).toEqual(['updated']);
    expect(blog.proxy.requests.length).toBeLessThanOrEqual(8);
    expect(blog.proxy.roundTrips).toBeLessThanOrEqual(4);
  });

  it('for 200 images that the site has are at most 5 more, with no upload and no decoding', async () => {
    // These are no images, so any attempt to decode one would fail the post.
    const images = Object.fromEntries(numbers(200).map((number) => [`content/${number}.png`, `image ${number}`]));
    const blog = await open({
      ...images,
      'content/album.md': numbers(200)
        .map((number) => `![${number}](${number}.png)`)
        .join('\n\n'),
    });
    const slugs = Object.keys(images).map((name) => `blog1-${identifyAsset(blog.path(name), blog.settings.images)}`);
    await site.php(
      `foreach ($input as $slug) wp_insert_attachment(['post_name' => $slug, 'post_mime_type' => 'image/png'], "$slug.png");`,
      slugs,
    );
    await blog.publish({ paths: ['content/post-1.md'] });
    const without = blog.proxy.requests.length;
    expect((await blog.publish({ paths: ['content/album.md'] })).actions).toEqual(['created']);
    expect([(await blog.publish({ paths: ['content/album.md'] })).actions, blog.proxy.writes]).toEqual([
      ['unchanged'],
      [],
    ]);
    expect(blog.proxy.requests.length - without).toBeLessThanOrEqual(5);
  });
});
