import type { Format } from '@blog/shared';
import { decodeStamp, encodeStamp, STAMP_PREFIX, type Stamp } from './stamp.ts';

type Attributes = { metadata?: Record<string, unknown> } & Record<string, unknown>;

/** A block's opening comment: its name, its attributes, and the slash of a block without content. */
export const BLOCK_OPENER = /<!--\s+wp:([a-z][\w/-]*)\s+(?:(\{(?:(?!-->)[\s\S])*\})\s+)?(\/)?-->/g;
const FIRST_BLOCK = new RegExp(`^(\\s*)${BLOCK_OPENER.source}`);

// Anchored in a comment or a tag, so that a post which shows a stamp in its text is not taken for its owner.
const IN_BLOCK = `<!--\\s+wp:[^<>]*?"blog":\\s*"(${STAMP_PREFIX}[\\w.]+)"`;
const IN_ELEMENT = `(<[a-z][^<>]*?)\\sdata-blog="(${STAMP_PREFIX}[\\w.]+)"`;
const STAMPED = new RegExp(`${IN_BLOCK}|${IN_ELEMENT}`);
const STAMPED_ELEMENT = new RegExp(IN_ELEMENT, 'g');

/** Elements that WordPress keeps for every role, or a stretch in which a tag is not an element. */
const CARRIER =
  /<!--[\s\S]*?-->|<(script|style|textarea)\b[\s\S]*?<\/\1>|<(p|h[1-6]|[uod]l|div|blockquote|pre|table|figure|hr|img|details|section|a|span)(?=[\s/>])/g;

/** The editor saves `metadata` after a block's own attributes, and before these, which many blocks share. */
const AFTER_METADATA =
  /^(align|className|style|(background|text|border)Color|gradient|font(Size|Family)|layout|anchor)$/;

const EMPTY_BLOCK = '<!-- wp:paragraph -->\n<p></p>\n<!-- /wp:paragraph -->';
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

export function parseAttributes(json: string): Attributes | undefined {
  try {
    return JSON.parse(json) as Attributes;
  } catch {
    return undefined;
  }
}

function stamped(attributes: Attributes, text: string): Attributes {
  const entries = Object.entries(attributes);
  const after = entries.findIndex(([key]) => AFTER_METADATA.test(key));
  const before = Object.fromEntries(after < 0 ? entries : entries.slice(0, after));
  return Object.assign(before, { metadata: {} }, attributes, { metadata: { ...attributes.metadata, blog: text } });
}

/** Escaped as the editor does it. */
function blockOpener(name: string, attributes: Attributes, slash = ''): string {
  const json = JSON.stringify(attributes).replace(/\\\\|\\"|--|[<>&]/g, (found: string) =>
    found === '--'
      ? '\\u002d\\u002d'
      : `\\u${found
          .charCodeAt(found.length - 1)
          .toString(16)
          .padStart(4, '0')}`,
  );
  return `<!-- wp:${name} ${json === '{}' ? '' : `${json} `}${slash}-->`;
}
