/** @module-tag long */
import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { get } from 'node:http';
import type { Page } from 'playwright-core';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { newPage } from './support/browser.ts';
import { createProject, needs, startProxy } from './support/index.ts';
import { post, read, startPreview } from './support/preview.ts';

const ADS = { ADSENSE_CLIENT_ID: 'ca-pub-1234567890123456', ADSENSE_SLOT_ID: '1234567890' };

const picture = (width: number) =>
  sharp({ create: { width, height: 20, channels: 3, background: 'teal' } })
    .png()
    .toBuffer();

/** Stands where the user's real site would: it counts requests and answers them itself. */
const startRealSite = () => startProxy('http://127.0.0.1', () => ({ status: 500 }));

describe('blog preview --once', () => {
  test('publishes the sample blog without a warning, and stays away from the real site', async () => {
    const real = await startRealSite();
    const env = { WORDPRESS_URL: real.url, WORDPRESS_TOKEN: 'real-token', HTTP_PROXY: real.url, HTTPS_PROXY: real.url };
    const sample = new URL('..', import.meta.url);
    const files = readdirSync(new URL('content', sample), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.\w+$/.test(name))
      .map((name) => `content/${name}`);
    const project = createProject(
      Object.fromEntries(['blog.config.yaml', ...files].map((name) => [name, readFileSync(new URL(name, sample))])),
    );

    const { code, json } = await project.run(['preview', 'content', '--once', '--json'], { env });
    expect([...json.messages, ...json.posts.flatMap(({ messages }) => messages)]).toEqual([]);
    expect(json.summary).toEqual({ created: 7 });
    expect(code).toBe(0);
    expect(real.requests).toEqual([]);
    expect(project.exists('.blog')).toBe(false);
    await expect(fetch(json.previews[0].url)).rejects.toThrow();
  });

  test('gives each site of the config a WordPress of its own, and fails if a file does', async () => {
    const real = await startRealSite();
    const site = (name: string) => `  ${name}: { url: "${real.url}", languages: ${name} }`;
    const project = createProject({
      'blog.config.yaml': `sites:\n${site('en')}\n${site('ko')}\n`,
      '.env': 'WORDPRESS_EN_TOKEN=real-token\nWORDPRESS_KO_TOKEN=real-token\n',
      'content/en/about.md': post('About', 'English'),
      'content/ko/about.md': post('소개', '한국어'),
      'content/en/lost.md': post('Lost', '![Lost](lost.png)'),
    });
    const { code, json } = await project.run(['preview', '--once', '--json']);
    const created = json.posts.filter(({ action }) => action === 'created');
    expect(created.map(({ url }) => url)).toEqual(json.previews.map(({ url }) => `${url}/about/`));
    expect(json.summary).toEqual({ created: 2, failed: 1 });
    expect(code).toBe(1);
    expect(real.requests).toEqual([]);
  });

  test('refuses a wrong path and a port in use before starting anything', async () => {
    const project = createProject({ 'a.md': 'Text' });
    const { port } = new URL((await startRealSite()).url);
    expect(await project.run(['preview', 'b.md'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^error: b\.md/),
    });
    expect(await project.run(['preview', '--port', port])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`port ${port} is in use`),
    });
  });
});

describe('blog preview --theme', () => {
  const childOf = (parent: string, functions: string) => ({
    'a.md': post('A', 'Words'),
    'tea/style.css': `/*\nTheme Name: Tea\nTemplate: ${parent}\n*/`,
    'tea/functions.php': `<?php ${functions}`,
  });

  test("runs the theme's code and serves its files", async () => {
    const enqueue = "add_action('wp_enqueue_scripts', fn () => wp_enqueue_style('tea', get_stylesheet_uri()));";
    const { url, child } = await startPreview(createProject(childOf('twentytwentythree', enqueue)), ['--theme', 'tea']);
    const [stylesheet] = /http[^"']+\/wp-content\/themes\/tea\/style\.css/.exec(await read(`${url}/a/`));
    expect(await read(stylesheet)).toContain('Theme Name: Tea');
    child.kill('SIGINT');
  });

  test.each([
    ['a missing parent', childOf('coffee', ''), /child of the theme coffee.*coffee\.zip/],
    ['a crash', childOf('twentytwentythree', 'get_field();'), /crashes here.*get_field/s],
  ])('names %s', async (_, files, text) => {
    const { json } = await createProject(files).run(['preview', '--theme', 'tea', '--once', '--json']);
    expect(json.messages).toMatchObject([{ code: 'bad-theme', text: expect.stringMatching(text) }]);
  });
});

describe('blog preview', () => {
  const project = createProject(
    {
      'blog.config.yaml': 'project: preview-test\ncontent: content\n',
      'content/first.md': post(
        'First',
        'Opening.\n\n## Part\n\nOne.\n\n- [ ] Pack\n- Plain item\n\n![Strip](../images/strip.png)',
      ),
      'content/draft.md': post('Rough', 'Unfinished words', 'status: draft\nads: false'),
      'content/later.md': post('Later', 'Words to come', 'status: publish\ndate: 2999-01-01\nads: false'),
      'content/book.md': post(
        'Book',
        'A review',
        'status: publish\nads: false\ntype: book\ntaxonomies: { genre: [Essay] }',
      ),
    },
    ADS,
  );
  let preview: Awaited<ReturnType<typeof startPreview>>;

  beforeAll(async () => {
    project.write('images/strip.png', await picture(40));
    preview = await startPreview(project);
  });

  test('shows drafts and scheduled posts to a visitor, labelled', async () => {
    const [, draft = ''] = await preview.waitFor(/draft\.md.*?(http\S+)/);
    const [, later = ''] = await preview.waitFor(/later\.md.*?(http\S+)/);
    expect(await read(draft)).toContain('Unfinished words');
    expect(await read(later)).toContain('Words to come');
    expect(await read(preview.url)).toMatch(/Scheduled: Later.*Draft: Rough/s);
  });

  test('shows a post of a type and taxonomy that only the real site has', async () => {
    expect(await read(`${preview.url}/book/book/`)).toContain('A review');
    expect(await read(`${preview.url}/wp-json/wp/v2/genre`)).toContain('Essay');
  });

  test('prints a login and values that work, for a site that keeps each status', async () => {
    const { json } = await project.run(['list', '--status', 'draft,future', '--json'], { env: preview.env });
    expect(json.posts.map(({ status }) => status).sort()).toEqual(['draft', 'future']);
    const [, log = '', pwd = ''] = await preview.waitFor(/user: (\S+) +password: (\S+)/);
    const form = { method: 'POST', body: new URLSearchParams({ log, pwd }), redirect: 'manual' } as const;
    expect((await fetch(`${preview.url}/wp-login.php`, form)).status).toBe(302);
  });

  test('answers to no other name than loopback', async () => {
    const status = new Promise((resolve) => {
      get(preview.url, { headers: { host: 'other.test' } }, (reply) => resolve(reply.resume().statusCode));
    });
    expect(await status).toBe(403);
  });

  describe.runIf(needs('browser'))('in a browser', () => {
    let page: Page;
    const hosts = new Set<string>();
    const sees = (text: string | RegExp) => page.getByText(text).first().waitFor();
    const problems = () => page.locator('#blog-preview-problems');
    const edit = (from: string, to: string) =>
      project.write('content/first.md', project.read('content/first.md').replace(from, to));

    beforeAll(async () => {
      page = await newPage();
      page.on('request', (request) => request.url().startsWith('http') && hosts.add(new URL(request.url()).origin));
      await page.goto(`${preview.url}/first/`);
    });

    test('ads are labelled boxes that load nothing', async () => {
      expect(await page.getByText('Advertisement').count()).toBe(2);
      expect(await page.content()).not.toContain('adsbygoogle');
      expect([...hosts]).toEqual([preview.url]);
    });

    test('a task has a box and no bullet', async () => {
      const bullet = (text: string) => page.getByText(text).evaluate((item) => getComputedStyle(item).listStyleType);
      expect([await bullet('☐ Pack'), await bullet('Plain item')]).toEqual(['none', 'disc']);
    });

    test('a save reloads the page, also one that replaces the file', async () => {
      edit('Opening.', 'Second try.');
      await sees('Second try.');
      project.write('content/.first.md.new', project.read('content/first.md').replace('Second', 'Third'));
      renameSync(project.path('content/.first.md.new'), project.path('content/first.md'));
      await sees('Third try.');
      await preview.waitFor(/updated +content\/first\.md/);
    });

    test('a save wins over an edit in wp-admin', async () => {
      const [{ id }] = JSON.parse(await read(`${preview.url}/wp-json/wp/v2/posts?slug=first`));
      const { WORDPRESS_USERNAME: user, WORDPRESS_APP_PASSWORD: password } = preview.env;
      const headers = { authorization: `Basic ${btoa(`${user}:${password}`)}` };
      const body = new URLSearchParams({ content: 'From wp-admin.' });
      expect((await fetch(`${preview.url}/wp-json/wp/v2/posts/${id}`, { method: 'POST', headers, body })).ok).toBe(
        true,
      );
      edit('One.', 'One more.');
      await sees('One more.');
    });

    test('a changed image and a changed config are followed', async () => {
      project.write('images/strip.png', await picture(90));
      await page.waitForFunction('document.querySelector("img[alt=Strip]")?.naturalWidth === 90');
      project.write('blog.config.yaml', `${project.read('blog.config.yaml')}ads: { positions: [top] }\n`);
      await page.waitForFunction('document.body?.innerText.match(/Advertisement/gi)?.length === 1');
    });

    test('a broken file shows its error as text, over the last good version', async () => {
      edit('status: publish', 'status: <b>soon</b>');
      await sees(/content\/first\.md:3: error: .*<b>soon<\/b>/);
      await sees('Third try.');
      edit('<b>soon</b>', 'publish');
      await problems().waitFor({ state: 'detached' });
    });

    test('the bar covers no text, is seen from far down the page, and stays closed', async () => {
      const scrolled = () => page.evaluate('Math.round(scrollY)');
      await page.setViewportSize({ width: 400, height: 300 });
      await page.evaluate('scrollTo(0, 400)');
      edit('status: publish', 'status: soon');
      await problems().waitFor();
      const [bar, body] = await Promise.all([problems().boundingBox(), page.locator('body').boundingBox()]);
      expect(bar.y).toBe(0);
      expect(body.y).toBeGreaterThanOrEqual(bar.height);
      await problems().getByRole('button', { name: 'Close' }).click();
      expect([await problems().count(), await scrolled()]).toEqual([0, 400]);

      // The page asks for the version only after it has dealt with the problems.
      await page.reload();
      await page.waitForRequest(/version\.txt/);
      expect(await problems().count()).toBe(0);
      edit('status: soon', 'status: later');
      await sees(/error: .*later/);
      edit('status: later', 'status: publish');
      await problems().waitFor({ state: 'detached' });
      await expect.poll(() => scrolled().catch(() => -1)).toBe(400);
    });

    test('a broken config shows its error too', async () => {
      const config = project.read('blog.config.yaml');
      project.write('blog.config.yaml', 'content: [');
      await sees(/error: .*blog\.config\.yaml/);
      project.write('blog.config.yaml', config);
      await problems().waitFor({ state: 'detached' });
    });

    test('the page follows a new slug, and the old post goes', async () => {
      project.write('content/first.md', post('First', 'Moved.', 'status: publish\nslug: moved'));
      await page.waitForURL(`${preview.url}/moved/`);
      expect((await fetch(`${preview.url}/first/`)).status).toBe(404);
    });
  });

  test('files come and go, in new folders too', async () => {
    project.write('content/new/deep/fresh.md', post('Fresh', 'Just arrived'));
    await expect.poll(() => read(`${preview.url}/fresh/`)).toContain('Just arrived');
    project.write('content/new/deep/fresh.md', post('Fresh', 'Edited since'));
    await expect.poll(() => read(`${preview.url}/fresh/`)).toContain('Edited since');
    project.remove('content/new');
    await expect.poll(async () => (await fetch(`${preview.url}/fresh/`)).status).toBe(404);
  });

  test('Ctrl-C ends it cleanly, and no other post was written meanwhile', async () => {
    preview.child.kill('SIGINT');
    const { code, stdout } = await preview.done;
    expect(code).toBe(0);
    expect(stdout).not.toMatch(/updated +content\/(draft|later|book)/);
    await expect(fetch(preview.url)).rejects.toThrow();
  });
});
