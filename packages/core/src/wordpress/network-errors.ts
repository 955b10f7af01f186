import { SiteError } from '@blog/shared';

interface NetworkFailure {
  error: SiteError;
  /** Another attempt may fare better. */
  passing: boolean;
  /** The request may have reached the site. */
  sent: boolean;
}

const CERTIFICATE: RegExp = /CERT|SELF_SIGNED|UNABLE_TO_(?:VERIFY|GET)|INVALID_CA/;

/** Names an error of Node's network stack. Only its code is quoted, since its message may hold a header's value. */
export function explainNetworkError(cause: unknown, url: URL, proxy?: URL): NetworkFailure {
  const code = cause instanceof Error && 'code' in cause ? String(cause.code) : 'unknown error';
  const peer = proxy ? `the proxy ${proxy.host}` : url.host;
  const check = proxy ? 'Check HTTPS_PROXY, or add the site to NO_PROXY.' : 'Check WORDPRESS_URL and your network.';
  const unsent = (name: string, text: string, passing = false): NetworkFailure => ({
    error: new SiteError(name, text),
    passing,
    sent: false,
  });
  if (/^(?:ENOTFOUND|EAI_)/.test(code)) {
    return unsent('dns', `DNS has no address for ${peer} (${code}). ${check}`, true);
  }
  if (/^(?:ECONNREFUSED|EHOSTUNREACH|ENETUNREACH|EADDRNOTAVAIL)$/.test(code)) {
    return unsent('unreachable', `cannot connect to ${peer} (${code}). Is it running? ${check}`, true);
  }
  if (CERTIFICATE.test(code)) {
    return unsent(
      'tls',
      `the TLS certificate of ${url.host} cannot be trusted (${code}). Renew or correct it; for a private authority, set NODE_EXTRA_CA_CERTS to its PEM file.`,
    );
  }
  if (/^(?:EPROTO|ERR_SSL_(?:WRONG|UNSUPPORTED|PACKET|.*ALERT)|ERR_TLS)/.test(code)) {
    return unsent('tls', `no TLS connection to ${url.host} could be made (${code}). Check that it serves HTTPS there.`);
  }
  if (/^ERR_INVALID_(?:CHAR|HTTP_TOKEN)$/.test(code)) {
    return unsent('bad-header', 'the token or an extra header holds a character that HTTP forbids. Copy it again.');
  }
  const error =
    code === 'ETIMEDOUT'
      ? new SiteError('timeout', `${url.host} did not answer in time. Try again, or raise WORDPRESS_TIMEOUT (seconds).`)
      : new SiteError('connection-lost', `${url.host} dropped the connection (${code}). Try again later.`);
  return { error, passing: true, sent: true };
}
