import { expect, test } from 'vitest';
import { advertisedHostedAddress, maySendCredentials, parseAddress, routeForAddress } from './address.ts';

test.each([
  ['example.com', 'https://example.com/wp-json/'],
  [' HTTPS://Example.com/ ', 'https://example.com/wp-json/'],
  ['example.com/blog/wp-admin/edit.php?post_type=page', 'https://example.com/blog/wp-json/'],
  ['https://example.com/wp-json/wp/v2', 'https://example.com/wp-json/'],
  ['example.com:8443/wp-login.php', 'https://example.com:8443/wp-json/'],
  ['example.com/wp-admin-notes', 'https://example.com/wp-admin-notes/wp-json/'],
  ['example.com/index.php?rest_route=/', 'https://example.com/index.php?rest_route=/'],
  ['example.com/blog/?rest_route=/', 'https://example.com/blog/?rest_route=/'],
  ['example.com/index.php/wp-json/wp/v2', 'https://example.com/index.php/wp-json/'],
  ['localhost:8080', 'http://localhost:8080/wp-json/'],
  ['http://[::1]:8080', 'http://[::1]:8080/wp-json/'],
])('%s', (typed, endpoint) => {
  expect(parseAddress(typed, {}).endpoint).toBe(endpoint);
});

test.each([
  ['http://example.com', /WORDPRESS_ALLOW_HTTP/],
  ['http://127.0.0.1.example.com', /WORDPRESS_ALLOW_HTTP/],
  ['ftp://example.com', /not a web address/],
  ['public-api.wordpress.com', /site's own address/],
  ['not an address', /not a web address/],
  ['https://me:secret@example.com', /^(?!.*secret).*WORDPRESS_APP_PASSWORD/],
])('%s is refused', (typed, text) => {
  expect(() => parseAddress(typed, {})).toThrow(text);
});

test('a token for a WordPress.com site goes to its public API', () => {
  const address = parseAddress('mine.wordpress.com', { token: 't' });
  expect(address.endpoint + routeForAddress(address, 'wp/v2/posts/3')).toBe(
    'https://public-api.wordpress.com/wp/v2/sites/mine.wordpress.com/posts/3',
  );
});

test("a token follows no advertised address but WordPress.com's", () => {
  const follow = (origin: string, wpcomUrl?: string) =>
    advertisedHostedAddress('https://a.example', new URL(`${origin}/wp-json/?rest_route=/sites/a`), {
      token: 't',
      wpcomUrl,
    });
  expect(follow('https://public-api.wordpress.com')).toMatchObject({ site: 'https://a.example', hosted: 'a' });
  expect(follow('https://public-api.wordpress.com.example')).toBeUndefined();
  expect(follow('https://public-api.wordpress.com', 'http://127.0.0.1:1')?.endpoint).toBe('http://127.0.0.1:1/');
  expect(() => follow('https://public-api.wordpress.com', 'http://b.example')).toThrow('BLOG_WPCOM_URL');
});

test.each([
  ['https://example.com', 'https://www.example.com', true],
  ['http://www.example.com', 'https://example.com', true],
  ['https://example.com', 'http://example.com', false],
  ['https://example.com', 'https://blog.example.com', false],
  ['https://example.com', 'https://example.com.example.org', false],
])('credentials from %s to %s: %s', (from, to, allowed) => {
  expect(maySendCredentials(new URL(from), new URL(to))).toBe(allowed);
});
