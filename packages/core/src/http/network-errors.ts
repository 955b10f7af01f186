import { SiteError } from '@blog/shared';
import type { ErrorAdvice } from './request.ts';

interface NetworkFailure {
  error: SiteError;
  /** Another attempt may succeed. */
  temporary: boolean;
  /** The request may have reached the server. */
  mayHaveArrived: boolean;
}

const CERTIFICATE: RegExp = /CERT|SELF_SIGNED|UNABLE_TO_(?:VERIFY|GET)|INVALID_CA/;

/** Explains one of Node's network errors. Only its code is quoted, since its message may contain a secret header. */
export function explainNetworkError(cause: unknown, url: URL, advice: ErrorAdvice, proxy?: URL): NetworkFailure {
  const code = cause instanceof Error && 'code' in cause ? String(cause.code) : 'unknown error';
  const peer = proxy ? `the proxy ${proxy.host}` : url.host;
  const hint = proxy ? 'Check HTTPS_PROXY, or add the site to NO_PROXY.' : advice.unreachable;
  const notSent = (name: string, text: string, temporary = false): NetworkFailure => ({
    error: new SiteError(name, text),
    temporary,
    mayHaveArrived: false,
  });
  if (/^(?:ENOTFOUND|EAI_)/.test(code)) {
    return notSent('dns', `DNS has no address for ${peer} (${code}). ${hint}`, true);
  }
  if (/^(?:ECONNREFUSED|EHOSTUNREACH|ENETUNREACH|EADDRNOTAVAIL)$/.test(code)) {
    return notSent('unreachable', `cannot connect to ${peer} (${code}). Is it running? ${hint}`, true);
  }
  if (CERTIFICATE.test(code)) {
    return notSent(
      'tls',
      `the TLS certificate of ${url.host} cannot be trusted (${code}). Renew or correct it; for a private authority, set NODE_EXTRA_CA_CERTS to its PEM file.`,
    );
  }
  if (/^(?:EPROTO|ERR_SSL_(?:WRONG|UNSUPPORTED|PACKET|.*ALERT)|ERR_TLS)/.test(code)) {
    return notSent(
      'tls',
      `no TLS connection to ${url.host} could be made (${code}). Check that it serves HTTPS there.`,
    );
  }
  if (/^ERR_INVALID_(?:CHAR|HTTP_TOKEN)$/.test(code)) {
    return notSent('bad-header', 'the token or an extra header holds a character that HTTP forbids. Copy it again.');
  }
  const error =
    code === 'ETIMEDOUT'
      ? new SiteError('timeout', `${url.host} did not answer in time. ${advice.timeout}`)
      : new SiteError('connection-lost', `${url.host} dropped the connection (${code}). Try again later.`);
  return { error, temporary: true, mayHaveArrived: true };
}
