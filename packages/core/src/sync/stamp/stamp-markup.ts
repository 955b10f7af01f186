import type { Format } from '@blog/shared';
import {
  type Attributes,
  BLOCK_OPENER,
  block,
  blockOpener,
  OPENER_START,
  parseAttributes,
} from '../../render/block-markup.ts';
import { decodeStamp, encodeStamp, STAMP_PREFIX, type Stamp } from './stamp.ts';

const FIRST_BLOCK = new RegExp(`^(\\s*)${BLOCK_OPENER.source}`);

// A stamp counts only inside a comment or a tag, because a post may also show one as text.
const IN_BLOCK = `${OPENER_START}[^<>]*?"blog":\\s*"(${STAMP_PREFIX}[\\w.]+)"`;
const IN_ELEMENT = `(<[a-z][^<>]*?)\\sdata-blog="(${STAMP_PREFIX}[\\w.]+)"`;
const STAMPED = new RegExp(`${IN_BLOCK}|${IN_ELEMENT}`);
const STAMPED_ELEMENT = new RegExp(IN_ELEMENT, 'g');

/** An element that WordPress keeps for every role (group 2). Comments and scripts match too, so they can be skipped. */
const CARRIER =
  /<!--[\s\S]*?-->|<(script|style|textarea)\b[\s\S]*?<\/\1>|<(p|h[1-6]|[uod]l|div|blockquote|pre|table|figure|hr|img|details|section|a|span)(?=[\s/>])/g;

/** The editor saves `metadata` after a block's own attributes, and before these, which many blocks share. */
const AFTER_METADATA =
  /^(align|className|style|(background|text|border)Color|gradient|font(Size|Family)|layout|anchor)$/;

const EMPTY_BLOCK = block('paragraph', {}, '<p></p>');
const EMPTY_ELEMENT = new RegExp(`\\n?<div data-blog="${STAMP_PREFIX}[\\w.]+"></div>`, 'g');

/** The editor may have moved the stamped block, so the stamp is looked for everywhere. */
export function findStamp(content: string): Stamp | undefined {
  if (!content.includes(STAMP_PREFIX)) return undefined;
  const match = STAMPED.exec(content);
  return match ? decodeStamp(match[1] ?? match[3] ?? '') : undefined;
}

export function withoutStamp(content: string): string {
  if (!content.includes(STAMP_PREFIX)) return content;
  const bare = content.replace(BLOCK_OPENER, (comment: string, name: string, json?: string, slash?: string) => {
    const attributes = json?.includes(STAMP_PREFIX) ? parseAttributes(json) : undefined;
    if (!attributes?.metadata) return comment;
    delete attributes.metadata.blog;
    if (Object.keys(attributes.metadata).length === 0) delete attributes.metadata;
    return blockOpener(name, attributes, slash);
  });
  if (bare === EMPTY_BLOCK) return '';
  return bare.includes('data-blog') ? bare.replace(EMPTY_ELEMENT, '').replace(STAMPED_ELEMENT, '$1') : bare;
}

/** `format` matters only for empty content, which needs something to carry the stamp. */
export function withStamp(content: string, stamp: Stamp, format: Format = 'blocks'): string {
  const text = encodeStamp(stamp);
  const bare = withoutStamp(content) || (format === 'blocks' ? EMPTY_BLOCK : '');
  const [opening, space = '', name = '', json = '{}', slash] = FIRST_BLOCK.exec(bare) ?? [];
  const attributes = opening ? parseAttributes(json) : undefined;
  if (opening && attributes)
    return space + blockOpener(name, stamped(attributes, text), slash) + bare.slice(opening.length);
  for (const match of bare.matchAll(CARRIER)) {
    if (!match[2]) continue;
    const end = match.index + match[0].length;
    return `${bare.slice(0, end)} data-blog="${text}"${bare.slice(end)}`;
  }
  return `${bare}${bare && '\n'}<div data-blog="${text}"></div>`;
}

function stamped(attributes: Attributes, text: string): Attributes {
  const entries = Object.entries(attributes);
  const after = entries.findIndex(([key]) => AFTER_METADATA.test(key));
  const before = Object.fromEntries(after < 0 ? entries : entries.slice(0, after));
  return Object.assign(before, { metadata: {} }, attributes, { metadata: { ...attributes.metadata, blog: text } });
}
