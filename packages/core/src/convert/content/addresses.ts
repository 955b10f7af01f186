import { decodeHTMLAttribute } from 'entities/decode';
import type { FoundReference, Resolution } from '../../render/contract.ts';
import { escapeAttribute } from '../../render/html/escape.ts';
import { ATTRIBUTE, tokenize } from '../../render/html/tokens.ts';

/** Translates between the URLs in a post on the site and the paths in its file. */
export interface Addresses {
  /** The path or URL to write in the file for a URL on the site. */
  local(url: string, use: 'embed' | 'link'): string;
  resolve(reference: FoundReference): Resolution;
  /** The size in pixels, as far as known, of the media library image at this local path. */
  image(local: string): { width?: number; height?: number } | undefined;
  /** The sources of the file's diagrams, by id. */
  diagrams?: ReadonlyMap<string, string>;
}

/** The attributes that the renderer resolves. */
const ADDRESSED = /^(?:a href|(?:img|source|audio|video) src|video poster)$/;

/** Replaces the URLs in markup, and changes nothing else. */
export function mapAddresses(html: string, change: Addresses['local']): string {
  if (!/href|src|poster/i.test(html)) return html;
  const tokens = tokenize(html).map(({ kind, name: tag, source }) => {
    if (kind !== 'open') return source;
    return source.replace(ATTRIBUTE, (attribute, name: string, double?: string, single?: string, bare?: string) => {
      if (!ADDRESSED.test(`${tag} ${name.toLowerCase()}`)) return attribute;
      const url = decodeHTMLAttribute(double ?? single ?? bare ?? '').trim();
      const changed = change(url, tag === 'a' ? 'link' : 'embed');
      return changed === url ? attribute : `${name}="${escapeAttribute(changed)}"`;
    });
  });
  return tokens.join('');
}
