import { type Connection, SiteError } from '@blog/shared';
import { plainText } from '../html-text.ts';
import { isRecord, isWordPressError, type ParsedReply } from '../reply.ts';

const HEADER_FIX =
  'If it is right, the server strips the Authorization header. ' +
  'Apache: add SetEnvIf Authorization "(.*)" HTTP_AUTHORIZATION=$1 to .htaccess. ' +
  'nginx: add fastcgi_param HTTP_AUTHORIZATION $http_authorization; to the PHP location.';

function authorization({ token, username, password }: Connection): string | undefined {
  if (token) return `Bearer ${token.replace(/^Bearer +/i, '')}`;
  return password ? `Basic ${Buffer.from(`${username ?? ''}:${password}`).toString('base64')}` : undefined;
}

export function credentialHeaders(connection: Connection): Record<string, string> {
  const value = authorization(connection);
  const extra = Object.entries(connection.headers ?? {}).map(([name, text]) => [name.toLowerCase(), text]);
  return { ...Object.fromEntries(extra), ...(value && { authorization: value }) };
}

/** Makes a function that removes the secrets from a text. Servers repeat parts of the request in their errors. */
export function createRedactor(connection: Connection): (text: string) => string {
  const { password, token, headers } = connection;
  const secrets = [authorization(connection)?.split(' ')[1], token, password, password?.replaceAll(' ', '')]
    .concat(Object.values(headers ?? {}))
    .filter((secret): secret is string => secret !== undefined && secret.length >= 6)
    .flatMap((secret) => [secret, encodeURIComponent(secret), secret.replaceAll(' ', '+')])
    .sort((first, second) => second.length - first.length);
  return (text) => secrets.reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), text);
}

export function passwordsOffError(site: string): SiteError {
  const plugin =
    'A security plugin is the likely cause. Wordfence does that by default: untick "Disable WordPress application passwords" among its firewall\'s brute force options. Solid Security has such a switch too.';
  const cause = site.startsWith('https:')
    ? `${plugin} Or WordPress does not see that it is on HTTPS, as behind some proxies.`
    : 'WordPress offers them only over HTTPS, or with WP_ENVIRONMENT_TYPE set to local. Security plugins such as Wordfence also turn them off.';
  return new SiteError('app-passwords-off', `application passwords are turned off on ${site}. ${cause}`);
}

export function restDisabledError(site: string, detail: string): SiteError {
  return new SiteError(
    'rest-disabled',
    `the REST API of ${site} is turned off or blocked (${detail}). Allow it for logged-in users in the security plugin or the server's rules.`,
  );
}

/**
 * Explains why the login failed. WordPress seldom says, so this checks in its index whether it accepts application
 * passwords at all.
 */
export async function explainLogin(
  connection: Connection,
  site: string,
  { json }: ParsedReply,
  readIndex: () => Promise<unknown>,
): Promise<SiteError> {
  const code = isWordPressError(json) ? plainText(json.code) : '';
  const refused = (text: string): SiteError => new SiteError('login-failed', text);
  if (/disabled/.test(code) && !code.startsWith('application_passwords')) return restDisabledError(site, code);
  if (connection.token) return refused(`${site} did not accept the token. Check WORDPRESS_TOKEN. ${HEADER_FIX}`);
  if (code.startsWith('application_passwords_disabled')) return passwordsOffError(site);
  if (/^invalid_(?:username|email)$/.test(code)) {
    return refused(
      `${site} has no user "${connection.username}". Check WORDPRESS_USERNAME, or run: blog login ${site}`,
    );
  }
  const wrong = `${site} did not accept the user name and password. It takes an application password, not the login password: get one with \`blog login ${site}\`.`;
  if (code === 'incorrect_password') return refused(wrong);
  const index = await readIndex();
  if (isRecord(index) && index.authentication && !Object.hasOwn(index.authentication, 'application-passwords')) {
    return passwordsOffError(site);
  }
  if (!isWordPressError(index)) return refused(`${wrong} ${HEADER_FIX}`);
  return refused(
    `${wrong} ${HEADER_FIX} A plugin also restricts the REST API (${code}), and may have disabled it for this user.`,
  );
}
