import { decodeHTMLAttribute } from 'entities/decode';
import type { FoundReference, Resolution } from '../../render/contract.ts';
import { escapeAttribute } from '../../render/html/escape.ts';
import { ATTRIBUTE, tokenize } from '../../render/html/tokens.ts';

/** How one file writes the addresses of its post, and how publishing turns them back. */
export interface Addresses {
  /** What the file says for an address on the site. */
  local(url: string, use: 'embed' | 'link'): string;
  resolve(reference: FoundReference): Resolution;
  /** For the local address of an image from the library, its size in pixels as far as known. */
  image(local: string): { width?: number; height?: number } | undefined;
}

/** The attributes that the renderer resolves. */
const ADDRESSED = /^(?:a href|(?:img|source|audio|video) src|video poster)$/;

/** Changes nothing in the markup but its addresses. */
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
