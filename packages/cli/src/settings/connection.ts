import { readBoolean } from '@blog/core/source';
import type { Connection, DownloadSettings } from '@blog/shared';
import type { SiteConfig } from '@blog/shared/config';
import * as z from 'zod';
import { parseHeaders } from './headers.ts';
import type { Variables } from './variables.ts';

/** The variables that describe one site. */
export type VariableNames = Record<'url' | 'username' | 'password' | 'token' | 'headers', string>;

export const PROXY_VARIABLES = ['https_proxy', 'HTTPS_PROXY', 'http_proxy', 'HTTP_PROXY'];
const timeoutSchema = z.number().positive().max(86_400);

/** A named site never falls back to `WORDPRESS_URL` and the like, which could send one site's password to another. */
export function variableNames(name?: string, site: SiteConfig = {}): VariableNames {
  const prefix = name === undefined ? 'WORDPRESS' : `WORDPRESS_${name.toUpperCase().replace(/[^A-Z0-9]/g, '_')}`;
  return {
    url: site.urlEnv ?? `${prefix}_URL`,
    username: site.usernameEnv ?? `${prefix}_USERNAME`,
    password: site.passwordEnv ?? `${prefix}_APP_PASSWORD`,
    token: site.tokenEnv ?? `${prefix}_TOKEN`,
    headers: site.headersEnv ?? `${prefix}_HEADERS`,
  };
}

/** A connection, or the names of the variables that it lacks. */
export function readConnection(
  variables: Variables,
  names: VariableNames,
  address?: string,
): { connection?: Connection; missing: string[] } {
  const url = variables.get(names.url) ?? address;
  if (url !== undefined && variables.get(names.url) && !isAddress(url)) {
    throw variables.error(names.url, "must be the site's address, such as https://example.com.");
  }
  const username = variables.get(names.username);
  const password = variables.get(names.password);
  const given = variables.get(names.token);
  if (given && /[^!-~ ]/.test(given))
    throw variables.error(names.token, 'holds a character that no token has. Paste it again.');
  // A password in the environment overrides a token in `.env`.
  const token =
    username && variables.isFromEnvironment(names.password) && !variables.isFromEnvironment(names.token)
      ? undefined
      : given;
  const httpSettings = readHttpSettings(variables, names);
  const takesToken = token || (!password && /^(?:https?:\/\/)?[\w-]+\.wordpress\.com(?:\/|$)/i.test(url ?? ''));
  const needed = takesToken
    ? { [names.url]: url, [names.token]: token }
    : { [names.url]: url, [names.username]: username, [names.password]: password };
  const missing = Object.keys(needed).filter((name) => needed[name] === undefined);
  if (url === undefined || missing.length > 0) return { missing };
  return { connection: { url, ...(token ? { token } : { username, password }), ...httpSettings }, missing };
}

export function isAddress(text: string): boolean {
  return (
    !/\s/.test(text) &&
    /^(?:https?:\/\/|(?!\w+:\/))/i.test(text) &&
    URL.canParse(text.includes('://') ? text : `https://${text}`)
  );
}

export function readDownloadSettings(variables: Variables): DownloadSettings {
  const allowPrivateHosts = variables.parse('BLOG_ALLOW_PRIVATE_HOSTS', z.boolean(), readBoolean);
  return { ...readNetworkSettings(variables), allowPrivateHosts };
}

function readNetworkSettings(variables: Variables): Pick<Connection, 'proxy' | 'timeout' | 'wpcomUrl'> {
  const readEitherCase = (name: string): string | undefined => {
    const spellings = [name.toLowerCase(), name];
    return variables.get(
      spellings.find((one) => variables.isFromEnvironment(one)) ?? spellings.find((one) => variables.get(one)) ?? name,
    );
  };
  const proxy = {
    https: readEitherCase('HTTPS_PROXY'),
    http: readEitherCase('HTTP_PROXY'),
    noProxy: readEitherCase('NO_PROXY'),
  };
  return {
    timeout: variables.parse('WORDPRESS_TIMEOUT', timeoutSchema, (seconds) => Number(seconds.replace(/s$/, ''))),
    wpcomUrl: variables.get('BLOG_WPCOM_URL'),
    proxy: proxy.https || proxy.http ? proxy : undefined,
  };
}

function readHttpSettings(variables: Variables, names: VariableNames): Partial<Connection> {
  const text = variables.get(names.headers);
  const headers = text === undefined ? undefined : parseHeaders(text);
  if (text !== undefined && !headers) {
    throw variables.error(
      names.headers,
      'must be `Name: value` pairs in ASCII, separated by semicolons or line breaks, or a JSON object.',
    );
  }
  return {
    headers,
    allowHttp: variables.parse('WORDPRESS_ALLOW_HTTP', z.boolean(), readBoolean),
    ...readNetworkSettings(variables),
  };
}
