import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { createBlog, errorCodes, isWrite } from './support/hosts.ts';
import { startProxy, useSite } from './support/index.ts';

const site = useSite({
  plugins: {
    switches: `$mode = $_SERVER['HTTP_X_MODE'] ?? '';
      if ($mode === 'no-passwords') add_filter('wp_is_application_passwords_available', '__return_false', 99);
      if ($mode === 'no-api') remove_action('parse_request', 'rest_api_loaded');
      if ($mode === 'no-gif') add_filter('upload_mimes', fn ($types) => array_diff_key($types, ['gif' => 1]));
      if ($mode === 'rest-off') add_filter('rest_authentication_errors', fn () => new WP_Error('rest_disabled', 'Off.', ['status' => 403]), 999);
      if ($mode === 'members-only') add_filter('rest_authentication_errors', fn ($result) => is_user_logged_in() ? $result : new WP_Error('rest_login_required', 'Log in.', ['status' => 401]), 999);`,
  },
});

const mode = (name) => ({ headers: { 'X-Mode': name } });
const page =
  (status, body, headers = {}) =>
  () => ({ status, headers: { 'content-type': 'text/html', ...headers }, body });
const QUICK = { timeout: 0.5 };

describe('a site that cannot be used fails once, with the cause', () => {
  test.each([
    [
      'a wrong password',
      'login-failed',
      /application password.*Apache.*nginx/,
      undefined,
      { password: 'wrong password' },
    ],
    [
      'a wrong password, where the API is for members',
      'login-failed',
      /application password/,
      undefined,
      { password: 'wrong password', ...mode('members-only') },
    ],
    [
      'a stripped Authorization header',
      'login-failed',
      /SetEnvIf.*fastcgi_param/,
      ({ headers: { authorization: _, ...headers } }, forward) => forward({ headers }),
    ],
    ['application passwords turned off', 'app-passwords-off', /HTTPS/, undefined, mode('no-passwords')],
    [
      "the server's own prompt",
      'server-password',
      /exempt/,
      page(401, 'Unauthorized', { 'www-authenticate': 'Basic realm="x"' }),
    ],
    ['REST refused by a plugin', 'rest-disabled', /rest_disabled/, undefined, mode('rest-off')],
    ['REST removed', 'rest-disabled', /web pages/, undefined, mode('no-api')],
    [
      'another kind of site',
      'not-wordpress',
      /WORDPRESS_URL/,
      page(200, '<html><script>var a = [{"id":1}]\n</script>'),
    ],
    ['an API of something else', 'not-wordpress', /WORDPRESS_URL/, page(200, '{"ok":true}')],
    ['a server with nothing on it', 'not-wordpress', /WORDPRESS_URL/, page(404, 'Not Found')],
    ['a Cloudflare challenge', 'challenge', /Cloudflare/, page(503, '<title>Just a moment...</title>')],
    ['a challenge with status 200', 'challenge', /captcha/, page(200, '<div class="g-recaptcha"></div>')],
    [
      'a challenge with status 202',
      'challenge',
      /captcha/,
      page(202, '<meta http-equiv="refresh" content="0;/.well-known/sgcaptcha/">'),
    ],
    ['a challenge in JSON', 'challenge', /bot protection/, page(200, '{"message":"Access denied by Imunify360"}')],
    ['a firewall', 'firewall', /403/, page(403, 'Forbidden')],
    ['a gateway with nothing behind it', 'unavailable', /502/, page(502, 'Bad Gateway'), QUICK],
    ['a long Retry-After', 'rate-limited', /60 minutes/, page(429, '', { 'retry-after': '3600' })],
    ['a server that never answers', 'timeout', /WORDPRESS_TIMEOUT/, () => 'stall', QUICK],
    ['a server that hangs up', 'connection-lost', /ECONNRESET/, () => 'drop', QUICK],
  ])('%s', async (_, code, text, handler, connection = {}) => {
    const proxy = await startProxy(site, handler);
    const report = await createBlog(site, 20).publish({ url: proxy.url, ...connection });
    expect(report.messages).toEqual([{ level: 'error', code, text: expect.stringMatching(text) }]);
    expect(errorCodes(report)).toEqual([code]);
    expect(proxy.writes).toEqual([]);
    expect(proxy.requests.length).toBeLessThan(30);
  });

  test('a closed port', async () => {
    const proxy = await startProxy(site);
    await proxy.stop();
    expect(errorCodes(await createBlog(site).publish({ url: proxy.url }))).toEqual(['unreachable']);
  });

  test('a reply over the limit, however well it is packed', async () => {
    const body = gzipSync(Buffer.alloc(65 * 1024 * 1024, ' '), { level: 1 });
    const proxy = await startProxy(site, ({ route }) =>
      route === '/' ? { status: 200, headers: { 'content-encoding': 'gzip' }, body } : undefined,
    );
    const report = await createBlog(site).publish({ url: proxy.url });
    expect(report.messages).toMatchObject([{ code: 'reply-too-large', text: expect.stringContaining('64 MB') }]);
  });

  test('a challenge that only writes meet', async () => {
    const proxy = await startProxy(site, (request) =>
      isWrite(request) ? page(202, '', { 'sg-captcha': 'challenge' })() : undefined,
    );
    const report = await createBlog(site).publish({ url: proxy.url });
    expect(report.messages).toMatchObject([{ code: 'challenge' }]);
    expect(report.summary.created).toBeUndefined();
  });
});

describe('one post is refused, and the others go on', () => {
  test.each([
    ['firewall', page(403, '<h1>Sorry, you have been blocked</h1><style>.captcha {}</style>')],
    ['firewall', page(406, 'Not Acceptable')],
    ['too-large', page(413, 'Too Large')],
  ])('%s', async (code, refuse) => {
    const blog = createBlog(site);
    blog.edit(1, 'UNION SELECT');
    const proxy = await startProxy(site, ({ body }) => (body.includes('UNION SELECT') ? refuse() : undefined));
    const report = await blog.publish({ url: proxy.url });
    expect(report.posts.map((post) => post.action)).toEqual(['created', 'failed', 'created']);
    expect(errorCodes(report)).toEqual([code]);
    expect((await blog.held()).posts).toEqual([blog.slugs[0], blog.slugs[2]]);
  });
});

test('a refused file type is named and not tried again', async () => {
  const proxy = await startProxy(site);
  const report = await createBlog(site, 1).publish({ url: proxy.url, ...mode('no-gif') });
  expect(errorCodes(report)).toEqual(['file-type-refused']);
  expect(proxy.writes.filter(({ route }) => route === '/wp/v2/media')).toHaveLength(1);
});

test('a role that may not upload, or not publish, is named', async () => {
  const blog = createBlog(site, 2);
  blog.write(`${blog.slugs[0]}.md`, '---\nstatus: publish\n---\nWords.');
  blog.write(`${blog.slugs[1]}.md`, blog.read(`${blog.slugs[1]}.md`).replace('status: publish', 'status: draft'));
  const report = await blog.publish(site.connection('contributor'));
  expect(report.summary).toEqual({ failed: 2 });
  expect(report.posts.map((post) => post.messages.find(({ level }) => level === 'error').text)).toEqual([
    expect.stringMatching(/may not publish/),
    expect.stringMatching(/may not upload/),
  ]);
});

test('each request is logged, and no secret is, even when the server echoes it', async () => {
  const { password } = site.account();
  let authorization = '';
  const proxy = await startProxy(site, (request) => {
    if (!isWrite(request)) return undefined;
    authorization = request.headers.authorization.replace('Basic ', '');
    const message = `\u001b[2J${authorization}\n::error::${password} ${request.headers['x-key']}`;
    return { status: 400, body: JSON.stringify({ code: 'echo', message }) };
  });
  const lines = [];
  const report = await createBlog(site, 1).publish(
    { url: proxy.url, headers: { 'X-Key': 'extra-secret' } },
    { log: (line) => lines.push(line) },
  );
  expect(lines).toHaveLength(proxy.requests.length);
  expect(lines).toContainEqual(expect.stringMatching(/^GET http.*\/users\/me\S* 200 \d+ ms$/));
  const everything = JSON.stringify([report, lines]);
  expect(everything).toContain('[hidden]');
  for (const secret of [password, authorization, 'extra-secret', '\\u001b', '\\n::error'])
    expect(everything).not.toContain(secret);
});
