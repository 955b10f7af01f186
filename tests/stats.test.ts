/** @module-tag long */
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { post, stored } from './support/blog.ts';
import { newPage, openEditor } from './support/browser.ts';
import { judge } from './support/editor-judge.ts';
import {
  ADSENSE_SCOPE,
  ANALYTICS_SCOPE,
  apiFailure,
  CLIENT,
  daysAgo,
  serveGoogle,
  USER,
} from './support/google-server.ts';
import { createProject, needs, type Project, useSite } from './support/index.ts';
import type { Json } from './support/site.ts';

const TITLE = '<img src=x onerror=alert(1)> & "co"';
const LABEL = 'Ads & <b>[gallery]';
const BODY = 'Opening.\n\n## Part\n\nOne.\n\nTwo.\n\n<!--nextpage-->\n\nThree.\n\n<!-- ad -->\n\nFour.';
const config = (startedAgo: number) => `project: stats
content: content
defaultStatus: publish
ads:
  client: ca-pub-1
  label: "${LABEL}"
  experiment:
    start: ${daysAgo(startedAgo)}
    days: 4
    arms:
      a: { slot: "11", positions: [after-first-h2] }
      b: { slot: "22", positions: [top, bottom] }
`;
const googleEnv = ({ url }) => ({
  BLOG_GOOGLE_URL: url,
  GOOGLE_APPLICATION_CREDENTIALS: 'user.json',
  GA_PROPERTY_ID: '123',
});

describe('on a site', () => {
  const site = useSite();
  let project: Project;
  let posts: Record<string, Json>;

  beforeAll(async () => {
    project = createProject(
      {
        'blog.config.yaml': config(4),
        'user.json': JSON.stringify(USER),
        'content/blocks.md': post({ title: TITLE, aliases: ['/old/', '/classic/'] }, BODY),
        'content/classic.md': post({ title: 'Classic', format: 'html' }, BODY),
        'content/draft.md': post({ title: 'Draft', status: 'draft' }),
      },
      site.env(),
    );
    const { json } = await project.run(['publish', '--json']);
    expect(json.summary).toEqual({ created: 3 });
    posts = Object.fromEntries(json.posts.map((each) => [each.slug, each]));
  });

  describe.runIf(needs('browser'))('an ad experiment', () => {
    /** Stands in for Google's script: it fills the next unit for each `push`, and fails if there is none. */
    const ADSENSE = `{
      const fill = () => { document.querySelector('ins.adsbygoogle:not([data-filled])').dataset.filled = 1; };
      (window.adsbygoogle ?? []).forEach(fill);
      window.adsbygoogle = { push: fill };
    }`;
    const UNITS = `[...document.querySelectorAll('ins.adsbygoogle')].map((unit) =>
      [unit.dataset.adClient, unit.dataset.adSlot, unit.dataset.filled, unit.checkVisibility(), unit.previousSibling.textContent,
       unit.closest('.blog-ad').nextElementSibling?.textContent.slice(0, 4)].join())`;

    async function openReader() {
      const page = await newPage();
      const errors: Error[] = [];
      page.on('pageerror', (error) => errors.push(error));
      await page.route(/./, (route) => {
        if (route.request().isNavigationRequest()) return route.continue();
        if (!route.request().url().includes('/adsbygoogle.js?client=ca-pub-1')) return route.fulfill({ status: 204 });
        return route.fulfill({
          contentType: 'text/javascript',
          headers: { 'access-control-allow-origin': '*' },
          body: ADSENSE,
        });
      });
      return { page, errors };
    }

    test.each([
      ['a', 0.2, 11, [['One.'], ['Four']]],
      ['b', 0.7, 22, [['Open'], ['Four', expect.anything()]]],
    ])('fills only the places of arm %s, on each page and in both formats', async (_, draw, slot, pages) => {
      const { page, errors } = await openReader();
      await page.addInitScript(`Math.random = () => ${draw}`);
      for (const { url } of [posts.blocks, posts.classic]) {
        for (const [index, nextTexts] of pages.entries()) {
          await page.goto(index === 0 ? url : `${url}2/`);
          const start = `ca-pub-1,${slot},1,true,${LABEL},`;
          expect((await page.evaluate<string[]>(UNITS)).map((unit) => unit.replace(start, ''))).toEqual(nextTexts);
          expect(await page.locator('.blog-ad-label').count()).toBe(nextTexts.length);
        }
      }
      expect(errors).toEqual([]);
      await page.close();
    });

    test("passes WordPress's filters unchanged, and one cached copy splits evenly", async () => {
      const scriptsOf = (html: string) => html.match(/<script>window\.blogAdArm.*?<\/script>/g);
      for (const { id } of [posts.blocks, posts.classic]) {
        const { content, html } = await stored(site, id);
        expect(scriptsOf(content)).toHaveLength(4);
        expect(scriptsOf(html)).toEqual(scriptsOf(content));
      }
      // Each frame is a page view, with a window of its own.
      const { html } = await stored(site, posts.blocks.id);
      const { page } = await openReader();
      const views = await page.evaluate<string[]>(`Array.from({ length: 120 }, () => {
        const frame = document.body.appendChild(document.createElement('iframe'));
        frame.contentDocument.write(${JSON.stringify(html.replace(/<script async.*?<\/script>/g, ''))});
        const slots = [...frame.contentDocument.querySelectorAll('ins')].map((unit) => unit.dataset.adSlot).join();
        frame.remove();
        return slots;
      })`);
      expect(new Set(views)).toEqual(new Set(['11,11', '22,22,22']));
      // A fair draw misses this range less than once in 100,000 runs.
      expect(Math.abs(views.filter((slots) => slots === '11,11').length - 60)).toBeLessThan(25);
      await page.close();
    });

    test('is valid in the editor', async () => {
      const { content } = await stored(site, posts.blocks.id);
      const editor = await openEditor(site);
      expect(await judge(editor, [content])).toEqual([{ bad: [], saved: content }]);
      await editor.close();
    });
  });

  /** Runs a command, and tells whether any module that it loaded has the code that asks Analytics. */
  async function runTraced(args: string[], env = {}) {
    const hook =
      'import { writeSync } from "node:fs"; export function load(url, context, next) { writeSync(2, url + " "); return next(url, context); }';
    project.write('trace.mjs', `import { register } from 'node:module'; register('data:text/javascript,${hook}');`);
    const { json, stderr } = await project.run([...args, '--json'], { env, node: ['--import', './trace.mjs'] });
    const modules = stderr.match(/file:\S+/g) ?? [];
    return { json, loadsStats: modules.some((url) => readFileSync(new URL(url), 'utf8').includes(':runReport')) };
  }

  test("an experiment's dates change no post, a publish loads none of stats, and pull takes its places out", async () => {
    project.write('blog.config.yaml', config(9));
    const again = await runTraced(['publish']);
    expect([again.json.summary, again.loadsStats]).toEqual([{ unchanged: 3 }, false]);
    const clone = createProject({ 'blog.config.yaml': config(9) }, site.env());
    const { json } = await clone.run(['pull', '--status', 'publish', '--json']);
    const bodies = json.posts.map(({ file }) =>
      clone
        .read(file)
        .replace(/^---.*?\n---\n/s, '')
        .trim(),
    );
    expect(bodies).toEqual([BODY, BODY]);
  });

  test('blog stats joins Analytics to the files, and writes a page in which titles stay text', async () => {
    const google = await serveGoogle();
    const visit = { host: '127.0.0.1', ago: 1, views: 100, revenue: 0.1 };
    google.visits = [
      ...['/blocks/', '/blocks?utm_source=x', '/%6Fld', '/classic/', '/draft/'].map((address) => ({
        ...visit,
        address,
      })),
      { ...visit, address: '/blocks/', ago: 29, views: 200 },
      { ...visit, address: '/blocks/', host: 'staging.example' },
    ];
    const env = googleEnv(google);
    const { json, loadsStats } = await runTraced(['stats', '--days', '30'], env);
    expect(loadsStats).toBe(true);
    expect(json.period).toEqual({ start: daysAgo(30), end: daysAgo(1), days: 30, currency: 'EUR' });
    expect(json.posts.map(({ file, stats, messages }) => [file, stats, ...messages.map(({ text }) => text)])).toEqual([
      [
        'content/blocks.md',
        { views: 500, users: 4, revenue: 0.4 },
        expect.stringMatching(/^"\/classic\/" is not counted/),
      ],
      ['content/classic.md', { views: 100, users: 1, revenue: 0.1 }],
      ['content/draft.md', undefined],
    ]);

    const { stdout, code } = await project.run(['stats', '--html', 'out/stats.html'], { env });
    expect(stdout).toMatch(/300 +\+50% +3 +\+200% +0\.30 +\+200% {2}▁{13}█ {2}content\/blocks\.md/);
    expect(code).toBe(0);
    if (!needs('browser')) return;
    const page = await newPage();
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(project.path('out/stats.html')).href);
    expect(await page.locator('td a').allTextContents()).toEqual([TITLE, 'Classic']);
    expect([await page.locator('img, script').count(), await page.locator('svg').count(), requests.length]).toEqual([
      0, 3, 1,
    ]);
  });
});

test('blog stats --ads names a winner only after the last day, and hides the keys', async () => {
  const google = await serveGoogle();
  google.earnings = [0, 1, 2, 3, 4, 5].flatMap((ago) => [
    { day: daysAgo(ago), slot: '11', amount: 1 },
    { day: daysAgo(ago), slot: '22', amount: 2 + ago / 10 },
    { day: daysAgo(ago), slot: '33', amount: 50 },
  ]);
  const project = createProject(
    { 'blog.config.yaml': config(3), 'user.json': JSON.stringify(USER) },
    googleEnv(google),
  );
  expect((await project.run(['stats', '--ads', '--html', 'ads.html'])).stdout).toMatch(/3 of 4 days.*No winner yet/s);
  project.write('blog.config.yaml', config(4));
  const { stdout } = await project.run(['stats', '--ads', '--html', 'ads.html']);
  expect(stdout).toContain('b minus a: +1.25 EUR a day (95% interval: +1.04 to +1.46).\nWinner: arm b.');
  expect(project.read('ads.html')).toContain('Winner: arm b.');
  expect(google.scopes).toEqual([ADSENSE_SCOPE, ADSENSE_SCOPE]);

  expect((await project.run(['stats', '--ads', '--html', 'user.json'])).code).toBe(2);
  google.fail = () => apiFailure(403, `${USER.refresh_token} ${USER.client_secret} access-token-2`);
  const refused = await project.run(['stats', '--ads']);
  expect(refused.stderr).toMatch(/no access to the AdSense account pub-1.*says: \[redacted] \[redacted] \[redacted]/s);
  expect(refused.code).toBe(1);
});

test("without the variable, gcloud's login is not used", async () => {
  const google = await serveGoogle();
  const project = createProject({
    'blog.config.yaml': config(4),
    '.config/gcloud/application_default_credentials.json': JSON.stringify(USER),
  });
  const { code, stderr } = await project.run(['stats', '--ads'], {
    env: { HOME: project.root, BLOG_GOOGLE_URL: google.url },
  });
  expect([code, google.paths]).toEqual([2, []]);
  expect(stderr).toContain('GOOGLE_APPLICATION_CREDENTIALS is not set');
});

test('blog login --network google saves a read-only login that is private and ignored by git', async () => {
  const google = await serveGoogle();
  const files = { 'blog.config.yaml': config(4), 'posts/client.json': JSON.stringify({ installed: CLIENT }) };
  const project = createProject(files, { BLOG_GOOGLE_URL: google.url });
  const git = (...args: string[]) => execFileSync('git', args, { cwd: project.root, encoding: 'utf8' });
  git('init', '--quiet');
  async function logIn(...args: string[]) {
    const { waitFor, done, child } = await project.spawn(['login', '--network', 'google', ...args], { cwd: 'posts' });
    const [link] = await waitFor(/http:\S+oauth2\S+(?=\n)/);
    const back = (await fetch(link, { redirect: 'manual' })).headers.get('location') ?? '';
    if (args.includes('--paste')) child.stdin.end(`${back}\n`);
    else await fetch(back);
    return done;
  }

  google.approves = false;
  expect([(await logIn('client.json')).code, project.exists('.google-login.json')]).toEqual([1, false]);
  google.approves = true;
  const { code, stdout, stderr } = await logIn('client.json', '--verbose');
  expect([code, google.scopes]).toEqual([0, [`${ANALYTICS_SCOPE} ${ADSENSE_SCOPE}`]]);
  expect(stdout + stderr).not.toMatch(/secret-of|refresh-token|access-token|one-time/);
  expect(statSync(project.path('.google-login.json')).mode & 0o777).toBe(0o600);
  expect(git('status', '--short', '--ignored')).toContain('!! .google-login.json');

  expect((await logIn('--paste')).code).toBe(0);
  expect((await project.run(['stats', '--ads', '--json'], { cwd: 'posts' })).json.experiment.state).toBe('no-data');
});
