import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diagnose } from '../packages/core/src/doctor/diagnose.ts';
import { openBlog, png, post, stored } from './support/blog.ts';
import { createBlog, errorCodes, isWrite } from './support/hosts.ts';
import { createProject, startProxy, useSite } from './support/index.ts';

/** ACF with `rest_api_format` set to `standard`: it shows an image as an object, and takes only its ID. */
const ACF_STANDARD = `
add_action('rest_api_init', fn () => register_rest_field('post', 'acf', [
  'schema' => ['type' => 'object', 'properties' => ['cover' => ['type' => ['integer', 'null'], 'required' => true], 'note' => ['type' => ['string', 'null']]]],
  'get_callback' => function ($post, $name, $request) {
    $values = (get_post_meta($post['id'], 'acf', true) ?: []) + ['cover' => null, 'note' => ''];
    if ($values['cover'] && $request['acf_format'] !== 'light') $values['cover'] = ['ID' => $values['cover'], 'url' => wp_get_attachment_url($values['cover'])];
    return $values;
  },
  'update_callback' => fn ($values, $post) => update_post_meta($post->ID, 'acf', $values + (get_post_meta($post->ID, 'acf', true) ?: [])),
]));`;

const site = useSite({ roles: [], plugins: { acf: ACF_STANDARD } });

/** A clock on which waiting takes no time. Waits that overlap are not added up. */
function quickClock() {
  let now = 0;
  async function sleep(milliseconds) {
    const end = now + milliseconds;
    await new Promise((resolve) => setImmediate(resolve));
    now = Math.max(now, end);
  }
  return { now: () => now, sleep, random: () => 0.5 };
}

const UPDATING = { status: 503, headers: { 'retry-after': '600' }, body: 'Briefly unavailable' };
const writesPosts = (request) => isWrite(request) && request.route === '/batch/v1' && request.body.includes('/posts');

/** Refuses requests for `seconds` from the first that `starts` matches; with `only`, just those that it matches. */
async function publishDuring(reply, seconds, starts, only = () => true) {
  const clock = quickClock();
  const notices = [];
  let end = null;
  const proxy = await startProxy(site, (request) => {
    if (starts(request)) end ??= clock.now() + seconds * 1000;
    return clock.now() < end && only(request) ? reply : undefined;
  });
  const blog = createBlog(site);
  const report = await blog.publish({ url: proxy.url }, { clock, onWait: (text) => notices.push(text) });
  return { blog, report, notices };
}

test.each([
  ['an update from the start', UPDATING, 90, () => true],
  [
    'an update that begins at the upload',
    UPDATING,
    90,
    ({ route, method }) => method === 'POST' && route === '/wp/v2/media',
  ],
  ['an update that begins at the posts', UPDATING, 90, writesPosts],
  ['an update that only writes see', UPDATING, 90, isWrite, isWrite],
  ['a rate limit from the start', { status: 429 }, 60, () => true],
  ['a rate limit on writes', { status: 429 }, 60, writesPosts, isWrite],
])('%s is announced and waited out', async (_, reply, seconds, starts, only = undefined) => {
  const { blog, report, notices } = await publishDuring(reply, seconds, starts, only);
  await blog.expectOneCopy(report);
  expect(notices[0]).toContain('Waiting for up to two minutes');
});

test('writes that are refused for ever end the run', async () => {
  const { report } = await publishDuring(UPDATING, Infinity, isWrite, isWrite);
  expect(new Set(errorCodes(report))).toEqual(new Set(['unavailable']));
});

test('the command announces a long wait on stderr', async () => {
  const proxy = await startProxy(site, () => ({ status: 429, headers: { 'retry-after': '100' } }));
  const project = createProject({ 'a.md': '# A' }, site.env(undefined, proxy));
  for (const args of [['publish', 'a.md'], ['pull']]) {
    const running = await project.spawn(args);
    await running.waitFor(/limiting requests \(429\)\. Waiting 100 seconds/);
    running.child.kill('SIGINT');
    await running.done;
  }
});

test('behind a firewall that refuses OPTIONS, new notes are a plain list and real ones stay', async () => {
  const text = (word) => post({}, `${word}.[^1]\n\n[^1]: The note.`);
  const blog = await openBlog(site, { 'content/real.md': text('Real') });
  await blog.publish();
  blog.proxy.handler = ({ query, headers }) =>
    (query.get('_method') ?? headers['x-http-method-override']) === 'OPTIONS'
      ? { status: 403, body: 'Forbidden' }
      : undefined;
  blog.write('content/plain.md', text('Plain'));
  const report = await blog.publish();
  expect([report.actions, report.codes]).toEqual([['created', 'unchanged'], ['plain-footnotes']]);
  expect((await stored(site, report.first.id)).content).toMatch(/<ol.*The note\./s);
  await blog.publish();
  expect(blog.proxy.writes).toEqual([]);
});

test("ACF's formatted values do not get in the way of an update", async () => {
  const text = (note) => post({ acf: { cover: 'cover.png', note } });
  const files = (note) => ({ 'content/acf-a.md': text(note), 'content/acf-b.md': text(note) });
  const blog = await openBlog(site, { ...files('One'), 'content/cover.png': png(1) });
  await blog.publish();
  for (const [name, content] of Object.entries(files('Two'))) blog.write(name, content);
  const report = await blog.publish();
  expect([report.actions, report.codes]).toEqual([['updated', 'updated'], []]);
  expect((await stored(site, report.first.id)).acf).toMatchObject({ note: 'Two', cover: { ID: expect.any(Number) } });
  await blog.publish();
  expect(blog.proxy.writes).toEqual([]);
});

test('doctor and publish name the setup wizard of a Rank Math that has no routes', async () => {
  const folder = join(site.contentFolder, 'plugins/seo-by-rank-math');
  mkdirSync(folder);
  writeFileSync(join(folder, 'rank-math.php'), '<?php /* Plugin Name: Rank Math SEO */');
  const blog = await openBlog(site, { 'content/seo.md': post({ seo: { title: 'Tea' } }) });
  const seoCheck = async () => (await diagnose(blog.settings)).checks.find(({ name }) => name === 'seo');
  expect(await seoCheck()).toMatchObject({ status: 'ok' });
  await site.php("update_option('active_plugins', ['seo-by-rank-math/rank-math.php']);");
  const naming = { text: expect.stringContaining('setup wizard') };
  expect(await seoCheck()).toMatchObject({ status: 'warning', problem: naming });
  expect((await blog.publish()).first.messages).toMatchObject([naming]);
});
