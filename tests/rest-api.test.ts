import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { createClient } from '../packages/core/src/wordpress/client.ts';
import { readComments, setCommentStatus } from '../packages/core/src/wordpress/comments.ts';
import { downloadMedia, readMediaById, readMediaBySlug, uploadMedia } from '../packages/core/src/wordpress/media.ts';
import { writePosts } from '../packages/core/src/wordpress/post-writes.ts';
import { readHeadsBySlug, readPostPage, readPosts, readPostsBySlug } from '../packages/core/src/wordpress/posts.ts';
import { readSite } from '../packages/core/src/wordpress/site.ts';
import { createTerms, readTerms, readTermsById, readTermsBySlug } from '../packages/core/src/wordpress/terms.ts';
import {
  CATEGORY,
  PAGE,
  POST,
  readSchema,
  readTaxonomies,
  readTypes,
  TAG,
} from '../packages/core/src/wordpress/types.ts';
import { findUsers, readUsersById } from '../packages/core/src/wordpress/users.ts';
import { startProxy, useSite } from './support/index.ts';

const site = useSite({
  timezone: 'Asia/Seoul',
  plugins: {
    'count-renders': `add_filter('the_content', function ($content) {
      update_option('renders', get_option('renders', 0) + 1);
      return $content;
    });`,
    'unbatched-type': `add_action('init', function () {
      class Unbatched_Controller extends WP_REST_Posts_Controller { protected $allow_batch = false; }
      register_post_type('note', ['public' => true, 'show_in_rest' => true, 'rest_controller_class' => 'Unbatched_Controller']);
    });`,
  },
});

const PIXEL = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');

function connect(role = 'administrator', proxy = undefined) {
  const client = createClient(site.connection(role, proxy));
  onTestFinished(() => client.close());
  return client;
}

function create(slug, body = {}) {
  return { kind: 'create', marker: `mark-${slug}-`, body: { slug, title: slug, content: `mark-${slug}-`, ...body } };
}

test('learns the site in one wave of three requests', async () => {
  const proxy = await startProxy(site);
  const client = connect('author', proxy);
  const found = await readSite(client);
  expect(found).toMatchObject({ url: proxy.url, timezone: 'Asia/Seoul', gmtOffset: 9, user: { roles: ['author'] } });
  expect(found.blocks).toContain('core/paragraph');
  expect(proxy.requests).toHaveLength(3);
  expect((await readTypes(client)).map((type) => type.name)).toEqual(['post', 'page', 'note', 'pattern']);
  expect((await readTypes(client)).slice(0, 2)).toEqual([POST, PAGE]);
  expect(await readTaxonomies(client)).toEqual([CATEGORY, TAG]);
  expect((await readSchema(client, POST)).properties.meta.properties).toHaveProperty('footnotes');
});

test('creates, updates, trashes and erases, with backslashes intact and nothing rendered', async () => {
  const client = connect();
  await site.php('update_option("renders", 0);');
  const text = { title: 'C:\\new <T> "q"', content: 'a\\b \\\\ \\" <T>' };
  const [a, b, c] = await writePosts(client, POST, [create('a', text), create('b'), create('c', { excerpt: 'x\\y' })]);
  expect(a.post).toMatchObject({ ...text, excerpt: '' });
  expect(c.post.excerpt).toBe('x\\y');
  expect(await readPostsBySlug(client, POST, ['a', 'b', ''], ['-excerpt'])).toHaveLength(2);
  expect(await site.php('return (int) get_option("renders");')).toBe(0);

  const results = await writePosts(client, POST, [
    { kind: 'update', id: a.post.id, body: { content: 'new' }, saveRevision: true },
    { kind: 'trash', id: b.post.id },
    { kind: 'erase', id: c.post.id },
    { kind: 'update', id: 9999, body: { title: 'x' }, saveRevision: true },
  ]);
  expect(results.map((result) => result.post?.status ?? result.error.code)).toEqual([
    'draft',
    'trash',
    'erased',
    'refused',
  ]);
  const revisions = await site.rest('GET', `/wp/v2/posts/${a.post.id}/revisions?context=edit`);
  expect(revisions.map((revision) => revision.content.raw)).toContain(text.content);
  expect((await writePosts(client, POST, [{ kind: 'trash', id: b.post.id }]))[0].post.status).toBe('trash');
  expect((await readPosts(client, POST, {})).map((post) => post.slug)).toEqual(['a', 'b__trashed']);
  expect(await readHeadsBySlug(client, POST, ['a'], 'public')).toEqual([]);
  expect(await readHeadsBySlug(client, POST, ['a'], 'own')).toMatchObject([{ id: a.post.id }]);
});

test('writes a type that takes no batches one by one', async () => {
  const client = connect();
  const type = (await readTypes(client)).find(({ name }) => name === 'note');
  const results = await writePosts(client, type, [create('n1'), create('n2')]);
  expect(results.map((result) => result.post.slug)).toEqual(['n1', 'n2']);
});

test("finds an Author's posts behind others', even when the paging headers are stripped", async () => {
  await writePosts(
    connect(),
    POST,
    ['o1', 'o2', 'o3'].map((slug) => create(slug, { status: 'publish' })),
  );
  await writePosts(connect('author'), POST, [create('mine')]);
  const proxy = await startProxy(site, async (_, forward) => {
    const reply = await forward();
    return { ...reply, headers: { 'content-type': 'application/json' } };
  });
  for (const client of [connect('author'), connect('author', proxy)]) {
    expect((await readPosts(client, POST, { perPage: 1 })).map((post) => post.slug)).toEqual(['mine']);
    expect(await readPostPage(client, POST, { status: ['publish'] }, 9)).toEqual({ items: [], total: 3, pages: 1 });
  }
});

test('keeps addresses short, and shorter after a 414', async () => {
  const slugs = Array.from({ length: 60 }, (_, index) => `안녕하세요-반갑습니다-${index}`);
  await writePosts(connect(), POST, [create(slugs[0]), create(slugs[59])]);
  const proxy = await startProxy(site, ({ path }) => (path.length > 2000 ? { status: 414 } : undefined));
  expect(await readPostsBySlug(connect('administrator', proxy), POST, slugs)).toHaveLength(2);
  expect(Math.max(...proxy.requests.map(({ path }) => path.length))).toBeLessThan(4000);
});

test('reads a page that is over the size limit in parts', async () => {
  const body = gzipSync(Buffer.alloc(65 * 1024 * 1024), { level: 1 });
  const huge = { status: 200, headers: { 'content-encoding': 'gzip' }, body };
  await writePosts(connect(), PAGE, [create('p1'), create('p2')]);
  const proxy = await startProxy(site, ({ query }) => (query.get('per_page') === '100' ? huge : undefined));
  expect((await readPosts(connect('administrator', proxy), PAGE, {})).map((page) => page.slug)).toEqual(['p1', 'p2']);
});

test('term names arrive intact and are found again', async () => {
  const client = connect();
  const names = ['Q&A', 'Vec<T>', 'a\\b', 'It\'s "so"', '50%ab', '&amp;', 'Two, words', '한글'];
  const made = await createTerms(
    client,
    TAG,
    names.map((name) => ({ name })),
  );
  const ids = made.map((term) => term.id);
  expect((await readTermsById(client, TAG, ids)).map((term) => term.name)).toEqual(names);
  for (const name of names)
    expect((await readTerms(client, TAG, { search: name })).map((term) => term.name)).toContain(name);
  const bySlug = ['Q&A', 'Vec<T>', 'Two, words', '한글'];
  expect((await readTermsBySlug(client, TAG, bySlug)).map((term) => term.name)).toEqual(bySlug);
  expect(await createTerms(client, TAG, [{ name: 'q&a' }])).toEqual([{ id: ids[0], existed: true }]);
  expect(await createTerms(connect('author'), CATEGORY, [{ name: 'No' }])).toMatchObject([
    { error: { code: 'not-allowed' } },
  ]);
});

test('an upload keeps its name and alt text, and a second copy removes itself', async () => {
  const client = connect();
  const upload = {
    slug: 'dot-1',
    fileName: '점;"1".gif',
    mimeType: 'image/gif',
    bytes: PIXEL,
    title: 'Dot',
    alt: 'a\\b <T> & c',
  };
  // A look-up by slug leaves out an image's details.
  const { sizes: _sizes, scaled: _scaled, ...media } = await uploadMedia(client, upload);
  expect(media).toMatchObject({ slug: 'dot-1', alt: upload.alt, url: expect.stringMatching(/점-1.*\.gif$/) });
  expect(await uploadMedia(connect('author'), upload)).toEqual(media);
  expect(await site.rest('GET', '/wp/v2/media')).toHaveLength(1);
  expect(await readMediaBySlug(connect('author'), ['dot-1'])).toEqual([media]);
  expect(await readMediaById(client, [media.id])).toMatchObject([{ sizes: {} }]);
  const alt = '긴 설명 '.repeat(200).trim();
  expect((await uploadMedia(client, { ...upload, slug: 'dot-2', alt })).alt).toBe(alt);

  const elsewhere = await startProxy(site);
  expect(await downloadMedia(client, media.url.replace(site.url, elsewhere.url))).toEqual(PIXEL);
  expect(elsewhere.requests[0].headers.authorization).toBeUndefined();
});

test('reads and sets comments, and finds users', async () => {
  const client = connect();
  const [{ post }] = await writePosts(client, POST, [create('talk', { status: 'publish' })]);
  const { id } = await site.rest('POST', '/wp/v2/comments', { post: post.id, content: 'Hello' });
  await setCommentStatus(client, [id], 'hold');
  expect(await readComments(client, post.id, 'hold')).toEqual([{ id, status: 'hold' }]);
  const author = site.account('author');
  expect(await findUsers(client, [author.username])).toMatchObject([{ id: author.id, username: author.username }]);
  const contributor = site.account('contributor');
  expect(await findUsers(connect('editor'), [contributor.username, 'nobody', 'nobody else'])).toContainEqual(
    expect.objectContaining({ id: contributor.id }),
  );
  expect(await readUsersById(connect('editor'), [author.id])).toMatchObject([{ id: author.id }]);
});
