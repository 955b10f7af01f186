// Finds the images of a post and their alt text, and writes alt text. Pure.

import { type Dialect, escapeText, type Range, type Reference, readAddress } from '@blog/core/assist';
import { scanMarkup } from '../markdown/scan.ts';

/** The range is that of the alt text, or of the place where it goes. */
export interface BodyImage extends Range {
  reference: Reference;
  alt: string;
  /** What replaces the range. */
  spell(alt: string): string;
}

export function findImages(body: string, dialect: Dialect | undefined): BodyImage[] {
  const definitions = new Map(
    [...body.matchAll(/^ {0,3}\[([^\]\n]+)\]:\s*<?([^\s>]+)/gm)].map(([, label = '', url]) => [
      label.toLowerCase(),
      url,
    ]),
  );
  const embed = (address: string): Reference => ({ use: 'embed', ...readAddress(address.replace(/^<(.*)>$/, '$1')) });
  return scanMarkup(body, dialect).flatMap(({ start, end, addresses }): BodyImage[] => {
    const source = body.slice(start, end);
    const [address] = addresses.map((range) => body.slice(range.start, range.end));
    const [, alt, bracket] =
      /(?<!\\)!\[((?:\\.|[^[\]\\\n])*)\]([([])$/.exec(body.slice(Math.max(0, start - 1000), start)) ?? [];
    if (alt !== undefined) {
      const url = bracket === '(' ? address : definitions.get(source.toLowerCase());
      // Obsidian reads `|300` after the alt text as a width.
      const text = alt.replace(/\|\d+(?:x\d+)?$/, '');
      const from = start - 2 - alt.length;
      return url
        ? [{ start: from, end: from + text.length, reference: embed(url), alt: text, spell: markdownAlt }]
        : [];
    }
    if (!address) return [];
    if (source.startsWith('![[') && !/\|(?!\d+(?:x\d+)?\]\])/.test(source)) {
      const at = start + 3 + address.length;
      const bar = /^\s*\|/.test(body.slice(body.lastIndexOf('\n', start) + 1, start)) ? '\\|' : '|';
      const reference = { use: 'embed', style: 'wiki', target: address } as const;
      return [{ start: at, end: at, reference, alt: '', spell: (text) => bar + text.replace(/[[\]|]/g, ' ') }];
    }
    if (!/^<img\s/i.test(source)) return [];
    // An empty `alt` in HTML marks a decoration, so it counts as filled.
    const old = /\salt(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]+)|(?=[\s/>]))/i.exec(source);
    const from = start + (old?.index ?? '<img'.length);
    const spell = (text: string): string => ` alt="${text.replace(/[&"<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"`;
    return [{ start: from, end: from + (old?.[0].length ?? 0), reference: embed(address), alt: old?.[0] ?? '', spell }];
  });
}

function markdownAlt(text: string): string {
  return /[\\`*_[\]<>&$~|{}]/.test(text) ? escapeText(text, 'most') : text;
}
