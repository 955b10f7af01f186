import { beforeAll, describe, expect, test } from 'vitest';
import { decodePulled } from '../packages/core/src/sync/stamp/pulled-key.ts';
import { editText, png, stored } from './support/blog.ts';
import { needs, useSite } from './support/index.ts';
import { ACF } from './support/plugins.ts';
import { openPuller, paragraphs, upload, write } from './support/pulling.ts';
import type { Json, Site } from './support/site.ts';

const plugins = {
  acf: ACF,
  meta: `add_action('init', function () {
    foreach (['mood' => 'calm', '_yoast_wpseo_title' => '', 'unused' => ''] as $key => $default)
      register_post_meta('post', $key, ['show_in_rest' => true, 'single' => true, 'type' => 'string', 'default' => $default, 'auth_callback' => '__return_true']);
  });`,
};
const [old, next] = [useSite({ plugins }), useSite({ plugins })];

const on = (site: Site, files: Record<string, string | Uint8Array>) =>
  openPuller(site, files, { project: 'moved', sites: [{ connection: site.connection(), missing: [] }] });
const bySlug = async (site: Site, slug: string) =>
  stored(site, (await site.rest('GET', `/wp/v2/posts?status=any&slug=${slug}`))[0].id);
async function bytesOf(site: Site, id: unknown): Promise<Buffer> {
  const { source_url } = await site.rest('GET', `/wp/v2/media/${id}`);
  return Buffer.from(await (await fetch(source_url)).arrayBuffer());
}
const block = (name: string, attributes: object, html: string) =>
  `<!-- wp:${name} ${JSON.stringify(attributes)} -->\n${html}\n<!-- /wp:${name} -->`;

describe.runIf(needs('php'))('a pulled folder on a site with posts and pictures of its own', () => {
  const PDF = Buffer.from('%PDF-1.4\n%%EOF\n');
  let blog: Awaited<ReturnType<typeof on>>;
  let pulled: Json;
  let moved: Json;
  let files: Record<string, Buffer>;
  let own: Json;

  beforeAll(async () => {
    // The same IDs and names on both sites, for other pictures.
    for (const name of ['boat.png', 'dock.png']) await upload(next, name, png(name.length + name.charCodeAt(0)));
    const [boat, dock] = [await upload(old, 'boat.png', png(1)), await upload(old, 'dock.png', png(2))];
    const date = '2020-01-01T00:00:00';
    own = await write(next, { title: 'Its own', date });
    for (const title of ['zebra', 'apple']) await write(old, { title, date });
    const [twin, pdf] = [await upload(old, 'twin.png', png(1)), await upload(old, 'map.pdf', PDF, 'application/pdf')];
    const drinks = await old.rest('POST', '/wp/v2/categories', { name: 'Hot drinks', slug: 'hot' });
    const leaves = await old.rest('POST', '/wp/v2/categories', { name: 'Leaves', parent: drinks.id });
    const tea = await old.rest('POST', '/wp/v2/tags', { name: 'Green tea', slug: 'tea' });
    await write(old, {
      slug: 'aside',
      format: 'aside',
      comment_status: 'closed',
      categories: [leaves.id],
      tags: [tea.id],
      meta: { mood: 'glad', _yoast_wpseo_title: 'Found' },
      acf: { subtitle: 'Sub', contact: 'a@example.com', price: boat.id, cover: dock.id },
    });
    await write(old, {
      title: 'Review of <em>Dune</em>',
      slug: 'dune',
      excerpt: 'See <a href="https://example.com/">it</a>.',
    });
    await write(old, { title: 'Locked', password: 'open-sesame' });
    const image = (media: Json, query = '') =>
      `<img src="${media.source_url}${query}" alt="" class="wp-image-${media.id}"/>`;
    await write(old, {
      title: 'Classic',
      content: [
        'Alpha.',
        `[gallery ids="${boat.id},${dock.id},${twin.id}"]`,
        `[caption id="attachment_${boat.id}" align="alignleft" width="300"]<a href="${boat.link}" rel="attachment wp-att-${boat.id}">${image(boat, '?w=300')}</a> <em>Noon</em>[/caption]`,
        `A <a href="${pdf.source_url}">map</a> and <a href="${tea.link}">more</a>.`,
      ].join('\n\n'),
    });
    await write(old, {
      title: 'Blocks',
      content: [
        paragraphs('Alpha.'),
        block(
          'cover',
          { url: dock.source_url, id: dock.id, hasParallax: true },
          `<div class="wp-block-cover has-parallax"><div class="wp-block-cover__image-background wp-image-${dock.id} has-parallax" style="background-image:url(${dock.source_url})"></div></div>`,
        ),
        block(
          'media-text',
          { mediaId: boat.id, mediaLink: boat.link, mediaType: 'image' },
          `<div class="wp-block-media-text"><figure class="wp-block-media-text__media">${image(boat)}</figure></div>`,
        ),
        block(
          'file',
          { id: pdf.id, href: pdf.source_url, displayPreview: true },
          `<div class="wp-block-file"><object class="wp-block-file__embed" data="${pdf.source_url}" type="application/pdf"></object><a href="${pdf.source_url}">Map</a></div>`,
        ),
      ].join('\n\n'),
    });
    blog = await on(old, {});
    pulled = await blog.pull();
    files = blog.files();
    moved = await (await on(next, files)).publish();
  }, 120_000);

  test('makes each post once, leaves its own alone, and a second run writes nothing', async () => {
    expect(decodePulled(/^pulled: (.*)/m.exec(blog.read('content/posts/zebra.md'))?.[1])?.id).toBe(own.id);
    expect(moved.summary).toEqual({ created: 7 });
    expect(await stored(next, own.id)).toMatchObject({ title: 'Its own', modified: own.modified });
    const again = await on(next, files);
    expect((await again.publish()).summary).toEqual({ unchanged: 7 });
    expect((await again.pull({ id: moved.posts.map(({ id }: Json) => id) })).summary).toEqual({ unchanged: 7 });
    expect((await blog.publish()).summary).toEqual({ unchanged: 7 });
  });

  test('keeps slugs and parents of terms, formats, comment settings, titles and custom values', async () => {
    const aside = await bySlug(next, 'aside');
    expect(aside).toMatchObject({ title: '', format: 'aside', comment_status: 'closed' });
    expect(aside.meta).toMatchObject({ mood: 'glad', _yoast_wpseo_title: 'Found' });
    expect(aside.acf).toMatchObject({ subtitle: 'Sub', price: (await bySlug(old, 'aside')).acf.price });
    expect(await bytesOf(next, aside.acf.cover)).toEqual(png(2));
    expect(await next.rest('GET', `/wp/v2/tags/${aside.tags[0]}`)).toMatchObject({ name: 'Green tea', slug: 'tea' });
    const leaves = await next.rest('GET', `/wp/v2/categories/${aside.categories[0]}`);
    expect([leaves.slug, (await next.rest('GET', `/wp/v2/categories/${leaves.parent}`)).slug]).toEqual([
      'leaves',
      'hot',
    ]);
    expect(await bySlug(next, 'dune')).toMatchObject({
      title: 'Review of <em>Dune</em>',
      excerpt: 'See <a href="https://example.com/">it</a>.',
    });
    expect(blog.read('content/posts/aside.md')).not.toContain('unused');
  });

  test('a protected post is a draft until it has a password, and the pull says so once', async () => {
    expect(pulled.messages).toMatchObject([{ code: 'left-behind', text: expect.stringContaining('locked.md') }]);
    expect(moved.of('locked.md').messages).toMatchObject([{ code: 'password-required' }]);
    const locked = await bySlug(next, 'locked');
    expect(locked.status).toBe('draft');
    await next.rest('POST', `/wp/v2/posts/${locked.id}`, { password: 'another' });
    await (await on(next, files)).publish({ paths: ['content/posts/locked.md'] });
    expect(await stored(next, locked.id)).toMatchObject({ status: 'publish', password: 'another' });
  });

  test("every file, ID and address is the new site's", async () => {
    const [classic, blocks] = [(await bySlug(next, 'classic')).content, (await bySlug(next, 'blocks')).content];
    expect(classic + blocks).not.toContain(old.url);
    const shown = async (text: string, pattern: RegExp) =>
      Promise.all(
        pattern
          .exec(text)
          ?.slice(1)
          .map((id) => bytesOf(next, id)) ?? [],
      );
    expect(await shown(classic, /gallery ids="(\d+),(\d+),(\d+)"/)).toEqual([png(1), png(2), png(1)]);
    expect(await shown(classic, /attachment_(\d+).*attachment_id=(\d+).*wp-att-(\d+).*wp-image-(\d+)/)).toEqual(
      Array(4).fill(png(1)),
    );
    expect(classic).toMatch(/\.png\?w=300"/);
    expect(classic).toContain(`href="${next.url}/tag/tea/"`);
    expect(classic).toMatch(new RegExp(`href="${next.url}/[^"]*/map.pdf"`));
    expect(await shown(blocks, /wp:cover .*?"id":(\d+).*?wp-image-(\d+)/s)).toEqual([png(2), png(2)]);
    expect(await shown(blocks, /"mediaId":(\d+).*?wp-image-(\d+)/s)).toEqual([png(1), png(1)]);
    expect(await shown(blocks, /wp:file .*?"id":(\d+)/s)).toEqual([PDF]);
  });

  test('on its own site an edit changes only that, and uploads nothing', async () => {
    const before = await Promise.all(['classic', 'blocks'].map((slug) => bySlug(old, slug)));
    for (const { slug } of before) blog.edit(`content/posts/${slug}.md`, 'Alpha', 'Beta');
    blog.edit('content/posts/dune.md', 'Review', 'Notes');
    const report = await blog.publish();
    expect(report.summary).toEqual({ updated: 3, unchanged: 4 });
    expect(report.posts.flatMap(({ uploads }) => uploads ?? [])).toEqual([]);
    const named = ({ content }: Json) =>
      content.match(/(?:ids="|wp-image-|[iI]d":|attachment_)[\d,]*\d|http[^")]+\.\w{3}\b/g).sort();
    for (const post of before) expect(named(await stored(old, post.id))).toEqual(named(post));
    expect((await bySlug(old, 'dune')).title).toBe('Notes of <em>Dune</em>');
  });

  test('edits from either site reach the other, also after the first has changed its domain', async () => {
    await editText(next, (await bySlug(next, 'zebra')).id, 'Text.', 'From staging.');
    const staging = await on(next, files);
    expect((await staging.pull({ search: 'From staging' })).summary).toEqual({ updated: 1 });
    await old.php(`return $wpdb->query("UPDATE $wpdb->posts SET guid = REPLACE(guid, 'http://', 'https://new.')");`);
    await editText(old, (await bySlug(old, 'apple')).id, 'Text.', 'From production.');
    const production = await on(old, staging.files());
    const paths = ['content/posts/apple.md', 'content/posts/zebra.md'];
    expect((await production.publish({ paths })).summary).toEqual({ updated: 1, unchanged: 1 });
    expect((await production.pull({ search: 'From production' })).summary).toEqual({ updated: 1 });
    expect((await (await on(next, production.files())).publish({ paths })).codes).not.toContain('conflict');
    expect((await bySlug(old, 'zebra')).content).toContain('From staging.');
    expect((await bySlug(next, 'apple')).content).toContain('From production.');
  });
});
