import { RequestError, SiteError } from '@blog/shared';
import { plainText } from '../html-text.ts';
import { isRecord, isWordPressError, type ParsedReply, type WordPressError } from '../reply.ts';
import type { Address } from './address.ts';

const CHALLENGE: RegExp =
  /<title>\s*(?:just a moment|one moment|bot verification|checking your browser|[^<]*captcha)|_cf_chl|cf-browser-verification|sgcaptcha|sucuri_cloudproxy_js|imunify360|slowAES|awsWafCookie/i;
const CAPTCHA: RegExp =
  /captcha|cf-turnstile|(?:verify|prove|confirm) (?:that )?you are (?:a )?human|checking your browser/i;
const PERMISSION_CODE: RegExp = /^rest_(?:cannot_|forbidden)/;

export function looksLikeWordPress({ text, headers }: ParsedReply): boolean {
  return /\/wp-(?:content|includes)\/|content="WordPress/.test(text) || /api\.w\.org/.test(headers.link ?? '');
}

/** Whether bot protection answered with a browser check or a captcha. */
export function isChallenge(reply: ParsedReply): boolean {
  const { headers, text, json } = reply;
  if (headers['cf-mitigated'] || headers['sg-captcha'] || headers['x-amzn-waf-action']) return true;
  if (isRecord(json)) return /imunify360/i.test(String(json.message));
  // Cloudflare's block page is about one request's body, not about the client.
  if (/you have been blocked/i.test(text)) return false;
  // A site's own pages may well hold a captcha, in a comment form.
  return !looksLikeWordPress(reply) && (CHALLENGE.test(text) || CAPTCHA.test(text));
}

export function challengeError(host: string): SiteError {
  return new SiteError(
    'challenge',
    `${host} answered with a browser check or captcha (Cloudflare or the host's bot protection), not with WordPress. Exempt /wp-json/ from it, or send a header that it lets through with WORDPRESS_HEADERS.`,
  );
}

/** The error for a password prompt from the web server or a proxy. Undefined for WordPress's own 401. */
export function passwordPromptError({ status, json }: ParsedReply, host: string): SiteError | undefined {
  if (status === 407) return new SiteError('proxy', 'the proxy wants a password. Put it in the address in HTTP_PROXY.');
  if (status !== 401 || isWordPressError(json)) return undefined;
  return new SiteError(
    'server-password',
    `the web server of ${host} asks for a password of its own (HTTP Basic authentication) before WordPress is reached. A request carries only one password: exempt /wp-json/ from the prompt.`,
  );
}

/**
 * The error for a reply that is worth a retry, if it is one. A WordPress error is final even with status 500, unless it
 * reports a crash.
 */
export function temporaryError({ status, json, text }: ParsedReply, host: string): SiteError | undefined {
  if (status === 429) {
    return new SiteError('rate-limited', `${host} keeps limiting requests (429). Try later, or with --concurrency 1.`);
  }
  if (status === 525 || status === 526) return undefined;
  if (status === 503) {
    const text = `${host} is down or overloaded, or limits requests (503). Try again later.`;
    return new SiteError('unavailable', text);
  }
  if ([408, 502, 504].includes(status) || status >= 520) {
    return new SiteError('unavailable', `${host} is down or overloaded (${status}). Try again later.`);
  }
  const crashed = isWordPressError(json) ? /^(?:internal_server_error|wp_die)$/.test(json.code) : true;
  if ((status === 500 && crashed) || (status < 300 && /Fatal error(?:<\/b>)?:/.test(text))) {
    return new SiteError(
      'server-error',
      `WordPress on ${host} crashed (${status}). The site's PHP error log names the plugin or limit at fault.`,
    );
  }
  return undefined;
}

export function badReplyError(host: string, status: number): SiteError {
  return new SiteError(
    'bad-reply',
    `${host} answered ${status} with something other than WordPress's reply. Look for a cache, firewall or plugin that rewrites /wp-json/.`,
  );
}

/**
 * Whether WordPress treated the request as not logged in. A list route reports that inside a 400 about its `status`
 * parameter.
 */
export function isLoggedOut({ status, json }: ParsedReply): boolean {
  if (!isWordPressError(json)) return status === 403 && isRecord(json) && /token|authoriz/.test(String(json.error));
  if (status === 401 || /^jwt_auth_|^invalid_token$/.test(json.code)) return true;
  return json.code === 'rest_invalid_param' && /"status":401\b/.test(JSON.stringify(json.data ?? null));
}

function wordPressError({ code, message, data }: WordPressError, status: number): RequestError {
  const params = isRecord(data) && isRecord(data.params) ? Object.values(data.params).join(' ') : '';
  const reason = plainText(params || message);
  const error = (name: string, text: string): RequestError => new RequestError(name, text, status, { code, data });
  if (code === 'rest_cannot_publish') {
    return error(
      'may-not-publish',
      `this user's role may not publish (${reason}) Use status: pending or draft, or an Author's account.`,
    );
  }
  if (PERMISSION_CODE.test(code)) {
    return error(
      'not-allowed',
      `this user's role does not allow it (${reason}) Ask an administrator for a higher role.`,
    );
  }
  if (/^rest_upload_(?:file_too_big|limited_space|user_quota_exceeded)$/.test(code)) {
    return error('too-large', `the site has no room for it (${reason}) Make it smaller, or raise the site's limit.`);
  }
  return error('refused', `WordPress refused it (${status} ${plainText(code)}): ${reason}`);
}

export function methodIgnoredError(method: string | undefined): RequestError {
  const text = `the site did not carry out the ${method} request. Something in front of WordPress removes the header X-HTTP-Method-Override and refuses the method itself, or a plugin prevents it. Ask the host to allow one of them.`;
  return new RequestError('method-ignored', text, 200);
}

/** The error for a request that WordPress, or a server in front of it, has refused for good. */
export function refusalError({ status, json }: ParsedReply, { endpoint }: Address): RequestError {
  if (status === 413) {
    const text =
      'the server refused it as too large (413). Make it smaller, or raise client_max_body_size (nginx), LimitRequestBody (Apache) or SecRequestBodyNoFilesLimit and SecRequestBodyLimit (ModSecurity).';
    return new RequestError('too-large', text, status);
  }
  if (isWordPressError(json)) return wordPressError(json, status);
  if (status === 414 || status === 431) {
    return new RequestError(
      'address-too-long',
      `the server refused a request as too long (${status}). Raise its limit on request lines.`,
      status,
    );
  }
  const cause = `a firewall in front of WordPress refused the request (${status})`;
  const text = endpoint.includes('/?rest_route=')
    ? `${cause}. Its exceptions for wp-admin may not cover ${endpoint}. End WORDPRESS_URL in /index.php?rest_route=/, or else ask the host which rule it was.`
    : `${cause}, often for text that looks like code or SQL. Ask the host to exempt the REST API from the rule (Wordfence, Cloudflare), or to turn on the WordPress exclusions of ModSecurity's OWASP rules. Those cover only a post's body: reword such text in a title, excerpt, term or alt text.`;
  return new RequestError('firewall', text, status);
}
