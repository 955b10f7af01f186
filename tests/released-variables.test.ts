// Every environment variable of release 0.1.0 still has its effect. See released.test.ts.
import { chmodSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import * as fixed from './fixtures/fixed-site.ts';
import { createProject, needs, startProxy, useSite } from './support/index.ts';

const site = useSite(fixed.SITE_OPTIONS);
beforeAll(() => fixed.addLogin(site));

const POST = { 'a.md': '# A\n' };
const BROKEN = { 'posts/a.md': '# A\n\n![Gone](gone.png)\n' };

test('the variables for posts and ads have their effect', async () => {
  const proxy = await startProxy(site, fixed.asHttpProxy);
  const env = `DEFAULT_POST_STATUS=pending\nDEFAULT_LANGUAGE=fr\nAD_POSITIONS=top\nAD_FORMAT=fluid
ADSENSE_CLIENT_ID=ca-pub-11\nADSENSE_SLOT_ID=22\n`;
  const blog = createProject({ '.env': env, 'new.md': '# New\n\nText.\n' }, fixed.siteEnv(proxy));
  const [rendered] = (await blog.run(['render', 'new.md', '--json'])).json.posts;
  expect(rendered.fields.language).toBe('fr');
  for (const value of ['ca-pub-11', '"22"', '"fluid"']) expect(rendered.content).toContain(value);
  const [planned] = (await blog.run(['publish', 'new.md', '--dry-run', '--json'])).json.posts;
  expect(planned).toMatchObject({ status: 'pending', ads: ['top'] });
});

test('the variables for the connection have their effect', async () => {
  // Every request ends at this proxy, which records it and refuses it.
  const gate = await startProxy(site, () => ({ status: 401 }));
  const list = async (env, files = {}) => {
    gate.reset();
    return createProject(files, { ...fixed.siteEnv(gate), ...env }).run(['list', '--json']);
  };
  const headers = { authorization: 'Bearer a-token', 'x-extra': 'a-value' };
  const variables = (prefix) => ({ [`${prefix}_TOKEN`]: 'a-token', [`${prefix}_HEADERS`]: 'X-Extra: a-value' });
  await list(variables('WORDPRESS'));
  expect(gate.requests[0].headers).toMatchObject(headers);
  const named = { 'blog.config.yaml': 'sites: { main: {} }' };
  await list({ ...variables('WORDPRESS_MAIN'), WORDPRESS_MAIN_URL: fixed.SITE_URL }, named);
  expect(gate.requests[0].headers).toMatchObject(headers);

  const secure = { WORDPRESS_URL: gate.url.replace('http', 'https'), HTTPS_PROXY: 'ftp://127.0.0.1' };
  expect((await list(secure)).json.messages).toMatchObject([{ code: 'proxy' }]);
  expect((await list({ ...secure, NO_PROXY: '127.0.0.1' })).json.messages).not.toMatchObject([{ code: 'proxy' }]);

  for (const name of ['WORDPRESS_TIMEOUT', 'WORDPRESS_ALLOW_HTTP']) {
    const { code, json } = await list({ [name]: 'nonsense' });
    expect([code, json.messages[0].text]).toEqual([2, expect.stringContaining(name)]);
  }
});

test.each(['BLOG_CACHE_DIR', 'XDG_CACHE_HOME'])('%s moves the cache', async (name) => {
  const blog = createProject(POST);
  // No folder can be made under a file, so the preview stops before any download and names the place.
  const env = { BLOG_CACHE_DIR: undefined, [name]: blog.path('a.md/cache') };
  const { json } = await blog.run(['preview', 'a.md', '--once', '--json'], { env });
  expect(json.messages).toMatchObject([{ code: 'sandbox-cache', text: expect.stringContaining(env[name]) }]);
});

test('BLOG_SANDBOX_PHP chooses WebAssembly', async () => {
  // It is named when it starts or when its download does, and that need not succeed.
  const env = { BLOG_SANDBOX_PHP: 'wasm', npm_config_offline: 'true' };
  const running = await createProject(POST, env).spawn(['preview', 'a.md', '--once']);
  await expect(running.waitFor(/WebAssembly/)).resolves.toBeTruthy();
  running.child.kill();
  await running.done;
});

test("GitHub's variables turn on annotations and the job summary", async () => {
  const blog = createProject(BROKEN);
  const env = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: blog.root, GITHUB_STEP_SUMMARY: blog.path('summary') };
  const { stdout, stderr } = await blog.run(['publish', 'a.md', '--dry-run'], { cwd: 'posts', env });
  expect(stdout + stderr).toMatch(/^::error .*file=posts\/a\.md/m);
  expect(blog.read('summary')).toContain('a.md');
});

test.runIf(needs('script'))('NO_COLOR turns colour off', async () => {
  const check = async (env) => (await createProject(BROKEN, env).run(['check', 'posts'], { terminal: true })).stdout;
  const red = '\u001b[31m';
  expect(await check({})).toContain(red);
  expect(await check({ NO_COLOR: '1' })).not.toContain(red);
});

test.skipIf(process.platform === 'win32')('BROWSER names the program that opens the login page', async () => {
  const { HTTP_PROXY, WORDPRESS_ALLOW_HTTP } = fixed.siteEnv(await startProxy(site, fixed.asHttpProxy));
  const blog = createProject({ browser: '#!/bin/sh\necho "$1" > opened\n', opened: '' });
  chmodSync(blog.path('browser'), 0o755);
  const env = { HTTP_PROXY, WORDPRESS_ALLOW_HTTP, BROWSER: blog.path('browser') };
  await blog.spawn(['login', fixed.SITE_URL], { env });
  await expect.poll(() => blog.read('opened')).toContain('authorize-application.php');
});
