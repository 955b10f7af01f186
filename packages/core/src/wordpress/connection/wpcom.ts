import { type Connection, SiteError } from '@blog/shared';
import { isLoopback } from '../../http/loopback.ts';
import { plainText } from '../html-text.ts';
import { isRecord, isWordPressError, type ParsedReply } from '../reply.ts';
import type { RestRequest } from '../resources.ts';

// A site on WordPress.com without plugins has no API of its own. One host serves them all, and takes an OAuth token.

export const WPCOM_API = 'https://public-api.wordpress.com';
const CORE_STATUSES = 'publish,future,draft,pending,private';

/** The address of WordPress.com's API and OAuth, with a trailing slash. */
export function wpcomEndpoint({ wpcomUrl = WPCOM_API }: Pick<Connection, 'wpcomUrl'>): string {
  const url = URL.parse(wpcomUrl);
  const isSafe = url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url.hostname));
  if (url && isSafe && !url.username && !url.password) return `${url.origin}${url.pathname.replace(/\/?$/, '/')}`;
  const text = 'BLOG_WPCOM_URL must be an https address, or an http one on this machine, with no password in it.';
  throw new SiteError('bad-address', text);
}

/** The site's name, if `root` has the form in which such a site advertises its API. */
export function wpcomName(root: URL): string | undefined {
  return /^\/sites\/([\w.-]+)\/?$/.exec(root.searchParams.get('rest_route') ?? '')?.[1];
}

/** WordPress.com's own errors have `error` where WordPress has `code`. */
export function withErrorCode(reply: ParsedReply): ParsedReply {
  const { json, status } = reply;
  if (status < 400 || !isRecord(json) || typeof json.error !== 'string') return reply;
  return { ...reply, json: { code: json.error, message: String(json.message ?? json.error_description ?? '') } };
}

/** The error for a reply that no request with this token would get past, if it is one. */
export function wpcomError({ json }: ParsedReply, site: string): SiteError | undefined {
  if (!isWordPressError(json)) return undefined;
  const refused = (cause: string): SiteError =>
    new SiteError('login-failed', `${cause} Get a new WORDPRESS_TOKEN with \`blog login ${site}\`.`);
  if (/required scope/i.test(json.message)) {
    return refused('the token is too narrow: WordPress.com opens this API only to the scope "global".');
  }
  if (/^(?:oauth2_invalid_token|invalid_token|rest_not_logged_in)$/.test(json.code)) {
    return refused('WordPress.com did not accept the token: it was revoked, has expired, or is mistyped.');
  }
  if (/^(?:unknown_blog|invalid_site|invalid_blog)$/.test(json.code)) {
    return new SiteError('not-wordpress', `WordPress.com has no site at ${site}. Check its spelling.`);
  }
  if (!/private (?:blog|site)/i.test(json.message)) return undefined;
  const text = `the token's account is no member of ${site} (${plainText(json.message)}) Log in with one that is, or ask for an invitation.`;
  return new SiteError('not-allowed', text);
}

/** The request with `status=any` spelled out, as some of these sites demand. Undefined if it has no such status. */
export function withNamedStatuses(request: RestRequest): RestRequest | undefined {
  const statuses = String(request.query?.status).split(',');
  if (!statuses.includes('any')) return undefined;
  const status = statuses.map((each) => (each === 'any' ? CORE_STATUSES : each)).join(',');
  return { ...request, query: { ...request.query, status } };
}
