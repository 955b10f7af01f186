import type { AdSettings } from '@blog/shared';
import { decodeHTMLStrict } from 'entities/decode';
import { placeAds } from '../../render/ads.ts';
import { LABELS } from '../../render/attribution.ts';
import { withoutDelimiters } from '../../render/block-markup.ts';
import { classifyBlock } from '../../render/top-level-block.ts';
import type { Chunk } from './chunks.ts';

/** The chunk for the author's own `<!-- ad -->`. */
export const AD_MARK: Chunk = { source: '<!-- ad -->' };

export interface Attribution {
  source: string;
  /** The languages in which we write the line with this label. */
  languages: string[];
}

/** Removes the ads that publishing inserted. An ad that no configured position explains becomes `<!-- ad -->`. */
export function withoutAds(chunks: Chunk[], settings: AdSettings | undefined): Chunk[] {
  const shortcode = settings?.unit.kind === 'shortcode' ? settings.unit.shortcode.trim() : undefined;
  const isAd = ({ source }: Chunk): boolean =>
    bare(source).startsWith('<div class="blog-ad">') || bare(source) === shortcode;
  const content = chunks.filter((chunk) => !isAd(chunk));
  if (!settings || content.length === chunks.length) return content;

  const blocks = content.map(({ source }) => classifyBlock(source));
  const { parts } = placeAds(blocks, { ...settings, unit: { kind: 'shortcode', shortcode: '\0' } }, 'html');
  const automatic = gapsOf(parts, (part) => part.includes('\0'));
  const found = gapsOf(chunks, isAd);
  // If there are no more ads than positions, none is manual: an edit on the site only moved the text around them.
  const manual = found.filter((gap) => !automatic.includes(gap)).slice(0, Math.max(0, found.length - automatic.length));
  for (const gap of manual.reverse()) content.splice(gap, 0, AD_MARK);
  return content;
}

/** Reads the "Source: ..." line that publishing adds. Returns `undefined` for any other chunk. */
export function readAttribution(chunk: Chunk | undefined): Attribution | undefined {
  const [, label, address] =
    /^<p>([^<]+)<a href="[^"]*">(https?:[^<\s]+)<\/a><\/p>$/.exec(
      bare(chunk?.source ?? '').replace(/<\/?span>/g, ''),
    ) ?? [];
  const labels = [['en', 'Source: '], ...LABELS];
  const languages = labels.flatMap(([code = '', text]) => (text === decodeHTMLStrict(label ?? '') ? code : []));
  return address && languages.length > 0 ? { source: decodeHTMLStrict(address), languages } : undefined;
}

function bare(source: string): string {
  return withoutDelimiters(source, 'html', 'shortcode', 'paragraph').trim();
}

/** For each ad, how many other items come before it. */
function gapsOf<Item>(items: Item[], isAd: (item: Item) => boolean): number[] {
  return items.flatMap((item, index) => (isAd(item) ? index : [])).map((index, earlier) => index - earlier);
}
