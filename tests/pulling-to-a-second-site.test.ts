import { beforeAll, describe, expect, test } from 'vitest';
import { decodePulled } from '../packages/core/src/sync/read/stamp/pulled-key.ts';
import { editText, png, stored } from './support/blog.ts';
import { needs, useSite } from './support/index.ts';
import { ACF } from './support/plugins.ts';
import { openPuller, paragraphs, upload, write } from './support/pulling.ts';
import type { Json, Site } from './support/site.ts';

const plugins = {
  acf: ACF.replace(`'price' =>`, `'leaflet' => $of('string', ['format' => 'uri']), 'price' =>`),
  meta: `add_action('init', function () {
    foreach (['mood' => 'calm', '_yoast_wpseo_title' => '', 'unused' => '', 'banner' => '', 'logo_id' => ''] as $key => $default)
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
    await upload(old, 'spare.png', png(3));
    const drinks = await old.rest('POST', '/wp/v2/categories', {
      name: 'Hot drinks',
      slug: 'hot',
      description: 'Warm.',
    });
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

  test('the pull lists what the site has beside its posts', () => {
    expect(pulled.messages[0].text).toMatch(/; the library's other files \(1\); the descriptions of terms\.$/);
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

describe.runIf(needs('php'))('library files that a post names in other ways', () => {
  const mp3 = (mark: number) =>
    Buffer.concat(Array(4).fill(Buffer.from([0xff, 0xfb, 0x90, 0, ...Array(413).fill(mark)])));
  const VTT = Buffer.from('WEBVTT\n\n00:00.000 --> 00:01.000\nHello\n');
  const idsIn = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, ids = '']) => ids.split(','));
  const filesIn = (text: string, pattern: RegExp) =>
    Promise.all(idsIn(text, pattern).map((ids) => Promise.all(ids.map((id) => bytesOf(next, id)))));

  async function move(...posts: Json[]) {
    const blog = await on(old, {});
    const pulled = await blog.pull({ id: posts.map(({ id }) => id) });
    expect((await blog.publish()).summary).toEqual({ unchanged: posts.length });
    const target = await on(next, blog.files());
    expect((await target.publish()).summary).toEqual({ created: posts.length });
    expect((await target.publish()).summary).toEqual({ unchanged: posts.length });
    return { blog, leftBehind: pulled.messages.map(({ text }) => text).join() };
  }

  test('a gallery or playlist without `ids` gets the files that it shows, in their order', async () => {
    const album = await write(old, { title: 'Album' });
    const [a, b, c] = [
      await upload(old, 'a.png', png(21)),
      await upload(old, 'b.png', png(22)),
      await upload(old, 'c.png', png(23)),
    ];
    const song = await upload(old, 'song.mp3', mp3(1), 'audio/mpeg');
    await old.php(
      `foreach ($input['ids'] as $order => $id)
        wp_update_post(['ID' => $id, 'post_parent' => $input['post'], 'menu_order' => $order, 'post_excerpt' => $order ? '' : 'First']);`,
      { post: album.id, ids: [c.id, a.id, b.id, song.id] },
    );
    const shortcodes = [`[gallery exclude="${b.id}" columns="2"]`, '[playlist]', `[gallery include="${b.id},${c.id}"]`];
    await old.rest('POST', `/wp/v2/posts/${album.id}`, {
      content: ['Alpha.', ...shortcodes, 'Type <code>[gallery]</code>.'].join('\n\n'),
    });
    const borrower = await write(old, {
      title: 'Borrower',
      content: `<!-- wp:shortcode -->\n[gallery id=${album.id} orderby="title" order="DESC"]\n<!-- /wp:shortcode -->`,
    });
    const { blog, leftBehind } = await move(album, borrower);
    expect(leftBehind).toMatch(/without: the captions that a \[gallery\] takes from the library \(1\)\.$/);
    expect(blog.read('content/posts/album.md')).toContain('![](images/c.png)\n![](images/a.png)\n{.gallery columns=2}');
    const moved = (await bySlug(next, 'album')).content + (await bySlug(next, 'borrower')).content;
    expect(await filesIn(moved, / ids="([\d,]+)"/g)).toEqual([
      [png(23), png(21)],
      [mp3(1)],
      [png(23), png(22)],
      [png(23), png(22), png(21)],
    ]);

    // On the first site, edits on either side leave readers the same pictures.
    const shown = async () => (await stored(old, album.id)).html.match(/uploads\/[^"']+/g);
    const before = await shown();
    await editText(old, album.id, 'Type', 'Write');
    expect((await blog.pull({ id: [album.id] })).summary).toEqual({ updated: 1 });
    expect((await blog.publish()).summary).toEqual({ unchanged: 2 });
    blog.edit('content/posts/album.md', 'Alpha', 'Beta');
    await editText(old, album.id, 'Write', 'Use');
    const edited = await blog.publish();
    expect([edited.summary, edited.of('album').uploads]).toEqual([{ updated: 1, unchanged: 1 }, undefined]);
    expect((await stored(old, album.id)).content).toMatch(/Beta.*Use/s);
    expect(await shown()).toEqual(before);
  });

  test('a file that has a gallery without `ids` keeps it when an edit is pulled', async () => {
    const blog = await on(old, { 'content/own-album.md': '---\ntitle: Own album\n---\n\nAlpha.\n\n[gallery]\n' });
    const { id } = (await blog.publish()).first;
    await old.rest('POST', `/wp/v2/media/${(await upload(old, 'd.png', png(24))).id}`, { post: id });
    await editText(old, id, 'Alpha', 'Beta');
    await blog.pull({ id: [id] });
    expect(Object.keys(blog.files())).toEqual(['content/own-album.md']);
    expect(blog.read('content/own-album.md')).toContain('Beta.\n\n[gallery]\n');
  });

  test('players, old galleries, srcset, style sheets and ACF addresses move', async () => {
    const [e, f] = [await upload(old, 'e.png', png(25)), await upload(old, 'f.png', png(26))];
    const [tune, words] = [
      await upload(old, 'tune.mp3', mp3(2), 'audio/mpeg'),
      await upload(old, 'words.vtt', VTT, 'text/vtt'),
    ];
    const leaflet = await upload(old, 'leaflet.png', png(27));
    const item = ({ id, source_url: url, link }: Json) =>
      `<li class="blocks-gallery-item"><figure><a href="${link}"><img src="${url}" alt="" data-id="${id}" data-full-url="${url}" data-link="${link}" class="wp-image-${id}"/></a></figure></li>`;
    const post = await write(old, {
      title: 'Players',
      acf: { subtitle: 'Sub', contact: 'a@example.com', leaflet: leaflet.source_url },
      content: [
        block('gallery', { ids: [e.id, f.id] }, `<ul class="wp-block-gallery">${item(e)}${item(f)}</ul>`),
        block(
          'audio',
          { id: tune.id },
          `<figure class="wp-block-audio"><audio controls src="${tune.source_url}"></audio></figure>`,
        ),
        block(
          'video',
          { id: tune.id, tracks: [{ src: words.source_url, id: words.id }] },
          `<figure class="wp-block-video"><video controls poster="${e.source_url}" src="${tune.source_url}"><track src="${words.source_url}"/></video></figure>`,
        ),
        block(
          'group',
          { style: { background: { backgroundImage: { url: f.source_url, id: f.id } } } },
          '<div class="wp-block-group"></div>',
        ),
        `<!-- wp:html -->\n<style>.a { background: url("${e.source_url}") }</style><img src="${e.source_url}" srcset="${e.source_url} 1x, ${f.source_url} 2x">\n<!-- /wp:html -->`,
        `<!-- wp:shortcode -->\n[audio mp3="${tune.source_url}"]\n<!-- /wp:shortcode -->`,
        paragraphs(`<a href="${old.url}/?attachment_id=${f.id}">Its page</a>`),
      ].join('\n\n'),
    });
    expect((await move(post)).leftBehind).toBe('');
    const { content, acf } = await bySlug(next, 'players');
    expect(content).not.toMatch(new RegExp(`${old.url}|images/|files/`));
    expect(await filesIn(content, /"ids?":\[?([\d,]*\d)/g)).toEqual([
      [png(25), png(26)],
      [mp3(2)],
      [mp3(2)],
      [VTT],
      [png(26)],
    ]);
    expect((await filesIn(content, /(?:data-id="|attachment_id=)(\d+)/g)).flat()).toEqual(
      [25, 25, 25, 26, 26, 26, 26].map(png),
    );
    expect(acf.leaflet).toMatch(new RegExp(`^${next.url}/.*/leaflet\\.png$`));
  });

  test('an ID or an address that stays is listed', async () => {
    const logo = await upload(old, 'logo.png', png(28));
    const posts = [
      await write(old, { title: 'Values', meta: { banner: logo.source_url, logo_id: String(logo.id), mood: '7' } }),
      await write(old, { title: 'Lost', content: '[gallery ids="99999"]' }),
      await write(old, { title: 'Bare', content: '[playlist]' }),
      await write(old, {
        title: 'Theme',
        content: `<p style="background: url(${old.url}/wp-content/themes/a.png)">A</p>`,
      }),
      await write(old, { title: 'Loop', content: '<!-- wp:latest-posts {"categories":[{"id":5}]} /-->' }),
      await write(old, { title: 'Sample', content: `<pre>[gallery ids="5"] ${old.url}/a.png</pre>` }),
    ];
    const blog = await on(old, {});
    const { messages } = await blog.pull({ id: posts.map(({ id }) => id) });
    expect(messages[0]?.text.replaceAll('content/posts/', '').match(/\(.*?\)/g)).toEqual([
      '(loop.md)',
      '(bare.md)',
      '(lost.md)',
      '(theme.md)',
      '(meta.banner, meta.logo_id)',
    ]);
  });
});
