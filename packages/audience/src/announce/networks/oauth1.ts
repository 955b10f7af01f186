import { createHmac, randomBytes } from 'node:crypto';

export interface OAuthKeys {
  consumerKey: string;
  consumerSecret: string;
  token?: string;
  tokenSecret?: string;
}

/** RFC 3986, which escapes five characters more than `encodeURIComponent`. */
function encode(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** The Authorization header of OAuth 1.0a. It signs the query and `more`; a JSON or multipart body is not signed. */
export function oauthHeader(method: string, url: URL, keys: OAuthKeys, more: Record<string, string> = {}): string {
  const oauth = Object.entries({
    oauth_consumer_key: keys.consumerKey,
    oauth_nonce: randomBytes(16).toString('hex'),
    oauth_signature_method: 'HMAC-SHA1',
    oauth_timestamp: String(Math.floor(Date.now() / 1000)),
    ...(keys.token && { oauth_token: keys.token }),
    oauth_version: '1.0',
    ...more,
  });
  // A space sorts before every escaped character, so the pairs are ordered by name and then by value.
  const pairs = [...oauth, ...url.searchParams].map(([name, value]) => `${encode(name)} ${encode(value)}`).sort();
  const base = [method, url.origin + url.pathname, pairs.join('&').replaceAll(' ', '=')].map(encode).join('&');
  const key = `${encode(keys.consumerSecret)}&${encode(keys.tokenSecret ?? '')}`;
  const signature = createHmac('sha1', key).update(base).digest('base64');
  const fields: Array<[string, string]> = [...oauth, ['oauth_signature', signature]];
  return `OAuth ${fields.map(([name, value]) => `${name}="${encode(value)}"`).join(', ')}`;
}
