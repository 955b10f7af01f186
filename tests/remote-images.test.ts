/** @module-tag long */
import { expect, test } from 'vitest';
import { editText, png } from './support/blog.ts';
import { serveFiles } from './support/file-server.ts';
import { createProject, startProxy, useSite } from './support/index.ts';
import { animation } from './support/pictures.ts';
import { upload } from './support/pulling.ts';

const site = useSite();
const CONFIG = 'images: { remote: true }\n';
const ALLOW = { env: { BLOG_ALLOW_PRIVATE_HOSTS: 'true' } };
const PUBLISH = ['publish', 'content', '--json'];
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>alert(1)</script></svg>';

const codes = (report) => report.posts.flatMap(({ messages }) => messages.map(({ code }) => code));
const read = (slug) => site.rest('GET', `wp/v2/posts?slug=${slug}&status=any&context=edit`).then(([post]) => post);
const library = () => site.rest('GET', 'wp/v2/media?per_page=100');

test('each address is uploaded once, and only a real run that needs it downloads it', async () => {
  const host = await serveFiles({
    '/boat.png': png(1),
    '/photo?w=300': png(2),
    '/logo.svg': SVG,
    '/spin.png': await animation('png', 400, 400),
  });
  const { url } = host;
  const proxy = await startProxy(site);
  const project = createProject(
    {
      'content/a.md': `---\ncover: ${url}/boat.png\n---\n![Boat](${url}/boat.png)\n\n![Photo](${url}/photo?w=300)\n\n[A link](${url}/page) and ![Song](${url}/a.mp3)`,
      'content/b.md': `![Boat](${url}/boat.png)\n\n<img src="${url}/logo.svg" alt="Logo">\n\n![Spin](${url}/spin.png)\n\n![Late](${url}/late.png)`,
    },
    site.env('editor', proxy),
  );
  expect(codes((await project.run(PUBLISH, ALLOW)).json)).toContain('remote-featured-image');
  project.write('blog.config.yaml', CONFIG);
  expect(codes((await project.run(['check', 'content', '--json'])).json)).not.toContain('remote-featured-image');

  const refused = await project.run(PUBLISH);
  expect([refused.code, codes(refused.json)]).toEqual([0, expect.arrayContaining(['private-address'])]);
  proxy.reset();
  const plan = await project.run([...PUBLISH, '--dry-run'], ALLOW);
  expect(plan.json.posts[0].uploads).toEqual(expect.arrayContaining([`${url}/boat.png`, `${url}/photo`]));
  expect([host.requests, proxy.writes]).toEqual([[], []]);

  const first = await project.run(PUBLISH, ALLOW);
  expect([first.code, first.json.summary, codes(first.json)]).toEqual([0, { updated: 2 }, ['download-failed']]);
  expect(host.requests.map(({ headers }) => headers.authorization ?? headers.cookie).filter(Boolean)).toEqual([]);
  expect(host.takePaths().sort()).toEqual(['/boat.png', '/late.png', '/logo.svg', '/photo?w=300', '/spin.png']);
  const media = Object.fromEntries((await library()).map((item) => [item.source_url.replace(/.*\//, ''), item.id]));
  expect(Object.keys(media).sort()).toEqual(['boat.png', 'logo.png', 'photo.png', 'spin-animated.png']);
  const [a, b] = [await read('a'), await read('b')];
  expect(a.featured_media).toBe(media['boat.png']);
  expect(a.content.raw).toContain(`/photo.png" alt="Photo" class="wp-image-${media['photo.png']}"`);
  expect(b.content.raw).not.toContain(`wp-image-${media['spin-animated.png']}`);
  const elsewhere = (post) => post.content.raw.match(new RegExp(`(?<=${url})[\\w/.]+`, 'g'));
  expect([elsewhere(a), elsewhere(b)]).toEqual([['/page', '/a.mp3'], ['/late.png']]);

  // Only the image that failed is asked for again.
  proxy.reset();
  expect((await project.run(PUBLISH, ALLOW)).json.summary).toEqual({ unchanged: 2 });
  expect([host.takePaths(), proxy.writes]).toEqual([['/late.png'], []]);
  host.files['/late.png'] = png(3);
  project.write('content/c.md', `---\ncover: ${url}/photo?w=300\n---\n![Boat](${url}/boat.png)`);
  expect((await project.run(PUBLISH, ALLOW)).json.summary).toEqual({ created: 1, updated: 1, unchanged: 1 });
  expect(host.takePaths()).toEqual(['/late.png']);

  proxy.reset();
  expect((await project.run(PUBLISH, ALLOW)).json.summary).toEqual({ unchanged: 3 });
  expect([host.requests, proxy.writes, (await library()).length]).toEqual([[], [], 5]);
});

test("the site's own images are not uploaded again, and a Cover block stays valid", async () => {
  const host = await serveFiles({ '/sky.png': png(5) });
  const own = await upload(site, 'own.png', png(4));
  const cover = `<!-- wp:cover {"url":"${host.url}/sky.png"} -->\n<div class="wp-block-cover"><img alt="" src="${host.url}/sky.png"/></div>\n<!-- /wp:cover -->`;
  const text = `---\ncover: ${own.source_url}\n---\n![Own](${own.source_url})\n\n${cover}`;
  const project = createProject({ 'blog.config.yaml': CONFIG, 'content/own-post.md': text }, site.env('editor'));
  const before = (await library()).length;
  expect((await project.run(PUBLISH, ALLOW)).json.summary).toEqual({ created: 1 });
  const post = await read('own-post');
  expect([post.featured_media, (await library()).length, host.requests]).toEqual([own.id, before, []]);
  expect(post.content.raw).toContain(cover.split('\n')[1]);
});

test('a pull keeps the addresses that the author wrote, and a new file gets the copies in the library', async () => {
  const host = await serveFiles({ '/hill.png': png(6), '/lake?w=300': png(7), '/top.png': png(8) });
  const text = `---\ntitle: Walk\ncover: ${host.url}/top.png\n---\n\nAlpha ![Hill](${host.url}/hill.png) here.\n\n![Lake](${host.url}/lake?w=300)\n`;
  const project = createProject({ 'blog.config.yaml': CONFIG, 'content/walk.md': text }, site.env('editor'));
  const [{ id }] = (await project.run(PUBLISH, ALLOW)).json.posts;
  const pull = ['pull', '--id', String(id), '--json'];
  const summaries = async (folder: typeof project) => [
    (await folder.run(pull, ALLOW)).json.summary,
    (await folder.run(PUBLISH, ALLOW)).json.summary,
  ];
  const withoutKey = () => project.read('content/walk.md').replace(/^pulled: .*\n/m, '');
  const before = (await library()).length;
  host.takePaths();

  await editText(site, id, 'Alpha', 'Beta');
  await editText(site, id, 'alt="Lake"', 'alt="Pond"');
  expect(await summaries(project)).toEqual([{ updated: 1 }, { unchanged: 1 }]);
  expect(withoutKey()).toBe(text.replace('Alpha', 'Beta').replace('[Lake]', '[Pond]'));
  expect(project.exists('content/images')).toBe(false);

  // An editor takes one of the pictures for the cover.
  const hill = (await library()).find(({ source_url }) => source_url.endsWith('/hill.png'));
  await site.rest('POST', `wp/v2/posts/${id}`, { featured_media: hill.id });
  expect(await summaries(project)).toEqual([{ updated: 1 }, { unchanged: 1 }]);
  expect(withoutKey()).toContain(`cover: ${host.url}/hill.png\n`);

  const fresh = createProject({ 'blog.config.yaml': CONFIG }, site.env('editor'));
  expect(await summaries(fresh)).toEqual([{ created: 1 }, { unchanged: 1 }]);
  expect(fresh.read('content/posts/walk.md')).toContain(
    'Beta ![Hill](images/hill.png) here.\n\n![Pond](images/lake.png)',
  );

  // The cover goes back to a picture that only the library still has.
  const top = (await library()).find(({ source_url }) => source_url.endsWith('/top.png'));
  await site.rest('POST', `wp/v2/posts/${id}`, { featured_media: top.id });
  expect(await summaries(project)).toEqual([{ updated: 1 }, { unchanged: 1 }]);
  project.write('content/walk.md', project.read('content/walk.md').replace('Beta', 'Gamma'));
  expect((await project.run(PUBLISH, ALLOW)).json.summary).toEqual({ updated: 1 });
  expect([host.requests, (await library()).length]).toEqual([[], before]);
});
