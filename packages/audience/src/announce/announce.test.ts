import { expect, test } from 'vitest';
import { refuseLocalLinks } from './announce.ts';
import { serviceUrl } from './networks/api.ts';

test('a link to this machine, as in the preview, never goes to a public network', () => {
  const refuse = (link, server) => () =>
    refuseLocalLinks([{ post: { link } }], [{ network: { name: 'x', url: new URL(server) } }]);
  expect(refuse('http://127.0.0.1:9400/a/', 'https://network.example')).toThrow('on this machine');
  expect(refuse('https://blog.example/a/', 'https://network.example')).not.toThrow();
});

test('credentials never travel unencrypted', () => {
  expect(serviceUrl('social.example', 'MASTODON_URL').href).toBe('https://social.example/');
  expect(() => serviceUrl('http://social.example', 'MASTODON_URL')).toThrow('unencrypted');
});
