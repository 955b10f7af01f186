import { percentDecode } from '@blog/shared';

export type RedirectFormat = 'csv' | 'apache' | 'nginx';

export interface Redirect {
  /** A decoded path that starts with `/` and has no control character. */
  from: string;
  /** An http or https URL. */
  to: string;
}

/** The rules as a file for the Redirection plugin, for Apache's config or `.htaccess`, or for nginx's `server` block. */
export function formatRedirects(redirects: Redirect[], format: RedirectFormat): string {
  const lines =
    format === 'csv'
      ? ['source,target,regex,code', ...redirects.map(csvRow)]
      : redirects.flatMap(format === 'apache' ? apacheRule : nginxRules);
  return lines.map((line) => `${line}\n`).join('');
}

/** Percent-encoding leaves no quote or backslash, which PHP's CSV reader would take for an escape. */
function csvRow({ from, to }: Redirect): string {
  return `"${encodeURI(from).replace(/[?#]/g, encodeURIComponent)}","${plainUrl(to)}",0,301`;
}

/**
 * `Redirect` would also match every path below. `RedirectMatch` compares the decoded path, and encodes the target's
 * path itself, so a percent sign there would be encoded twice.
 */
function apacheRule({ from, to }: Redirect): string {
  const escaped = withoutSlash(from).replace(/[^\w/\u0080-\u{10ffff}-]/gu, (character) =>
    character === '.' ? '\\.' : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
  const target = plainUrl(to)
    .replace(/^[^?#]*/, (path) => path.replace(/(?:%20|%[89a-f][\da-f])+/gi, percentDecode))
    .replaceAll('%24', '\\$');
  return `RedirectMatch 301 "^${escaped}/?$" "${target}"`;
}

/** An exact `location` compares the decoded path, has no variables, and wins over every other. */
function nginxRules({ from, to }: Redirect): string[] {
  const path = withoutSlash(from).replace(/["\\]/g, '\\$&');
  const paths = /\.html?$/.test(from) ? [path] : [`${path}/`, path];
  return paths.map((each) => `location = "${each}" { return 301 "${plainUrl(to)}"; }`);
}

function withoutSlash(path: string): string {
  return path.replace(/\/$/, '');
}

/** Without any character that one of the formats gives a meaning. */
function plainUrl(url: string): string {
  return new URL(url).href.replace(
    /["$\\{}]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
