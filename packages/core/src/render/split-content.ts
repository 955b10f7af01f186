import { findBlocks } from './block-markup.ts';

// Stamps hold a hash for each part that this file finds: a change here is a new version of the stamp's format.

const BLOCK_LEVEL =
  /^(?:p|h[1-6]|[uod]l|div|blockquote|pre|table|figure|details|section|article|aside|nav|header|footer|form|fieldset|address|center|script|style)$/;
/** A comment, a tag (its slash and name), or a blank line. */
const TOKEN = /<!--[\s\S]*?(?:-->|$)|<(\/?)([a-z][a-z\d-]*)(?=[\s/>])[^<>]*>|\n[ \t]*\n/gi;

/** The start and end offsets of a content's top-level blocks, in order. */
export function topLevelBlocks(content: string): Array<[start: number, end: number]> {
  const ranges: Array<[number, number]> = [];
  for (const range of [...findBlocks(content)].sort(([a], [b]) => a - b)) {
    if (range[0] >= (ranges.at(-1)?.[1] ?? 0)) ranges.push(range);
  }
  return ranges;
}

/** A content's top-level parts: its blocks, and outside those its paragraphs and block-level elements. */
export function splitContent(content: string): string[] {
  const parts: string[][] = [];
  let at = 0;
  for (const [start, end] of topLevelBlocks(content)) {
    parts.push(splitHtml(content.slice(at, start)), [content.slice(start, end)]);
    at = end;
  }
  return [...parts, splitHtml(content.slice(at))].flat();
}

/** The result is the same whether paragraphs have `<p>` or, as the Classic Editor saves them, only blank lines. */
function splitHtml(html: string): string[] {
  if (!html.trim()) return [];
  const cuts = [0];
  let open = '';
  let depth = 0;
  for (const { 0: token, 1: slash, 2: tag, index } of html.matchAll(TOKEN)) {
    const name = tag?.toLowerCase() ?? '';
    const end = index + token.length;
    const startsBlock = !slash && (name === 'hr' || BLOCK_LEVEL.test(name));
    // A paragraph needs no closing tag. A script may stand inside one.
    if (open === 'p' && startsBlock && name !== 'script' && name !== 'style') depth = 0;
    if (depth > 0) {
      if (name === open) depth += slash ? -1 : 1;
      if (depth === 0) cuts.push(end);
      continue;
    }
    const startsPart = (): boolean => !html.slice(cuts.at(-1), index).trim();
    if (name === 'hr' || token.startsWith('\n')) cuts.push(index, end);
    else if (!name && startsPart() && /^[ \t]*(?:\n|$)/.test(html.slice(end, end + 20))) cuts.push(end);
    else if (startsBlock && (!/^(?:script|style)$/.test(name) || startsPart())) {
      cuts.push(index);
      [open, depth] = [name, 1];
    }
  }
  return cuts.map((start, index) => html.slice(start, cuts[index + 1]).trim()).filter(Boolean);
}
