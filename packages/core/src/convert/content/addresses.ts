import { decodeHTMLAttribute } from 'entities/decode';
import { SRCSET_ADDRESS } from '../../render/address.ts';
import { outsideCode } from '../../render/attachments/code-shortcodes.ts';
import { type ChangeMention, mapFileMentions } from '../../render/attachments/file-mentions.ts';
import { hasBlocks } from '../../render/block-markup.ts';
import { escapeAttribute } from '../../render/html/escape.ts';
import { ATTRIBUTE, tokenize } from '../../render/html/tokens.ts';
import type { FoundReference, RenderOptions, Resolution } from '../../render/options.ts';

/** Translates between the URLs in a post on the site and the paths in its file. */
export interface Addresses {
  /** The path or URL to write in the file for a URL on the site. */
  local(url: string, use: 'embed' | 'link'): string;
  /** The same for a URL or an attachment's ID in the other places that `mapFileMentions` finds. */
  mention?: ChangeMention;
  resolve(reference: FoundReference): Resolution;
  /** The size in pixels, as far as known, of the media library image at this local path. */
  image(local: string): { width?: number; height?: number } | undefined;
  /** The sources of the file's diagrams, by id. */
  diagrams?: ReadonlyMap<string, string>;
  /** The slugs of synced patterns, by ID. */
  patterns?: ReadonlyMap<number, string>;
  blockTypes?: RenderOptions['blockTypes'];
}

/** The attributes that the renderer resolves. */
const ADDRESSED = /^(?:a href|(?:img|source|audio|video) src|(?:img|source) srcset|video poster)$/;

/** Replaces the URLs in markup, and changes nothing else. */
export function mapAddresses(html: string, change: Addresses['local'], mention?: ChangeMention): string {
  return outsideCode(html, (shown) => mapShown(shown, change, mention));
}

function mapShown(html: string, change: Addresses['local'], mention?: ChangeMention): string {
  const mapped = mapAttributes(html, change);
  // The ID beside an image's class follows that image when the file is published, so it needs no path.
  const isBound = (id: string): boolean =>
    new RegExp(`\\bwp-image-${Number(id)}\\b`).test(html) && hasBlocks(html) && !html.includes('[gallery');
  return mention
    ? mapFileMentions(mapped, (value, kind) => (kind === 'id' && isBound(value) ? value : mention(value, kind)))
    : mapped;
}

function mapAttributes(html: string, change: Addresses['local']): string {
  if (!/href|src|poster/i.test(html)) return html;
  const tokens = tokenize(html).map(({ kind, name: tag, source }) => {
    if (kind !== 'open') return source;
    return source.replace(ATTRIBUTE, (attribute, name: string, double?: string, single?: string, bare?: string) => {
      if (!ADDRESSED.test(`${tag} ${name.toLowerCase()}`)) return attribute;
      const url = decodeHTMLAttribute(double ?? single ?? bare ?? '').trim();
      const changed = /srcset/i.test(name)
        ? url.replace(SRCSET_ADDRESS, (each) => change(each, 'embed'))
        : change(url, tag === 'a' ? 'link' : 'embed');
      return changed === url ? attribute : `${name}="${escapeAttribute(changed)}"`;
    });
  });
  return tokens.join('');
}
