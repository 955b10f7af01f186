import { SiteError } from '@blog/shared';
import { isLoopback } from '../../http/loopback.ts';

/** Where a site's REST API is. */
export interface Address {
  /** The site itself, with no trailing slash. */
  site: string;
  /** What routes are appended to: `…/wp-json/` or `…/?rest_route=/`. */
  endpoint: string;
  /** The site's name on WordPress.com, whose routes are `wp/v2/sites/NAME/posts`. */
  hosted?: string;
}

const WORDPRESS_PATH: RegExp = /\/(?:wp-admin|wp-json|wp-login\.php|xmlrpc\.php|index\.php)(?:\/.*)?$/i;

export function prettyAddress(site: string): Address {
  return { site, endpoint: `${site}/wp-json/` };
}

export function plainAddress(site: string): Address {
  return { site, endpoint: `${site}/?rest_route=/` };
}

/** The site that a link into its admin, its API or its front page belongs to. */
export function siteOf(url: URL): string {
  return url.origin + url.pathname.replace(WORDPRESS_PATH, '').replace(/\/+$/, '');
}

/** The first guess, from the address as a person typed it. */
export function parseAddress(typed: string, options: { allowHttp?: boolean; token?: string }): Address {
  const text = typed.trim();
  const hasScheme = /^[a-z][a-z\d+.-]*:\/\//i.test(text);
  const url = URL.parse(hasScheme ? text : `https://${text.replace(/^\/\//, '')}`);
  // The text is not repeated: it may hold a password.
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
  if (hosted) return { site: url.origin + hosted[0], endpoint: `${url.origin}${hosted[1]}/`, hosted: hosted[2] };
  if (options.token && url.hostname.endsWith('.wordpress.com')) {
    return { site: url.origin, endpoint: 'https://public-api.wordpress.com/', hosted: url.hostname };
  }
  return url.searchParams.has('rest_route') ? plainAddress(siteOf(url)) : prettyAddress(siteOf(url));
}

export function routeAt(address: Address, route: string): string {
  return address.hosted ? route.replace(/^[^/]+\/[^/]+/, (space) => `${space}/sites/${address.hosted}`) : route;
}

/** Credentials stay on one host, `www.` aside, and never go from HTTPS down to HTTP. */
export function mayFollow(from: URL, to: URL): boolean {
  const bare = (url: URL): string => url.hostname.replace(/^www\./, '');
  return bare(from) === bare(to) && (to.protocol === 'https:' || to.protocol === from.protocol);
}
