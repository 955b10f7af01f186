import { expect, test } from 'vitest';
import { explainNetworkError } from './network-errors.ts';

const url = new URL('https://example.com/');
const advice = { unreachable: 'Check the address.', timeout: 'Wait longer.', tooLarge: 'Ask for less.' };
const failure = (code) => Object.assign(new Error('Bearer secret'), { code });

test.each([
  ['ENOTFOUND', 'dns', false],
  ['EAI_AGAIN', 'dns', false],
  ['ECONNREFUSED', 'unreachable', false],
  ['CERT_HAS_EXPIRED', 'tls', false],
  ['ERR_TLS_CERT_ALTNAME_INVALID', 'tls', false],
  ['ERR_INVALID_CHAR', 'bad-header', false],
  ['ECONNRESET', 'connection-lost', true],
  ['HPE_INVALID_CONSTANT', 'connection-lost', true],
])('%s is named %s', (cause, code, mayHaveArrived) => {
  const found = explainNetworkError(failure(cause), url, advice);
  expect(found).toMatchObject({ error: { code }, mayHaveArrived });
  expect(found.error.message).not.toContain('secret');
});

test('behind a proxy, the name that DNS lacks is that of the proxy', () => {
  const { error } = explainNetworkError(
    failure('ENOTFOUND'),
    url,
    advice,
    new URL('http://me:secret@proxy.example:3128'),
  );
  expect(error.message).toBe(
    'DNS has no address for the proxy proxy.example:3128 (ENOTFOUND). Check HTTPS_PROXY, or add the site to NO_PROXY.',
  );
});
