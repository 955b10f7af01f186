import { expect, test } from 'vitest';
import { proxyFor } from './proxy.ts';

test.each([
  ['', true],
  ['*', false],
  ['a.test, example.com', false],
  ['.example.com', false],
  ['*.EXAMPLE.com', false],
  ['ample.com', true],
  ['example.com:443', false],
  ['example.com:8443', true],
])('NO_PROXY=%s', (noProxy, proxied) => {
  const proxy = proxyFor(new URL('https://blog.example.com'), { https: 'proxy.example:3128', noProxy });
  expect(proxy?.href).toBe(proxied ? 'http://proxy.example:3128/' : undefined);
});

test('a SOCKS proxy is refused rather than passed by', () => {
  expect(() => proxyFor(new URL('https://example.com'), { https: 'socks5://proxy.example' })).toThrow(/HTTPS_PROXY/);
});
