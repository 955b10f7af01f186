import MarkdownIt, { type Token } from 'markdown-it';
import type { AlignType, Heading, Nodes, Parent, RootContent } from 'mdast';
import { LIMITS } from '../limits.ts';
import { mayHaveSpans } from './inline-syntax.ts';

/** A top-level block, and its lines: counted from 0, `end` being the first line after it. */
export interface PlainBlock {
  start: number;
  end: number;
  node: RootContent;
}

// Definitions stay paragraphs and addresses stay as written, because remark deals with both.
const reader = new MarkdownIt({ html: true }).disable('reference');
reader.normalizeLink = (url: string): string => url;
reader.validateLink = (): boolean => true;

const DEEPEST = 20;
/** Strikethrough and our own marks; and odd white space, runs of emphasis and empty containers, on which parsers differ. */
const UNUSUAL =
  /~~|[\uFDD0-\uFDD3]|[^\S \n]|[*_]{3}|\*_|_\*|\\_|(?:^|\n)[ >]*(?:[-+*]|\d+[.)]) *(?:\n|$)|(?:^|\n)[ >]+$/;
/** Beside these, emphasis has rules of its own. */
const WIDE = /[\u1100-\u1FFF\u2030-\uFFFF]/;

/**
 * The blocks that use none of our dialect, read by markdown-it, which is several times as fast as remark's parser.
 * Each has the node that remark would give; whatever might come out otherwise is left out.
 */
export function plainBlocks(text: string, lines: string[]): PlainBlock[] {
  const tokens = reader.parse(text, {});
  const blocks: PlainBlock[] = [];
  let first = 0;
  for (const [index, token] of tokens.entries()) {
    if (token.level > 0 || token.nesting > 0) continue;
    const own = tokens.slice(first, index + 1);
    // markdown-it ends a list at an empty item, where remark goes on.
    const followsList = token.type.endsWith('list_close') && tokens[first - 1]?.type === token.type;
    first = index + 1;
    let [start, end] = own[0]?.map ?? [0, 0];
    while (end > start && !lines[end - 1]) end--;
    if (followsList || lines[start - 1] || lines[end] || lines[start]?.startsWith(' ')) continue;
    const source = lines.slice(start, end);
    const node = token.type === 'fence' ? fenceOf(token, source) : isPlain(own, source) && treeOf(own);
    if (node) blocks.push({ start, end, node: { ...node, position: at(start, end - 1) } });
  }
  return blocks;
}

function fenceOf({ info, markup, content }: Token, source: string[]): RootContent | undefined {
  if (source.length < 2 || source.at(-1) !== markup || !/^[\w+#.-]*$/.test(info) || content.includes('\r'))
    return undefined;
  return { type: 'code', lang: info || null, meta: null, value: content.slice(0, -1) };
}

function isPlain(tokens: Token[], source: string[]): boolean {
  if (source.length > LIMITS.blockLines) return false;
  const text = source.join('\n');
  if (UNUSUAL.test(text) || mayHaveSpans(text) || (WIDE.test(text) && /[*_]/.test(text))) return false;
  const has = (type: string): boolean => tokens.some((token) => token.type === type);
  // A blank line makes a list loose, and markdown-it does not say for which items.
  if (has('list_item_open') && /^[ >]*$/m.test(text)) return false;
  if (!has('table_open')) return !/^[ >]*[|:-][ |:-]*$/m.test(text);
  // markdown-it drops the cells that a row has too many.
  const cells = new Set(source.map((line) => (/^\|[^\\]+\|$/.test(line) ? line.split('|').length : 0)));
  return cells.size === 1 && !cells.has(0);
}

function treeOf(tokens: Token[]): RootContent | undefined {
  const root: Parent = { type: 'root', children: [] };
  const open: Parent[] = [root];
  let line = 0;
  const add = (token: Token): boolean => {
    const parent = open.at(-1) as Parent;
    line = token.map?.[0] ?? line;
    if (token.type === 'inline') {
      const last = line + token.content.split('\n').length - 1;
      // A line break inside a code span or an address would put the lines after it off.
      return (token.children ?? []).every(add) && line === last;
    }
    if (token.tag === 'thead' || token.tag === 'tbody') return true;
    if (token.nesting < 0) return !!open.pop();
    const node = open.length < DEEPEST ? nodeOf(token, tokens) : undefined;
    if (!node) return false;
    const before = parent.children.at(-1);
    if (node.type === 'text' && before?.type === 'text') before.value += node.value;
    else if (node.type !== 'text' || node.value)
      parent.children.push(Object.assign(node, { position: at(line, line) }) as RootContent);
    if (token.nesting > 0) open.push(node as Parent);
    if (token.type.endsWith('break')) line++;
    return true;
  };
  return tokens.every(add) ? root.children[0] : undefined;
}

function nodeOf(token: Token, block: Token[]): Nodes | undefined {
  const attribute = (name: string): string => String(token.attrGet(name) ?? '');
  switch (token.type) {
    case 'text':
      // A bracket may be a reference, a footnote or a task; a stray star may pair up otherwise.
      return /[[\]<*]/.test(token.content) ? undefined : { type: 'text', value: token.content };
    case 'softbreak':
      return { type: 'text', value: '\n' };
    case 'hardbreak':
      return { type: 'break' };
    case 'code_inline':
      return token.content.trim() ? { type: 'inlineCode', value: token.content } : undefined;
    case 'em_open':
      return { type: 'emphasis', children: [] };
    case 'strong_open':
      return { type: 'strong', children: [] };
    case 'link_open':
      return token.markup
        ? undefined
        : { type: 'link', title: attribute('title') || null, url: attribute('href'), children: [] };
    case 'image':
      if (/[[\]<*_`\\&\n]/.test(token.content)) return undefined;
      return { type: 'image', title: attribute('title') || null, url: attribute('src'), alt: token.content };
    case 'paragraph_open':
      return { type: 'paragraph', children: [] };
    case 'heading_open':
      return { type: 'heading', depth: Number(token.tag[1]) as Heading['depth'], children: [] };
    case 'blockquote_open':
      return { type: 'blockquote', children: [] };
    case 'bullet_list_open':
      return { type: 'list', ordered: false, start: null, spread: false, children: [] };
    case 'ordered_list_open':
      return { type: 'list', ordered: true, start: Number(attribute('start') || 1), spread: false, children: [] };
    case 'list_item_open':
      return { type: 'listItem', spread: false, checked: null, children: [] };
    case 'table_open':
      return { type: 'table', align: block.filter(({ type }) => type === 'th_open').map(alignOf), children: [] };
    case 'tr_open':
      return { type: 'tableRow', children: [] };
    case 'th_open':
    case 'td_open':
      return { type: 'tableCell', children: [] };
    default:
      return undefined;
  }
}

function alignOf(cell: Token): AlignType {
  return (String(cell.attrGet('style') ?? '').split(':')[1] as AlignType | undefined) ?? null;
}

function at(first: number, last: number): NonNullable<Nodes['position']> {
  return { start: { line: first + 1, column: 1 }, end: { line: last + 1, column: 1 } };
}
