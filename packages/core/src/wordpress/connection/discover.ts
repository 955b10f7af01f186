import { type Connection, SiteError } from '@blog/shared';
import type { HttpClient } from '../../http/http-client.ts';
import type { HttpRequest } from '../../http/request.ts';
import { isRecord, isWordPressError, type ParsedReply } from '../reply.ts';
import {
  type Address,
  advertisedHostedAddress,
  maySendCredentials,
  plainAddress,
  prettyAddress,
  siteOf,
} from './address.ts';
import { buildRequest } from './build-request.ts';
import { restDisabledError } from './credentials.ts';
import { challengeError, isChallenge, looksLikeWordPress, passwordPromptError } from './refusals.ts';
import { sendToSite } from './transport.ts';

const PROBE_ROUTE = 'wp/v2/types/post';
const MAX_PROBES = 10;

export function redirectTarget({ status, headers }: ParsedReply, from: URL): URL | undefined {
  return (status >= 300 && status < 400 && headers.location && URL.parse(headers.location, from.href)) || undefined;
}

export function redirectError(from: URL, to: URL): SiteError {
  if (to.hostname.endsWith('.cloudflareaccess.com')) {
    const text = `${from.host} is behind Cloudflare Access. Put a service token's CF-Access-Client-Id and CF-Access-Client-Secret in WORDPRESS_HEADERS.`;
    return new SiteError('challenge', text);
  }
  const target = to.origin === 'null' ? to.protocol : siteOf(to);
  const fix =
    to.protocol === 'http:' && from.protocol === 'https:'
      ? 'The password is not sent over plain HTTP. Correct the redirect on the server.'
      : `The password is not sent on to it. If that is your site, set WORDPRESS_URL=${target}`;
  return new SiteError('redirected', `${from.origin} redirects to ${target}. ${fix}`);
}

/** Works out the API's address from the full URL of one route. An empty `route` means the API's root. */
function addressOf(url: URL, route: string): Address | undefined {
  if (url.searchParams.has('rest_route')) {
    return { site: siteOf(url), endpoint: `${url.origin}${url.pathname}?rest_route=/` };
  }
  if (!url.pathname.endsWith(`/${route}`)) return undefined;
  const root = new URL(url.origin + url.pathname.slice(0, url.pathname.length - route.length));
  return { site: siteOf(root), endpoint: root.href };
}

function advertisedApiRoot({ headers, text }: ParsedReply, page: URL): URL | undefined {
  const link =
    /<([^<>]+)>;\s*rel="https:\/\/api\.w\.org\/"/.exec(headers.link ?? '') ??
    /rel=["']https:\/\/api\.w\.org\/["'] href=["']([^"']+)/.exec(text);
  return (link?.[1] && URL.parse(link[1], page.href)) || undefined;
}

function explainMissingApi(site: string, replies: ParsedReply[]): SiteError {
  const statuses = [...new Set(replies.map((reply) => reply.status))];
  if (replies.some(looksLikeWordPress)) return restDisabledError(site, 'it answers with web pages');
  if (statuses.some((status) => status === 525 || status === 526)) {
    return new SiteError(
      'tls',
      `Cloudflare has no TLS connection to the server of ${site}. Renew that server's certificate.`,
    );
  }
  if (statuses.some((status) => status === 403 || status === 406)) {
    const text = `a firewall (Cloudflare, ModSecurity or the host's) refuses every request to ${site} (${statuses.join(', ')}). Have it allow /wp-json/, or send the header that it wants with WORDPRESS_HEADERS.`;
    return new SiteError('firewall', text);
  }
  if (statuses.every((status) => status >= 300 && status < 400)) {
    return new SiteError('redirected', `${site} redirects in a loop. Check the site's address and its HTTPS rules.`);
  }
  return new SiteError(
    'not-wordpress',
    `${site} is not a WordPress site: there is no REST API at /wp-json/ or /?rest_route=/. Check WORDPRESS_URL, with the folder if WordPress is in one.`,
  );
}

/** Finds the API. It tries the guess, the usual addresses and the front page, and follows each reply's redirect or link. */
export async function discover(http: HttpClient, guess: Address, connection: Connection): Promise<Address> {
  if (guess.hosted) return guess;
  const replies: ParsedReply[] = [];
  const tried = new Set<string>();
  let { site } = guess;

  const send = async (request: HttpRequest): Promise<{ reply: ParsedReply; redirect?: URL }> => {
    const reply = await sendToSite(http, () => request);
    const error = isChallenge(reply) ? challengeError(request.url.host) : passwordPromptError(reply, request.url.host);
    if (error) throw error;
    replies.push(reply);
    const redirect = redirectTarget(reply, request.url);
    if (redirect && !maySendCredentials(request.url, redirect)) throw redirectError(request.url, redirect);
    return { reply, redirect };
  };

  const probe = async (address: Address | undefined): Promise<Address | undefined> => {
    if (!address || tried.has(address.endpoint) || tried.size >= MAX_PROBES) return undefined;
    tried.add(address.endpoint);
    const request = buildRequest(address, { route: PROBE_ROUTE, query: { _fields: 'slug' } });
    const { reply, redirect } = await send(request);
    if (isWordPressError(reply.json) || (isRecord(reply.json) && reply.json.slug === 'post')) return address;
    const moved = redirect && addressOf(redirect, PROBE_ROUTE);
    if (moved) site = moved.site;
    // A reply that is no answer from the API is often a page of the site, which names the API's address.
    const root = advertisedApiRoot(reply, request.url);
    const hosted = root && advertisedHostedAddress(site, root, connection);
    if (hosted) return hosted;
    return probe(moved ?? (root && maySendCredentials(request.url, root) ? addressOf(root, '') : undefined));
  };

  const readFrontPage = async (url: URL, redirectsLeft: number): Promise<Address | undefined> => {
    const { reply, redirect } = await send({ url, method: 'GET', headers: {} });
    if (redirect) return redirectsLeft > 0 ? readFrontPage(redirect, redirectsLeft - 1) : undefined;
    const root = advertisedApiRoot(reply, url);
    const hosted = root && advertisedHostedAddress(siteOf(url), root, connection);
    if (hosted) return hosted;
    if (root && !maySendCredentials(url, root)) throw redirectError(url, root);
    return (await probe(root && addressOf(root, ''))) ?? probe(plainAddress(siteOf(url)));
  };

  const found =
    (await probe(guess)) ??
    (await probe(plainAddress(site))) ??
    (await probe(plainAddress(site, ''))) ??
    (await probe(prettyAddress(site))) ??
    (await readFrontPage(new URL(`${site}/`), 5));
  if (found) return found;
  throw explainMissingApi(site, replies);
}
