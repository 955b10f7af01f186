import { isMachinePath, pathOnHosts } from '@blog/shared';
import type { Reference } from './options.ts';

export type ReferenceTarget = Pick<Reference, 'style' | 'target'>;

const SITE_PREFIX = /^(?:\{\{-?\s*(?:site\.(?:base)?url|\.Site\.BaseURL)\s*-?\}\})+/i;
const URL_FILTER =
  /^\{\{-?\s*(["'])(.*?)\1\s*\|\s*(?:relative_url|absolute_url|prepend:\s*site\.(?:base)?url)\s*-?\}\}/;
const LIQUID_LINK = /^\{%-?\s*(post_url|link)\s+(["']?)((?<=")[^"]+|[^\s"']+)\2\s*-?%\}(#.*)?$/;
const HUGO_REF = /^\{\{[<%]\s*(?:rel)?ref\s+(?:path=)?(?:"([^"]*)"|([^\s"]+?))\s*[>%]\}\}(#.*)?$/;

/** Whether a URL may point into the project: it is neither absolute nor only a `#fragment`. */
export function isLocal(url: string): boolean {
  return url !== '' && !/^(?:[a-z][a-z\d+.-]*:|\/\/|#)/i.test(url);
}

/** Whether a URL may stand for a file or a post of the project. `oldHosts` are those of the blog's former site. */
export function mayBeInProject(url: string, oldHosts: readonly string[] = []): boolean {
  return isLocal(url) || isMachinePath(url) || pathOnHosts(url, oldHosts) !== undefined;
}

/** A picture whose bytes are in its address, as Google Docs exports it. */
export const DATA_IMAGE: RegExp = /data:image\/(?:png|jpeg|gif|webp|avif);base64,[\w+/=]+/g;

export function isDataImage(url: string): boolean {
  return url.startsWith('data:') && url.match(DATA_IMAGE)?.[0] === url;
}

/** The target of a URL, without the template tags that only build a URL, such as `{{ site.url }}`. */
export function readAddress(written: string): ReferenceTarget {
  if (!written.includes('{')) return { style: 'url', target: written };
  const address = written.replace(SITE_PREFIX, '').replace(URL_FILTER, '$2') || '/';
  const liquid = LIQUID_LINK.exec(address);
  if (liquid) {
    const target = `${liquid[3]}${liquid[4] ?? ''}`;
    return liquid[1] === 'link' ? { style: 'url', target: target.replace(/^\/?/, '/') } : { style: 'post-url', target };
  }
  const hugo = HUGO_REF.exec(address);
  if (!hugo) return { style: 'url', target: address };
  const target = `${hugo[1] ?? hugo[2]}${hugo[3] ?? ''}`;
  return { style: target.startsWith('#') ? 'url' : 'ref', target };
}

/** Parses the text inside `[[target|label]]`. In a table, the `|` is written `\|`. */
export function readWikiLink(inside: string): { target: string; label: string | undefined } {
  const [target = '', ...labels] = inside.split(/\\?\|/);
  return { target: target.trim(), label: labels.length > 0 ? labels.join('|').trim() : undefined };
}

/** Matches each URL in a `srcset` attribute. */
export const SRCSET_ADDRESS = /(?<=^\s{0,99}|,\s{0,99})[^\s,]+(?:,[^\s,]+)*/g;

/** The end of a file's address that means something: a size that some hosts scale an image to, or a place in a document. */
export function keptSuffix(address: string): string {
  const [, query = '', fragment = ''] = /^[^?#]*(\?[^#]*)?(#.*)?$/s.exec(address) ?? [];
  return (/[?&](?:w|h|fit|resize|crop)=\d/.test(query) ? query : '') + (/^#(?:page|t)=/.test(fragment) ? fragment : '');
}

/** A file's name with a space in it, which generators take as a link's address and CommonMark does not. */
export const SPACED_FILE: RegExp = /([^\s()<>"'][^()<>"\n]{0,300} [^()<>"\n]{0,300}\.[a-zA-Z\d]{2,4})/;
