import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { settingsSchema } from '@blog/shared';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serveFiles } from '../../../../tests/support/file-server.ts';
import { readDocument } from '../source/read.ts';
import { importPosts } from './import-posts.ts';

const GIF = 'GIF89a';
const SEEN = 'blog.imported.txt';

function project(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'blog-import-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = async (from, { folder, downloads, ...options } = {}) => {
    const report = await importPosts(from, folder, settingsSchema.parse({ root, cwd: root, downloads }), options);
    const codes = [report, ...report.posts].flatMap(({ messages }) => messages.map(({ code }) => code));
    return { ...report, codes, files: report.posts.map(({ file }) => file.replace(/^content\/|\.md$/g, '')) };
  };
  return { path, write, run, read: (name) => readFileSync(path(name), 'utf8') };
}

const tags = (values) =>
  Object.entries(values)
    .map(([name, text]) => `<${name}><![CDATA[${text}]]></${name}>`)
    .join('');
const item = (title, values = {}, more = '') =>
  `<item>${tags({ title, guid: title, description: 'Text.', ...values })}${more}</item>`;
const rss = (...items) =>
  `<rss version="2.0"><channel><title>A</title><link>https://a.test/</link>${items.join('')}</channel></rss>`;

describe('feeds', () => {
  const FORMATS = {
    rss: rss(
      item('A &amp; B', {
        guid: 'urn:a',
        link: 'https://a.test/1',
        pubDate: 'Tue, 02 Jan 2024 09:00:00 +0900',
        category: 'CI/CD',
      }),
    ),
    atom: '<feed xmlns="http://www.w3.org/2005/Atom" xml:base="https://a.test/"><entry><id>urn:a</id><title>A &amp; B</title><link href="1"/><published>2024-01-02T09:00:00+09:00</published><category term="CI/CD"/><content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml"><p>Text.</p></div></content></entry></feed>',
    json: '{"version":"https://jsonfeed.org/version/1","title":"A","items":[{"id":"urn:a","url":"https://a.test/1","title":"A & B","date_published":"2024-01-02T09:00:00+09:00","tags":["CI/CD"],"content_text":"Text."}]}',
  };
  test.each(Object.keys(FORMATS))('an item of %s becomes a draft', async (format) => {
    const blog = project({ feed: FORMATS[format] });
    await blog.run('feed');
    expect(blog.read('content/posts/a-b.md')).toBe(
      `---\ntitle: A & B\nslug: a-b\ndate: 2024-01-02T09:00:00+09:00\nstatus: draft\nsource: https://a.test/1\n${format === 'json' ? 'tags' : 'categories'}: [{name: CI/CD}]\nimported: urn:a\n---\n\nText.\n`,
    );
    expect(blog.read(SEEN)).toMatch(/^# blog import, version 1\n#.*\nurn:a content\/posts\/a-b\.md\n$/);
  });

  test('each item comes once, until its line is deleted', async () => {
    const blog = project({ feed: rss(item('One'), item('Two'), item('Three')) });
    await blog.run('feed');
    rmSync(blog.path('content/posts/one.md'));
    renameSync(blog.path('content/posts/two.md'), blog.path('content/moved.md'));
    expect(await blog.run('feed')).toMatchObject({ posts: [], messages: [] });
    // As an editor on Windows saves it.
    blog.write(
      SEEN,
      `\uFEFF${blog
        .read(SEEN)
        .replace(/.*#(?:One|Three) .*\n/g, '')
        .trim()
        .replaceAll('\n', '\r\n')}`,
    );
    blog.write('content/posts/three.md', `${blog.read('content/posts/three.md')}Mine.`);
    expect(await blog.run('feed')).toMatchObject({
      files: ['posts/one', 'posts/three'],
      summary: { created: 1, unchanged: 1 },
    });
    expect(blog.read('content/posts/three.md')).toMatch(/Mine\.$/);
    expect((await blog.run('feed')).posts).toEqual([]);
    blog.write(SEEN, '# blog import, version 2\n');
    await expect(blog.run('feed')).rejects.toThrow('Upgrade');
  });

  test('items that share an id or a link, or have neither, all come', async () => {
    const bare = (title, values) => `<item>${tags({ title, ...values })}</item>`;
    const [one, two] = [{ link: 'https://a.test/1' }, { link: 'https://a.test/2' }];
    const blog = project({
      feed: rss(
        bare('A', { guid: 'x', ...one }),
        bare('B', { guid: 'x', ...two }),
        bare('C', one),
        bare('D', one),
        bare('E'),
        bare('F'),
        bare('F'),
      ),
    });
    expect((await blog.run('feed')).summary).toEqual({ created: 6 });
    expect((await blog.run('feed')).posts).toEqual([]);
  });

  test('no file is overwritten, no slug is used twice, and no path leaves the folder', async () => {
    const titles = ['One', 'Two', '../../up', 'con', '???', 'x\n---\nstatus: publish'];
    const long = [1, 2].map((guid) => item('가'.repeat(300), { guid }));
    const blog = project({
      'content/posts/one.md': '---\nslug: other\n---\nMine.',
      'content/two.md': 'Mine.',
      feed: rss(...titles.map((title) => item(title)), ...long),
    });
    const { files } = await blog.run('feed');
    expect(files.slice(0, 6)).toEqual(
      ['con-post', 'one-2', 'post', 'two-2', 'up', 'x-status-publish'].map((name) => `posts/${name}`),
    );
    expect(new Set(files).size).toBe(8);
    expect(blog.read('content/posts/one.md')).toMatch(/Mine\.$/);
    expect(blog.read('content/posts/x-status-publish.md')).not.toMatch(/^status: publish/m);
  });

  test('an item that cannot be written is not marked as seen', async () => {
    const blog = project({ feed: rss(item('One')), 'content/a.txt': '', 'elsewhere/a.txt': '' });
    symlinkSync(blog.path('elsewhere'), blog.path('content/posts'));
    expect(await blog.run('feed')).toMatchObject({ summary: { failed: 1 }, codes: ['symbolic-link'] });
    expect(existsSync(blog.path(SEEN))).toBe(false);
  });

  test('--since, --search and --limit choose among the new items, and a dry run writes nothing', async () => {
    const blog = project({
      feed: rss(
        ...[1, 3, 2].map((day) => item(`Day ${day}`, { pubDate: `2024-01-0${day}`, description: `<b>Word</b>${day}` })),
      ),
    });
    expect((await blog.run('feed', { since: '2024-01-02', dryRun: true })).files).toEqual([
      'posts/day-2',
      'posts/day-3',
    ]);
    expect((await blog.run('feed', { search: 'word1', dryRun: true })).files).toEqual(['posts/day-1']);
    expect(readdirSync(blog.path('.'))).toEqual(['feed']);
    expect((await blog.run('feed', { limit: 1 })).files).toEqual(['posts/day-3']);
    expect((await blog.run('feed', { limit: 1, folder: 'news' })).files).toEqual(['news/day-2']);
  });

  const declared = (encoding, bytes) =>
    Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>${rss(item(bytes))}`, 'latin1');
  test.each([
    ['ISO-8859-1', declared('ISO-8859-1', '\x93caf\xe9\x94'), 'text/xml', '“café”'],
    ['EUC-KR', declared('EUC-KR', '\xc7\xd1'), 'text/xml; charset=utf-8', '한'],
    ['Shift_JIS by the header', Buffer.from(rss(item('\x93\xfa')), 'latin1'), 'text/xml; charset=Shift_JIS', '日'],
    ['UTF-8 under a wrong header', declared('UTF-8', 'caf\xc3\xa9'), 'text/xml; charset=iso-8859-1', 'café'],
    ['UTF-16', Buffer.from(`\uFEFF${rss(item('한'))}`, 'utf16le'), 'text/xml', '한'],
  ])('%s is honoured', async (_, bytes, type, title) => {
    const { url } = await serveFiles({ '/feed': (response) => response.setHeader('content-type', type).end(bytes) });
    expect((await project().run(`${url}/feed`)).posts[0].title).toBe(title);
  });

  test('entities are neither fetched nor expanded, in a feed or an export', async () => {
    const host = await serveFiles({ '/a': 'FETCHED' });
    const doctype = `<!DOCTYPE rss [<!ENTITY a "EXPANDED"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "${host.url}/a">]>`;
    for (const version of ['', '<wp:wxr_version>1.2</wp:wxr_version>']) {
      const blog = project({ feed: doctype + rss(version, '<item><title>One &b; &c;</title></item>') });
      expect((await blog.run('feed', { downloads: { allowPrivateHosts: true } })).posts[0].title).toBe('One &b; &c;');
    }
    expect(host.requests).toEqual([]);
  });

  test.each([
    ['not-a-feed', 'Some text.'],
    ['not-a-feed', ''],
    ['not-a-feed', 'PK\x03\x04'],
    ['cut-short', rss(item('One'), item('Two')).replace('</channel></rss>', '')],
    ['encoding', '<?xml version="1.0" encoding="odd"?><rss/>'],
  ])('a bad file is the error %s', async (code, feed) => {
    expect(await project({ feed }).run('feed')).toMatchObject({ posts: [], codes: [code] });
  });

  test("a site's address finds its feed, and an export there is refused", async () => {
    const { url } = await serveFiles({
      '/': '<!doctype html><link rel="alternate" type="application/rss+xml" href="/comments/feed"><link href=a.rss type="application/rss+xml" rel=alternate>',
      '/a.rss': rss(item('One')),
      '/quiet/': '<html></html>',
      '/quiet/index.xml': rss(item('Two')),
      '/none': '<html></html>',
      '/export': rss('<wp:wxr_version>1.2</wp:wxr_version>', item('Three')),
    });
    const blog = project();
    expect((await blog.run(url.replace('http://', ''))).files).toEqual(['posts/one']);
    expect((await blog.run(`${url}/quiet/`)).files).toEqual(['posts/two']);
    expect((await blog.run(`${url}/none`)).codes).toEqual(['no-feed']);
    expect((await blog.run(`${url}/export`)).codes).toEqual(['remote-export']);
  });

  test('an image is saved once, from the typed host only', async () => {
    const other = await serveFiles({ '/b.gif': GIF });
    const description = `<img src="/a.png" alt="A"><img src="${other.url}/b.gif"><img src="/gone.png"><img src="/c.svg">`;
    const cover = '<enclosure url="/a.png" type="image/png"/>';
    const host = await serveFiles({
      '/feed': rss(item('One', { description }, cover)),
      '/a.png': GIF,
      '/c.svg': '<svg></svg>',
    });
    const blog = project();
    await blog.run(`${host.url}/feed`, { dryRun: true });
    await project().run(`${host.url}/feed`, { images: false });
    expect(host.takePaths()).toEqual(['/feed', '/feed']);
    const { codes } = await blog.run(`${host.url}/feed`);
    expect(codes.sort()).toEqual(['image-not-downloaded', 'image-not-downloaded', 'private-address']);
    const [name, ...others] = readdirSync(blog.path('content/posts/images'));
    expect([name, others, other.requests]).toEqual([expect.stringMatching(/^a-\w+\.gif$/), [], []]);
    for (const part of [`featuredImage: images/${name}`, `![A](images/${name})`, `${host.url}/gone.png`])
      expect(blog.read('content/posts/one.md')).toContain(part);
    host.files['/feed'] = rss(item('Two', { description }));
    await blog.run(`${host.url}/feed`, { downloads: { allowPrivateHosts: true } });
    expect([host.takePaths().filter((path) => path === '/a.png'), other.takePaths()]).toEqual([['/a.png'], ['/b.gif']]);
  });
});

describe('exports', () => {
  const post = (id, values, more) => {
    const own = { post_id: id, post_name: `p${id}`, post_type: 'post', status: 'publish', ...values };
    const { content = 'Text.', ...rest } = own;
    const prefixed = Object.fromEntries(Object.entries(rest).map(([name, value]) => [`wp:${name}`, value]));
    return item(`P${id}`, { link: `https://a.test/p${id}/`, 'content:encoded': content, ...prefixed }, more);
  };
  const wxr = (...items) => rss('<wp:wxr_version>1.2</wp:wxr_version>', ...items);
  const NO_IMAGES = { images: false };

  test('a page brings its parents, wherever they stand, and a circle ends', async () => {
    const page = (id, post_parent) => post(id, { post_type: 'page', post_parent });
    const blog = project({ xml: wxr(page(3, 2), page(2, 1), page(1, 0), page(4, 5), page(5, 4), page(6, 1)) });
    expect((await blog.run('xml', { search: 'P3' })).files).toEqual(['pages/p1', 'pages/p1/p2', 'pages/p1/p2/p3']);
    expect(blog.read('content/pages/p1/p2/p3.md')).toContain('parent: p1/p2\n');
    expect((await blog.run('xml')).files).toEqual(['pages/p1/p6', 'pages/p5', 'pages/p5/p4']);
  });

  test('a live post keeps a slug that a draft shares, and no password is written', async () => {
    const blog = project({
      xml: wxr(
        post(1, { post_name: 'a', status: 'draft' }),
        post(2, { post_name: 'a', post_password: 'secret' }),
        post(3, { status: 'trash' }),
      ),
    });
    const report = await blog.run('xml');
    expect(report.posts.map(({ slug, status }) => [slug, status])).toEqual([
      ['a-2', 'draft'],
      ['a', 'publish'],
    ]);
    expect(blog.read('content/posts/a.md')).toContain('passwordRequired: true');
    expect(blog.read('content/posts/a.md') + JSON.stringify(report)).not.toContain('secret');
  });

  test('links, reusable blocks and galleries name nothing by the old IDs, and no file of the project', async () => {
    const blog = project({
      xml: wxr(
        post(1, { content: '<a href="https://a.test/p2/#x">Two</a> <a href="../../a.pdf">A</a>\u000b\n\n[gallery]' }),
        post(2, { content: '<!-- wp:block {"ref":4} /-->' }),
        post(3, { post_type: 'attachment', post_parent: 1, attachment_url: 'https://a.test/b.png' }),
        post(4, { post_type: 'wp_block', content: '<!-- wp:paragraph -->\n<p>Shared.</p>\n<!-- /wp:paragraph -->' }),
      ),
    });
    await blog.run('xml', NO_IMAGES);
    for (const part of ['[Two](p2.md#x)', '[A](https://a.test/a.pdf)', '![](https://a.test/b.png)'])
      expect(blog.read('content/posts/p1.md')).toContain(part);
    expect(blog.read('content/posts/p2.md')).toMatch(/---\n\nShared\.\n$/);
  });

  test('a playlist, whose files stay on the old site, gets a warning', async () => {
    const blog = project({ xml: wxr(post(1, { content: '[playlist ids="7"]' })) });
    const { posts } = await blog.run('xml', NO_IMAGES);
    expect(posts[0]?.messages).toMatchObject([{ level: 'warning', code: 'not-exported' }]);
  });

  test('a post without a title stays without one', async () => {
    const blog = project({ xml: wxr(post(1).replace('P1', '')) });
    await blog.run('xml');
    const settings = settingsSchema.parse({ root: blog.path('.'), cwd: blog.path('.') });
    expect(readDocument(blog.path('content/posts/p1.md'), settings).fields.title).toBe('');
  });

  test('one that is cut short gives its whole posts and an error', async () => {
    const blog = project({ xml: wxr(post(1), post(2)).slice(0, -60) });
    expect(await blog.run('xml')).toMatchObject({ files: ['posts/p1'], codes: ['cut-short'] });
  });
});
