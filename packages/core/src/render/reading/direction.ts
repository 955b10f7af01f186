// No block but Paragraph has a direction, so a right-to-left post stands between a start tag and an end tag. They are
// those of a `<section>`: if an editor deletes one, the other cannot open or close a `<div>` of the theme.
// This module loads no parser.

import { block } from '../block-markup.ts';
import type { Context } from '../context.ts';

const RIGHT_TO_LEFT = /^(?:ar|arc|ary|azb|ckb|dv|fa|haz|he|iw|ps|sd|skr|snd|ug|ur|yi)(?![a-z])|[-_](?:arab|hebr)\b/i;
/** Themes space the blocks in a flow layout, or in an "inner-container". The padding is for the marks of lists. */
const START =
  '<section class="blog-rtl-inner-container is-layout-flow" dir="rtl" style="text-align:right;padding-right:1em">';
const END = '</section>';
const PAGE_BREAK = /^(?:<!-- wp:nextpage -->\n)?<!--nextpage-->/;

const inBlock = (tag: string): string => String.raw`<!-- wp:html -->\s*${tag}\s*<!-- /wp:html -->`;
const TAGS = new RegExp(`${inBlock(START)}|${inBlock(END)}|${START}|${END}(?=\\s*(?:<!--nextpage-->|$))`, 'g');

export function isRightToLeft(language: string): boolean {
  return RIGHT_TO_LEFT.test(language);
}

/** Puts the tags around each page of a post, given as its top-level blocks. */
export function withDirection(parts: string[], { options: { rightToLeft, format }, features }: Context): string[] {
  // The editor of WordPress 6.1 calls a lone tag invalid.
  if (!rightToLeft || parts.length === 0 || (format === 'blocks' && !features.modern)) return parts;
  const [start = '', end = ''] = [START, END].map((tag) => (format === 'blocks' ? block('html', {}, tag) : tag));
  return [start, ...parts.flatMap((part) => (PAGE_BREAK.test(part) ? [end, part, start] : part)), end];
}

export function withoutDirection(content: string): string {
  return content.includes(START) ? content.replace(TAGS, '').trim() : content;
}
