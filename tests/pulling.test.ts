import { readdirSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { png, stored } from './support/blog.ts';
import { useSite } from './support/index.ts';
import { openPuller, paragraphs, upload, write } from './support/pulling.ts';
import type { Json } from './support/site.ts';

const site = useSite({
  plugins: {
    books: `add_action('init', function () {
      register_taxonomy('genre', [], ['show_in_rest' => true, 'rest_base' => 'genres']);
      register_post_type('book', ['public' => true, 'show_in_rest' => true, 'rest_base' => 'books', 'taxonomies' => ['genre']]);
    });`,
  },
});

/** Large enough for WordPress to make smaller sizes. */
function photo(): Buffer {
  const chunk = (type: string, data: Buffer) => {
    const framed = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    framed.writeUInt32BE(data.length);
    framed.writeUInt32BE(crc32(framed.subarray(4, -4)), framed.length - 4);
    return framed;
  };
  const header = chunk('IHDR', Buffer.from([0, 0, 2, 0, 0, 0, 1, 0, 8, 0, 0, 0, 0]));
  const pixels = chunk('IDAT', deflateSync(Buffer.alloc(513 * 256)));
  return Buffer.concat([png(0).subarray(0, 8), header, pixels, chunk('IEND', Buffer.alloc(0))]);
}

/** A project that speaks to the site itself, so that the addresses in its posts are the site's. */
function direct(files: Record<string, string | Uint8Array> = {}) {
  return openPuller(site, files, { sites: [{ connection: site.connection(), missing: [] }] });
}

/** What a reader gets, less what nobody sees. */
async function shown(id: number): Promise<string> {
  return (await stored(site, id)).html
    .replace(
      /<div data-blog="[^"]*"><\/div>| data-blog="[^"]*"|(?<=<h\d[^>]*) id="[^"]*"| (?:decoding|loading|fetchpriority)="\w+"|auto, |size-medium /g,
      '',
    )
    .replace(/fn-\d-\w{6}|note-a/g, 'note')
    .replace(
      /<img ([^>]*?) ?\/?>/g,
      (_: string, all: string) =>
        `<img ${all
          .match(/[\w-]+="[^"]*"/g)
          ?.sort()
          .join(' ')}>`,
    )
    .replace(/\s*(<\/?(?:p|li|[uo]l|h\d|br|blockquote|figure|div)\b[^>]*>)\s*/g, '$1');
}

describe('a site that was written in wp-admin', () => {
  const ids: Record<string, number> = {};
  let blog: Awaited<ReturnType<typeof direct>>;
  let beach: Json;

  beforeAll(async () => {
    beach = await upload(site, 'beach.png', photo());
    const cover = await upload(site, 'cover.png', png(7));
    const loose = await upload(site, 'loose.png', png(8));
    const medium = beach.media_details.sizes.medium.source_url;
    const tech = await site.rest('POST', '/wp/v2/categories', { name: 'Tech' });
    const web = await site.rest('POST', '/wp/v2/categories', { name: 'Web', parent: tech.id });
    const tags = [
      await site.rest('POST', '/wp/v2/tags', { name: 'Q&A' }),
      await site.rest('POST', '/wp/v2/tags', { name: 'C++' }),
    ];
    const genre = await site.rest('POST', '/wp/v2/genres', { name: 'Crime' });
    const korean = await write(site, { title: '안녕 세상', date: '2019-05-01T10:00:00' });
    const about = await write(site, { title: 'About', date: '2019-01-01T00:00:00' }, 'pages');
    const team = await write(site, { title: 'Team', parent: about.id, date: '2019-01-01T00:00:00' }, 'pages');
    const trip = await write(site, {
      title: 'Tom &amp; Jerry: a trip',
      slug: 'trip',
      date: '2020-02-03T04:05:06',
      excerpt: 'Short.',
      categories: [web.id],
      tags: tags.map(({ id }) => id),
      featured_media: cover.id,
      author: site.account('editor').id,
      meta: { footnotes: JSON.stringify([{ id: 'note-a', content: 'A <em>note</em>.' }]) },
      content: [
        paragraphs(
          `A <strong>wrod</strong> for <a href="${korean.link}#top">you</a> and <a href="${team.link}">us</a>.<sup data-fn="note-a" class="fn"><a href="#note-a" id="note-a-link">1</a></sup>`,
        ),
        '<!-- wp:heading -->\n<h2 class="wp-block-heading">Costs $x$ and [[y]]</h2>\n<!-- /wp:heading -->',
        `<!-- wp:image {"id":${beach.id},"sizeSlug":"medium","linkDestination":"none"} -->\n<figure class="wp-block-image size-medium"><img src="${medium}" alt="Sand" class="wp-image-${beach.id}"/><figcaption class="wp-element-caption">At noon</figcaption></figure>\n<!-- /wp:image -->`,
        '<!-- wp:code {"className":"language-js"} -->\n<pre class="wp-block-code language-js"><code>a&#91;0] &lt; 1</code></pre>\n<!-- /wp:code -->',
        '<!-- wp:table -->\n<figure class="wp-block-table"><table class="has-fixed-layout"><thead><tr><th>A</th></tr></thead><tbody><tr><td>1</td></tr></tbody></table></figure>\n<!-- /wp:table -->',
        `<!-- wp:image {"id":${beach.id},"align":"center"} -->\n<figure class="wp-block-image aligncenter"><img src="${beach.source_url}" alt="" class="wp-image-${beach.id}"/></figure>\n<!-- /wp:image -->`,
        '<!-- wp:footnotes /-->',
      ].join('\n\n'),
    });
    const classic = await write(site, {
      title: 'Classic',
      date: '2012-01-01T00:00:00',
      content: `One wrod,\r\nand a <em>break</em>.\r\n\r\n<!--more-->\r\n<h2>Part</h2>\r\n<ul>\r\n \t<li>a</li>\r\n \t<li>b</li>\r\n</ul>\r\n<blockquote>Said.\r\n\r\nTwice.</blockquote>\r\n<p style="text-align: center;">Centred</p>\r\n[caption id="attachment_${beach.id}" align="alignleft" width="300"]<img class="size-medium wp-image-${beach.id}" src="${medium}" alt="Sand" width="300" height="150" /> Noon[/caption]\r\n\r\nLast.`,
    });
    await write(site, {
      title: 'Loose',
      date: '2013-01-01T00:00:00',
      content: `<img src="${loose.source_url}" alt="Typed in" />\n\n<img src="https://example.com/far.png" alt="Far" />`,
    });
    const drafts = [
      await write(site, { title: 'Trip', status: 'draft' }),
      await write(site, { title: '', status: 'draft' }),
    ];
    await write(site, { title: 'Same slug', slug: 'classic', status: 'draft' });
    await write(site, { title: 'Locked', password: 'open-sesame', date: '2014-01-01T00:00:00' });
    const book = await write(site, { title: 'Novel', genres: [genre.id] }, 'books');
    const binned = await write(site, { title: 'Binned' });
    await site.rest('DELETE', `/wp/v2/posts/${binned.id}`);
    Object.assign(ids, {
      trip: trip.id,
      classic: classic.id,
      team: team.id,
      book: book.id,
      draft: drafts[0].id,
      untitled: drafts[1].id,
    });
    blog = await direct();
    expect((await blog.pull()).summary).toEqual({ created: 10 });
  });

  test('becomes Markdown that a person would have typed', () => {
    expect(blog.text('content/posts/trip.md')).toBe(`---
title: "Tom & Jerry: a trip"
slug: trip
date: 2020-02-03T04:05:06
status: publish
author: editor
excerpt: Short.
categories: [Tech/Web]
tags: [C++, Q&A]
featuredImage: images/cover.png
---

A **wrod** for [you](안녕-세상.md#top) and [us](../pages/about/team.md).[^1]

## Costs \\$x\\$ and \\[[y]\\]

![Sand](images/beach-300x150.png "At noon")

\`\`\`js
a[0] < 1
\`\`\`

<!-- fixed -->
| A |
| --- |
| 1 |

![](images/beach.png){.aligncenter}

[^1]: A *note*.
`);
    expect(blog.text('content/pages/about/team.md')).toContain('parent: ../about.md\ntype: page\n');
    expect(blog.files()['content/posts/images/beach.png']).toEqual(photo());
    expect(blog.read('content/posts/locked.md')).not.toContain('open-sesame');
  });

  test('so does a classic post, and only images of the library are downloaded', () => {
    expect(blog.text('content/posts/classic.md')).toContain(
      'format: html\n---\n\nOne wrod,\\\nand a *break*.\n\n<!--more-->\n\n## Part\n\n- a\n- b\n\n> Said.\n>\n> Twice.\n\n<p style="text-align: center;">Centred</p>\n\n![Sand](images/beach-300x150.png){.alignleft .size-medium width=300 height=150 caption=Noon}',
    );
    expect(blog.text('content/posts/loose.md')).toContain(
      '![Typed in](images/loose.png)\n\n![Far](https://example.com/far.png)',
    );
  });

  test('drafts without a slug, or with that of another post, get files of their own', () => {
    expect(blog.text(`content/posts/trip-${ids.draft}.md`)).toBe(
      `---\ntitle: Trip\nslug: trip-${ids.draft}\nstatus: draft\n---\n\nText.\n`,
    );
    expect(blog.exists(`content/posts/post-${ids.untitled}.md`)).toBe(true);
    expect(Object.keys(blog.files()).filter((name) => name.includes('/classic'))).toHaveLength(2);
  });

  test('publishing from any clone then writes nothing, and pulling again changes nothing', async () => {
    const clone = await openPuller(site, blog.files());
    expect((await clone.publish()).summary).toEqual({ unchanged: 10 });
    expect(clone.proxy.writes).toHaveLength(0);
    expect(
      (await clone.publish({ paths: [`content/posts/trip-${ids.draft}.md`, 'content/pages/about/team.md'] })).summary,
    ).toEqual({ unchanged: 2 });
    expect((await clone.pull()).summary).toEqual({ unchanged: 10 });
    expect(clone.files()).toEqual(blog.files());
  });

  test('a pull only reads, and a dry run writes no file', async () => {
    const fresh = await openPuller(site, {});
    const plan = await fresh.pull({ dryRun: true });
    expect(readdirSync(fresh.root)).toEqual([]);
    expect((await fresh.pull()).files).toEqual(plan.files);
    expect(new Set(fresh.proxy.requests.map(({ method }) => method))).toEqual(new Set(['GET']));
  });

  test.each([
    [{ type: ['page'] }, ['about', 'team']],
    [{ type: ['books'] }, ['novel']],
    [{ status: ['publish'], since: '2020-02-03T04:05:06' }, ['trip']],
    [{ search: 'Twice' }, ['classic']],
    [{ category: ['Tech/Web'] }, ['trip']],
    [{ tag: ['q&a'] }, ['trip']],
    [{ tag: ['Q&A'], category: ['uncategorized'] }, []],
  ])('%j picks %j', async (filter, slugs) => {
    const { posts } = await (await direct()).pull({ ...filter, dryRun: true });
    expect(posts.map(({ slug }) => slug)).toEqual(slugs);
  });

  test('--id takes any type, and a page without its parent', async () => {
    const some = await openPuller(site, {});
    const report = await some.pull({ id: [ids.book as number, ids.team as number, 99999] });
    expect(report.codes).toEqual(['post-not-found']);
    expect(some.text('content/books/novel.md')).toContain('taxonomies: {genre: [Crime]}\ntype: book\n');
    expect(some.text('content/pages/team.md')).toContain('parent: about\n');
    expect((await some.publish()).summary).toEqual({ unchanged: 2 });
    expect((await some.pull({ tag: ['C+++'] })).messages[0]?.text).toContain('Did you mean C++?');
  });

  test.each(['trip', 'classic'])('an edited word in %s is all that the reader sees change', async (name) => {
    const id = ids[name] as number;
    const before = await shown(id);
    blog.edit(`content/posts/${name}.md`, 'wrod', 'word');
    const report = await blog.publish();
    expect(report.summary).toEqual({ updated: 1, unchanged: 9 });
    expect(report.of(name).uploads).toBeUndefined();
    expect(await shown(id)).toBe(before.replace('wrod', 'word'));
    expect((await blog.publish()).summary).toEqual({ unchanged: 10 });
  });

  test('an edit after the site has changed is a conflict', async () => {
    await site.rest('POST', `/wp/v2/posts/${ids.draft}`, { content: paragraphs('Theirs.') });
    blog.edit(`content/posts/trip-${ids.draft}.md`, 'Text.', 'Mine.');
    expect((await blog.publish()).summary).toEqual({ conflict: 1, unchanged: 9 });
  });
});
