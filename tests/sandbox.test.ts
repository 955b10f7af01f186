import { describe, expect, test } from 'vitest';
import { openEditor } from './support/browser.ts';
import { createProject, needs, OLDEST_WORDPRESS, startProxy, startSite, useSite } from './support/index.ts';
import { startTlsProxy } from './support/tls.ts';

describe('a sandbox', () => {
  const site = useSite({ timezone: 'Asia/Seoul', constants: { GREETING: "it's $here" } });

  test('is an empty WordPress 7.1.1 with the settings asked for', async () => {
    expect(
      await site.php('return [get_bloginfo("version"), wp_timezone_string(), GREETING, $input];', { a: '한' }),
    ).toEqual(['7.1.1', 'Asia/Seoul', "it's $here", { a: '한' }]);
    expect(await site.rest('GET', '/wp/v2/pages?status=any')).toEqual([]);
    expect(await site.rest('GET', '/wp/v2/users/me?context=edit', undefined, 'author')).toMatchObject({
      roles: ['author'],
    });
  });

  test('serves posts in the stock theme, and uploads', async () => {
    const post = await site.rest('POST', '/wp/v2/posts', { title: '안녕', content: 'Body text', status: 'publish' });
    expect(await (await fetch(post.link)).text()).toContain('Body text');
    expect(await (await fetch(site.url)).text()).toMatch(/wp-block-site-title.*안녕/s);
    const upload = await site.php('return wp_upload_bits("note.txt", null, "uploaded")["url"];');
    expect(await (await fetch(upload)).text()).toBe('uploaded');
  });

  test('does not serve its database or settings', async () => {
    for (const path of ['/site.json', '/wp-content/database/.ht.sqlite', '/wp-content/uploads/..%2f..%2fsite.json']) {
      expect((await fetch(site.url + path)).status, path).toBe(404);
    }
  });

  test('makes no request, not even to loopback', async () => {
    const listener = await startProxy(site);
    expect(await site.php('return is_wp_error(wp_remote_get($input));', listener.url)).toBe(true);
    expect(listener.requests).toEqual([]);
  });

  test('takes, replaces and drops a plugin at once', async () => {
    for (const name of ['One', 'Two']) {
      await site.addPlugin('name', `add_filter('pre_option_blogname', fn() => '${name}');`);
      expect(await site.php('return get_option("blogname");')).toBe(name);
    }
    await site.removePlugin('name');
    expect(await site.php('return get_option("blogname");')).toBe('Sandbox');
  });

  test('reports errors in PHP', async () => {
    await expect(site.php('no_such_function();')).rejects.toThrow('no_such_function');
    await expect(site.php('return (;')).rejects.toThrow('syntax error');
  });

  test("has the proxy's address behind a proxy", async () => {
    const proxy = await startProxy(site);
    expect(await (await fetch(`${proxy.url}/wp-json/?_fields=home`)).json()).toEqual({ home: proxy.url });
    expect(proxy.requests).toMatchObject([{ method: 'GET', route: '/' }]);
  });

  test.runIf(needs('browser'))('opens the block editor', { tags: ['long'] }, async () => {
    const editor = await openEditor(site);
    expect(await editor.evaluate('wp.blocks.getBlockType("core/details").name')).toBe('core/details');
  });
});

test('a sandbox can stand in a sub-folder, with plain permalinks', async () => {
  const site = await startSite({ subfolder: '/blog', permalinks: '', roles: [] });
  const post = await site.rest('POST', '/wp/v2/posts', { title: 'Inside', status: 'publish' });
  expect(post.link).toBe(`${site.url}/?p=${post.id}`);
  expect(await (await fetch(post.link)).text()).toContain('Inside');
  expect((await fetch(new URL('/', site.url))).status).toBe(404);
});

test('a sandbox can be a German site of a network in production', async () => {
  const site = await startSite({ multisite: true, locale: 'de_DE', environment: 'production', roles: ['editor'] });
  const facts = 'return [is_multisite(), get_current_blog_id(), is_super_admin(1), wp_get_environment_type()];';
  expect(await site.php(facts)).toEqual([true, 2, false, 'production']);
  const post = { title: 'Über uns', content: 'Text<iframe></iframe>', status: 'publish' };
  expect(await site.rest('POST', '/wp/v2/posts', post)).toMatchObject({ slug: 'ueber-uns', content: { raw: 'Text' } });
  expect(await site.rest('GET', '/wp/v2/posts?context=edit', undefined, 'editor')).toHaveLength(1);
  expect(await (await fetch(`${site.url}/ueber-uns/`, { redirect: 'error' })).text()).toContain('Über uns');

  const secure = await startTlsProxy(site);
  const project = createProject({ 'a.md': '# A' }, { ...site.env('editor', secure), ...secure.trust });
  expect((await project.run(['publish', 'a.md', '--json'])).json.summary).toEqual({ created: 1 });

  await site.define({ EMPTY_TRASH_DAYS: 0 });
  expect(await site.php('return EMPTY_TRASH_DAYS;')).toBe(0);
  await site.define({ EMPTY_TRASH_DAYS: null });
  expect(await site.php('return EMPTY_TRASH_DAYS;')).toBe(30);
});

test.runIf(needs('oldest-wordpress', 'browser'))(
  'a sandbox can be WordPress 6.1 on MariaDB',
  { tags: ['long'] },
  async () => {
    const site = await startSite({ wordpress: OLDEST_WORDPRESS, roles: [] });
    expect(await site.php('return [get_bloginfo("version"), $wpdb->db_server_info()];')).toEqual([
      expect.stringMatching(/^6\.1\./),
      expect.stringContaining('MariaDB'),
    ]);
    const post = await site.rest('POST', '/wp/v2/posts', { title: 'Old 🎉', status: 'publish' });
    expect(await (await fetch(post.link)).text()).toContain('Old 🎉');
    const editor = await openEditor(site);
    expect(await editor.evaluate('wp.blocks.getBlockType("core/details")')).toBeUndefined();
  },
);
