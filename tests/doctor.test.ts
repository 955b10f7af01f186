import { settingsSchema } from '@blog/shared';
import { expect, test } from 'vitest';
import { diagnose } from '../packages/core/src/doctor/diagnose.ts';
import { createProject, startProxy, useSite } from './support/index.ts';

const site = useSite({
  timezone: 'Asia/Seoul',
  plugins: {
    'stand-ins': `add_action('rest_api_init', function () {
      foreach (explode(',', $_SERVER['HTTP_X_PLUGINS'] ?? '') as $part) {
        if (str_contains($part, '/')) register_rest_route($part, '/x', ['callback' => '__return_true', 'permission_callback' => '__return_true']);
        elseif ($part === 'yoast') register_post_meta('post', '_yoast_wpseo_title', ['show_in_rest' => true, 'single' => true]);
        elseif ($part === 'acf-hidden') register_rest_field('post', 'acf', ['schema' => ['type' => 'object', 'properties' => []]]);
        elseif ($part) register_rest_field('post', $part, ['schema' => ['type' => 'object', 'properties' => ['price' => ['type' => 'string']]]]);
      }
    });`,
  },
});

async function examine(connection) {
  const sites = [{ connection: { ...site.connection(), ...connection } }];
  const { checks } = await diagnose(settingsSchema.parse({ root: '/', cwd: '/', sites }));
  return Object.fromEntries(checks.map((check) => [check.name, check]));
}

test('walks a healthy site and leaves nothing on it', async () => {
  const rows = () =>
    site.php('return [$wpdb->get_var("SELECT COUNT(*) FROM $wpdb->posts"), glob(WP_CONTENT_DIR . "/uploads/*/*/*")];');
  // WordPress makes its navigation menu for the first visitor.
  await fetch(site.url);
  const before = await rows();
  const { code, stdout, stderr } = await createProject({}, site.env()).run(['doctor']);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const names = ['settings', 'address', 'rest', 'login', 'role', 'version', 'timezone', 'batching'];
  const lines = stdout.match(/^\S+ +\w+/gm).map((line) => line.replace(/ +/, ' '));
  const ok = (name) => `ok ${name}`;
  expect(lines).toEqual([
    ...names.map(ok),
    '- seo',
    '- acf',
    '- languages',
    ...['writes', 'uploads', 'deletes', 'rate'].map(ok),
  ]);
  expect(stdout).toMatch(/WordPress 7\.1\.1\n.*Asia\/Seoul/);
  expect(await rows()).toEqual(before);
});

test('checks every site, and stops each at its first failure', async () => {
  const { username, password } = site.account();
  const project = createProject(
    {
      'blog.config.yaml': `sites:\n${['good', 'bad', 'unset'].map((name) => `  ${name}: { url: "${site.url}" }\n`).join('')}`,
    },
    {
      WORDPRESS_GOOD_USERNAME: username,
      WORDPRESS_GOOD_APP_PASSWORD: password,
      WORDPRESS_BAD_USERNAME: username,
      WORDPRESS_BAD_APP_PASSWORD: 'not the one',
    },
  );
  const { code, json } = await project.run(['doctor', '--json']);
  const statuses = (name) => json.checks.filter((check) => check.site === name).map((check) => check.status);
  expect(code).toBe(1);
  expect(statuses('good')).toEqual(Array(14).fill('ok'));
  expect(statuses('bad')).toEqual(['ok', 'ok', 'error', ...Array(11).fill('skipped')]);
  expect(json.messages).toMatchObject([
    { code: 'login-failed', text: expect.stringMatching(/^bad: .*blog login/) },
    { code: 'missing-credentials', text: expect.stringContaining('WORDPRESS_UNSET_APP_PASSWORD') },
  ]);
});

test('before a login, one line stands for the checks that cannot run', async () => {
  const { stdout } = await createProject().run(['doctor']);
  expect(stdout).toMatch(
    /^ok +settings .*\nerror +address +no credentials\nThe other checks can run once that is fixed\.\n$/,
  );
});

test('bad settings are a finding', async () => {
  const { code, json } = await createProject({ '.env': 'DEFAULT_POST_STATUS=live\n' }).run(['doctor', '--json']);
  expect(code).toBe(1);
  expect(json.checks).toMatchObject([
    { name: 'settings', status: 'error', problem: { text: expect.stringContaining('.env:1') } },
  ]);
});

test('puts a failure at the step that it belongs to', async () => {
  const proxy = await startProxy(site, () => ({ status: 404 }));
  expect(await examine({ url: proxy.url })).toMatchObject({
    address: { status: 'ok' },
    rest: { problem: { code: 'not-wordpress' } },
  });
  await proxy.stop();
  expect(await examine({ url: proxy.url })).toMatchObject({
    address: { problem: { code: 'unreachable' } },
    rest: { status: 'skipped' },
  });
});

test('warns of a weak role and a blocked batch route, and infers a hidden version', async () => {
  const proxy = await startProxy(site, ({ route }) =>
    route === '/batch/v1' || route === '' ? { status: 403 } : undefined,
  );
  expect(await examine(site.connection('contributor', proxy))).toMatchObject({
    role: { status: 'warning', problem: { text: expect.stringContaining('may not publish or upload files') } },
    batching: { status: 'warning' },
    version: { status: 'ok', text: 'WordPress 6.9 or later' },
  });
});

test('finds a firewall that refuses code, and a host on which a delete never arrives', async () => {
  const proxy = await startProxy(site, ({ method, path, body, headers }, forward) => {
    if (method === 'DELETE' || String(body).includes('SELECT')) return { status: 403 };
    const { 'x-http-method-override': _, ...rest } = headers;
    return forward({ path: path.replace('_method=DELETE', ''), headers: rest });
  });
  expect(await examine({ url: proxy.url })).toMatchObject({
    writes: { status: 'warning', problem: { code: 'firewall' } },
    uploads: { status: 'ok' },
    deletes: { status: 'warning', problem: { code: 'method-ignored' } },
  });
});

test.each([
  ['yoast,acf,pll/v1,lang,translations', ['ok Yoast SEO, for posts', 'ok fields on posts: price', 'ok Polylang Pro']],
  ['yoast/v1,acf-hidden,pll/v1', ['warning Yoast SEO, read-only', 'warning no fields on posts', 'warning Polylang']],
  [
    'rankmath/v1,acf,wpml/v1',
    ['ok Rank Math, without conflict checks or undo', 'ok fields on posts: price', 'warning WPML'],
  ],
])('recognises the plugins behind %s', async (plugins, expected) => {
  const { seo, acf, languages } = await examine({ headers: { 'X-Plugins': plugins } });
  expect([seo, acf, languages].map(({ status, text }) => `${status} ${text}`)).toEqual(expected);
});
