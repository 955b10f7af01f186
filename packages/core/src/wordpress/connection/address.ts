import { type Connection, SiteError } from '@blog/shared';
import { isLoopback } from '../../http/loopback.ts';
import { WPCOM_API, wpcomEndpoint, wpcomName } from './wpcom.ts';

/** Where a site's REST API is. */
export interface Address {
  /** The site itself, with no trailing slash. */
  site: string;
  /** What routes are appended to: `…/wp-json/` or `…/index.php?rest_route=/`. */
  endpoint: string;
  /** The site's name on WordPress.com, whose routes are `wp/v2/sites/NAME/posts`. */
  hosted?: string;
}

const WORDPRESS_PATH: RegExp = /\/(?:wp-admin|wp-json|wp-login\.php|xmlrpc\.php|index\.php)(?:\/.*)?$/i;

export function prettyAddress(site: string): Address {
  return { site, endpoint: `${site}/wp-json/` };
}

/** By default as WordPress advertises it. Firewalls make their exceptions for that address alone. */
export function plainAddress(site: string, script = 'index.php'): Address {
  return { site, endpoint: `${site}/${script}?rest_route=/` };
}

/** The site's base URL, from the URL of its admin, its API or its front page. */
export function siteOf(url: URL): string {
  return url.origin + url.pathname.replace(WORDPRESS_PATH, '').replace(/\/+$/, '');
}

type Access = Pick<Connection, 'allowHttp' | 'token' | 'password' | 'wpcomUrl'>;

/** A site on WordPress.com. Its API gets no application password, which may be another site's. */
function hostedAddress(site: string, hosted: string, access: Access): Address {
  if (access.token || !access.password) return { site, endpoint: wpcomEndpoint(access), hosted };
  const text = `${site} is on WordPress.com, which takes a token and no application password. Get one with \`blog login ${site}\`.`;
  throw new SiteError('app-passwords-off', text);
}

/** The address of `site` on WordPress.com, if that is where the API is that it advertises. */
export function advertisedHostedAddress(site: string, root: URL, access: Access): Address | undefined {
  const name = wpcomName(root);
  const isWpcom = name && (root.origin === WPCOM_API || root.href.startsWith(wpcomEndpoint(access)));
  return isWpcom ? hostedAddress(site, name, access) : undefined;
}

/** Guesses where the API is, from the address as the user typed it. */
export function parseAddress(typed: string, options: Access): Address {
  const text = typed.trim();
  const hasScheme = /^[a-z][a-z\d+.-]*:\/\//i.test(text);
  const url = URL.parse(hasScheme ? text : `https://${text.replace(/^\/\//, '')}`);
  // The error does not quote the text, since it may contain a password.
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new SiteError('bad-address', 'the site address is not a web address. Write it like https://example.com.');
  }
  if (url.username || url.password) {
    throw new SiteError(
      'bad-address',
      'the site address holds a user name or password. Put them in WORDPRESS_USERNAME and WORDPRESS_APP_PASSWORD.',
    );
  }
  if (!hasScheme && isLoopback(url.hostname) && !/:443(?:\/|$)/.test(text)) url.protocol = 'http:';
  if (url.protocol === 'http:' && !isLoopback(url.hostname) && !options.allowHttp) {
    throw new SiteError(
      'plain-http',
      `${url.origin} is plain HTTP, so anyone on the way could read the password. ` +
        `Use https://${url.host}, or set WORDPRESS_ALLOW_HTTP=true on a network that you trust.`,
    );
  }
  const hosted = /^(.*)\/wp\/v2\/sites\/([^/]+)/.exec(url.pathname);
  if (hosted) {
    const endpoint = url.origin === WPCOM_API ? wpcomEndpoint(options) : `${url.origin}${hosted[1]}/`;
    return { site: url.origin + hosted[0], endpoint, hosted: hosted[2] };
  }
  if (url.origin === WPCOM_API) {
    throw new SiteError('bad-address', "that is WordPress.com's API. Give the site's own address: NAME.wordpress.com.");
  }
  if (url.hostname.endsWith('.wordpress.com')) return hostedAddress(url.origin, url.hostname, options);
  const site = siteOf(url);
  if (url.searchParams.has('rest_route')) return plainAddress(site, /index\.php$/i.exec(url.pathname)?.[0] ?? '');
  const root = /^.*?\/wp-json(?=\/|$)/i.exec(url.pathname)?.[0];
  return root ? { site, endpoint: `${url.origin}${root}/` } : prettyAddress(site);
}

/** WordPress.com keeps a site's index apart from its routes. */
export function endpointFor({ endpoint, hosted }: Address, route: string): string {
  return hosted && route === '' ? `${endpoint}wp-json/?rest_route=/sites/${hosted}` : endpoint;
}

export function routeForAddress(address: Address, route: string): string {
  return address.hosted ? route.replace(/^[^/]+\/[^/]+/, (space) => `${space}/sites/${address.hosted}`) : route;
}

/** Credentials may go only to the same host, with or without `www.`, and never from HTTPS to HTTP. */
export function maySendCredentials(from: URL, to: URL): boolean {
  const bare = (url: URL): string => url.hostname.replace(/^www\./, '');
  return bare(from) === bare(to) && (to.protocol === 'https:' || to.protocol === from.protocol);
}
