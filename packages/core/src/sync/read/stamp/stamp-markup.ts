import type { Format } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import {
  type Attributes,
  BLOCK_OPENER,
  block,
  blockOpener,
  hasBlocks,
  OPENER_START,
  parseAttributes,
} from '../../../render/block-markup.ts';
import { topLevelBlocks } from '../../../render/split-content.ts';
import { STAMP_PREFIX, type Stamp } from './stamp.ts';
import { decodeStamp, encodeStamp } from './stamp-format.ts';

const OPENER_AT_START = new RegExp(`^${BLOCK_OPENER.source}`);

// A stamp counts only inside a comment or a tag, because a post may also show one as text.
const IN_BLOCK = `${OPENER_START}[^<>]*?"blog":\\s*"(${STAMP_PREFIX}[\\w.]+)"`;
const IN_ELEMENT = `(<[a-z][^<>]*?)\\sdata-blog="(${STAMP_PREFIX}[\\w.]+)"`;
const STAMPED = new RegExp(`${IN_BLOCK}|${IN_ELEMENT}`, 'g');
const STAMPED_ELEMENT = new RegExp(IN_ELEMENT, 'g');

/** An element that WordPress keeps for every role (group 2). Comments and scripts match too, so they can be skipped. */
const CARRIER =
  /<!--[\s\S]*?-->|<(script|style|textarea)\b[\s\S]*?<\/\1>|<(p|h[1-6]|[uod]l|div|blockquote|pre|table|figure|hr|img|details|section|a|span)(?=[\s/>])/g;

/** The editor saves `metadata` after a block's own attributes, and before these, which many blocks share. */
const AFTER_METADATA =
  /^(align|className|style|(background|text|border)Color|gradient|font(Size|Family)|layout|anchor)$/;

const EMPTY_BLOCK = block('paragraph', {}, '<p></p>');
/** WordPress finds `more` and `nextpage` by their exact text, and an editor may well delete an ad or a lone tag. */
const NO_CARRIER =
  /^<!-- wp:(?:more|nextpage|freeform)\b|^[^\n]*\n(?:<div class="blog-ad"|<section class="blog-rtl|<\/section>)/;
/** What the editor's list of blocks calls a block that holds nothing but the stamp. */
const SPARE_NAME = 'blog stamp';
const SPARE_DIV = `<div data-blog="${STAMP_PREFIX}[\\w.]+">(?:\\s|&nbsp;)*</div>`;
/** An empty block or element that holds the stamp, with the newlines around it. "Convert to blocks" wraps the element. */
const SPARE = new RegExp(
  `(?<!\\n)\\n*(?:<!-- wp:html \\{"metadata":\\{[^{}]*"blog":"${STAMP_PREFIX}[\\w.]+"[^{}]*\\}\\} /-->|<!-- wp:html -->\\s*${SPARE_DIV}\\s*<!-- /wp:html -->|${SPARE_DIV})\\n*`,
  'g',
);

/**
 * The stamp is looked for everywhere, since an editor may move its blocks. An editor may also paste in a block with
 * the stamp of another post or of an older revision. Then the commonest key wins, and of its stamps the newest.
 */
export function findStamp(content: string): Stamp | undefined {
  const texts = stampTexts(content);
  if (new Set(texts).size === 1) return decodeStamp(texts[0] ?? '');
  const byKey = groupBy(
    texts.flatMap((text) => decodeStamp(text) ?? []),
    ({ project, key }) => `${project}.${key}`,
  );
  const [commonest] = [...byKey.values()].sort((a, b) => b.length - a.length);
  return commonest?.toSorted((a, b) => Number(!!b.newer) - Number(!!a.newer) || (b.serial ?? 0) - (a.serial ?? 0))[0];
}

export function stampTexts(content: string): string[] {
  return content.includes(STAMP_PREFIX)
    ? [...content.matchAll(STAMPED)].map((match) => match[1] ?? match[3] ?? '')
    : [];
}

export function withoutStamp(content: string): string {
  if (!content.includes(STAMP_PREFIX)) return content;
  const isAtEdge = (found: string, at: number): boolean => at === 0 || at + found.length === content.length;
  const withoutSpare = /wp:html|data-blog/.test(content)
    ? content.replace(SPARE, (found: string, at: number) => (isAtEdge(found, at) ? '' : '\n\n'))
    : content;
  const bare = withoutSpare.replace(BLOCK_OPENER, (comment: string, name: string, json?: string, slash?: string) => {
    const attributes = json?.includes(STAMP_PREFIX) ? parseAttributes(json) : undefined;
    if (!attributes?.metadata) return comment;
    delete attributes.metadata.blog;
    if (Object.keys(attributes.metadata).length === 0) delete attributes.metadata;
    return blockOpener(name, attributes, slash);
  });
  if (bare === EMPTY_BLOCK) return '';
  return bare.includes('data-blog') ? bare.replace(STAMPED_ELEMENT, '$1') : bare;
}

/**
 * Puts the stamp in two places, so that it survives the loss of any one block: the first and the last block, or an
 * empty block or element at the end. `format` matters only for empty content.
 */
export function withStamp(content: string, stamp: Stamp, format: Format = 'blocks'): string {
  const text = encodeStamp(stamp);
  const bare = withoutStamp(content) || (format === 'blocks' ? EMPTY_BLOCK : '');
  const starts = topLevelBlocks(bare)
    .filter(([start, end]) => canCarry(bare.slice(start, end)))
    .map(([start]) => start);
  const [first, last] = [starts[0], starts.at(-1)];
  if (first !== undefined && last !== undefined && first !== last)
    return onBlock(onBlock(bare, last, text), first, text);
  const spareBlock = block('html', { metadata: { name: SPARE_NAME, blog: text } });
  if (first !== undefined) return `${onBlock(bare, first, text)}\n\n${spareBlock}`;
  if (hasBlocks(bare)) return `${spareBlock}\n\n${bare}\n\n${spareBlock}`;
  return `${onElement(bare, text)}${bare && '\n'}<div data-blog="${text}"></div>`;
}

/** A block without content is often one that WordPress inserted, and may take away again. */
function canCarry(markup: string): boolean {
  const [opening, , json = '{}', slash] = OPENER_AT_START.exec(markup) ?? [];
  return !!opening && !slash && !!parseAttributes(json) && !NO_CARRIER.test(markup);
}

function onBlock(content: string, start: number, text: string): string {
  const [opening = '', name = '', json = '{}'] = OPENER_AT_START.exec(content.slice(start)) ?? [];
  const opener = blockOpener(name, stamped(parseAttributes(json) ?? {}, text));
  return content.slice(0, start) + opener + content.slice(start + opening.length);
}

function onElement(content: string, text: string): string {
  for (const match of content.matchAll(CARRIER)) {
    if (!match[2]) continue;
    const end = match.index + match[0].length;
    return `${content.slice(0, end)} data-blog="${text}"${content.slice(end)}`;
  }
  return content;
}

function stamped(attributes: Attributes, text: string): Attributes {
  const entries = Object.entries(attributes);
  const after = entries.findIndex(([key]) => AFTER_METADATA.test(key));
  const before = Object.fromEntries(after < 0 ? entries : entries.slice(0, after));
  return Object.assign(before, { metadata: {} }, attributes, { metadata: { ...attributes.metadata, blog: text } });
}
