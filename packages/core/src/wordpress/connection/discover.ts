import { SiteError } from '@blog/shared';
import type { HttpRequest } from '../../http/contract.ts';
import type { HttpClient } from '../../http/http-client.ts';
import { isRecord, isWordPressError, type ParsedReply } from '../reply.ts';
import { type Address, mayFollow, plainAddress, prettyAddress, siteOf } from './address.ts';
import { buildRequest } from './build-request.ts';
import { restDisabledError } from './credentials.ts';
import { challengeError, isChallenge, looksLikeWordPress, promptError } from './refusals.ts';
import { sendToSite } from './transport.ts';

const PROBE = 'wp/v2/types/post';
const MAX_PROBES = 10;

export function redirectOf({ status, headers }: ParsedReply, from: URL): URL | undefined {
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

/** The API that a link to the probe, or to the API's root, belongs to. */
function addressOf(url: URL, route: string): Address | undefined {
  if (url.searchParams.has('rest_route')) {
    return { site: siteOf(url), endpoint: `${url.origin}${url.pathname}?rest_route=/` };
  }
  if (!url.pathname.endsWith(`/${route}`)) return undefined;
  const root = new URL(url.origin + url.pathname.slice(0, url.pathname.length - route.length));
  return { site: siteOf(root), endpoint: root.href };
}

function advertised({ headers, text }: ParsedReply, page: URL): URL | undefined {
  const link =
    /<([^<>]+)>;\s*rel="https:\/\/api\.w\.org\/"/.exec(headers.link ?? '') ??
    /rel=["']https:\/\/api\.w\.org\/["'] href=["']([^"']+)/.exec(text);
  return (link?.[1] && URL.parse(link[1], page.href)) || undefined;
}

function explainAbsence(site: string, answers: ParsedReply[]): SiteError {
  const statuses = [...new Set(answers.map((answer) => answer.status))];
  if (answers.some(looksLikeWordPress)) return restDisabledError(site, 'it answers with web pages');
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

/** Finds the API when the first guess was not it: after redirects, without pretty permalinks, or where the site says. */
export async function discover(http: HttpClient, guess: Address): Promise<Address> {
  const answers: ParsedReply[] = [];
  const tried = new Set<string>();
  let { site } = guess;

  const ask = async (built: HttpRequest): Promise<{ answer: ParsedReply; next?: URL }> => {
    const answer = await sendToSite(http, () => built);
    const error = isChallenge(answer) ? challengeError(built.url.host) : promptError(answer, built.url.host);
    if (error) throw error;
    answers.push(answer);
    const next = redirectOf(answer, built.url);
    if (next && !mayFollow(built.url, next)) throw redirectError(built.url, next);
    return { answer, next };
  };

  const probe = async (address: Address | undefined): Promise<Address | undefined> => {
    if (!address || tried.has(address.endpoint) || tried.size >= MAX_PROBES) return undefined;
    tried.add(address.endpoint);
    const { answer, next } = await ask(buildRequest(address, { route: PROBE, query: { _fields: 'slug' } }));
    if (isWordPressError(answer.json) || (isRecord(answer.json) && answer.json.slug === 'post')) return address;
    const moved = next && addressOf(next, PROBE);
    if (moved) site = moved.site;
    return probe(moved);
  };

  const askFrontPage = async (url: URL, hops: number): Promise<Address | undefined> => {
    const { answer, next } = await ask({ url, method: 'GET', headers: {} });
    if (next) return hops > 0 ? askFrontPage(next, hops - 1) : undefined;
    const root = advertised(answer, url);
    if (root && !mayFollow(url, root)) throw redirectError(url, root);
    return (await probe(root && addressOf(root, ''))) ?? probe(plainAddress(siteOf(url)));
  };

  const found = guess.hosted
    ? await probe(guess)
    : ((await probe(guess)) ??
      (await probe(plainAddress(site))) ??
      (await probe(prettyAddress(site))) ??
      (await askFrontPage(new URL(`${site}/`), 5)));
  if (found) return found;
  throw explainAbsence(site, answers);
}
