import { percentDecode } from '@blog/shared';
import { PROXY_VARIABLES, type VariableNames } from './connection.ts';
import { parseHeaders } from './headers.ts';
import { networkSecrets } from './networks.ts';
import type { Variables } from './variables.ts';

/** A header such as `X-Debug: true` is no secret, and masking its value would mask ordinary words in the output. */
const MIN_HEADER_SECRET_LENGTH = 6;

/** Every form in which a secret of these sites could turn up in output, whether or not it is in use. */
export function listSecrets(variables: Variables, sites: VariableNames[]): string[] {
  const secrets = PROXY_VARIABLES.flatMap((name) => variables.all(name)).flatMap(secretsInUrl);
  secrets.push(...variables.all('BLOG_MODEL_KEY'), ...variables.all('BLOG_MODEL_URL').flatMap(secretsInUrl));
  secrets.push(...networkSecrets(variables));
  for (const names of sites) {
    // WordPress shows a password in groups of four, and ignores the spaces.
    const passwords = variables.all(names.password).flatMap((password) => {
      const bare = password.replace(/\s/g, '');
      return [password, bare, bare.replace(/.{4}(?!$)/g, '$& ')];
    });
    const logins = variables
      .all(names.username)
      .flatMap((user) => passwords.map((password) => base64(`${user}:${password}`)));
    const headers = variables
      .all(names.headers)
      .flatMap((text) => Object.values(parseHeaders(text) ?? { text }))
      .flatMap((value) => [value, value.replace(/^(?:Basic|Bearer) +/i, '')])
      .filter((value) => value.length >= MIN_HEADER_SECRET_LENGTH);
    secrets.push(
      ...passwords,
      ...logins,
      ...variables.all(names.token),
      ...headers,
      ...variables.all(names.url).flatMap(secretsInUrl),
    );
  }
  const forms = secrets.flatMap((secret) => {
    const json = JSON.stringify(secret).slice(1, -1);
    const query = new URLSearchParams({ secret }).toString().slice('secret='.length);
    return [secret, json, json.replaceAll('/', '\\/'), query, encodeURIComponent(Buffer.from(secret).toString())];
  });
  return [...new Set(forms)].sort((a, b) => b.length - a.length);
}

function secretsInUrl(address: string): string[] {
  const [, user = '', password] = /^(?:\w+:\/\/)?([^:/]*):([^/].*|)@/.exec(address) ?? [];
  return password ? [password, percentDecode(password), base64(percentDecode(`${user}:${password}`))] : [];
}

function base64(text: string): string {
  return Buffer.from(text).toString('base64').replace(/=+$/, '');
}
