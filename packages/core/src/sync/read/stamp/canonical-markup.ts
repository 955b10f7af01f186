import { stableJson } from '@blog/shared/hash';
import { BLOCK_OPENER, hasBlocks, openerWithJson, parseAttributes } from '../../../render/block-markup.ts';
import { withoutStamp } from './stamp-markup.ts';

// The result is hashed into stamps: a change here is a new version of the stamp's format.

const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };
const BLOCK_TAG =
  'h[1-6]|[uod]l|li|d[dt]|div|blockquote|pre|table|t(?:head|body|foot|[rdh])|figure|figcaption|hr|details|summary|section';
const AROUND_BLOCK_TAG = new RegExp(`\\s*(</?(?:${BLOCK_TAG})(?:\\s[^<>]*)?>)\\s*`, 'g');

/**
 * One spelling for markup that WordPress, its filters and its editor rewrite without changing what it means,
 * so that their clean-up is not taken for somebody's edit.
 */
export function canonicalMarkup(markup: string): string {
  const text = withoutStamp(markup).replace(/\r\n?/g, '\n').replace(/ ?\/>/g, '>');
  const laidOut = hasBlocks(text) ? canonicalBlocks(text) : canonicalClassic(text);
  return laidOut
    .replace(/( style="[^"]*);"/g, '$1"')
    .replace(/&(#x?[\da-f]+|[a-z]+);/gi, decodeEntity)
    .trim();
}

function canonicalBlocks(text: string): string {
  return text
    .replace(BLOCK_OPENER, (comment: string, name: string, json?: string, slash = '') =>
      json ? openerWithJson(name, stableJson(parseAttributes(json) ?? json).replaceAll('&amp;', '&'), slash) : comment,
    )
    .replace(/-->\n+/g, '-->')
    .replace(/(?<!\n)\n+<!--/g, '<!--');
}

/** The editor saves classic content without `<p>` and `<br>`, which WordPress puts back on display. */
function canonicalClassic(text: string): string {
  if (!text.includes('\n') && !text.includes('<')) return text;
  const layOut = (part: string): string =>
    part
      .replace(/<\/?p>/g, '\n\n')
      .replace(/<br>\n?/g, '\n')
      .replace(/\s+/g, (space: string) => (/\n[^\n]*\n/.test(space) ? '\n\n' : space.includes('\n') ? '\n' : ' '))
      .replace(AROUND_BLOCK_TAG, '$1')
      .trim();
  return text
    .split(/(<pre[\s>][\s\S]*?<\/pre>)/)
    .map((part, index) => (index % 2 === 1 ? part : layOut(part)))
    .join('');
}

function decodeEntity(entity: string, name: string): string {
  const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : Number.NaN;
  const character = code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : (NAMED[name] ?? entity);
  // An escaped `<` must stay apart from one that opens a tag.
  return character === '<' ? '\u0001' : character;
}

/** Titles and excerpts are HTML to WordPress. A bare `&` is left, so that wp-admin shows it as it was typed. */
export function asMarkup(text: string): string {
  return text
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}
