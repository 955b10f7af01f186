import type { ElementContent } from 'hast';
import { blockName, findBlocks, hasBlocks } from '../../render/block-markup.ts';
import { parseHtml } from '../../render/html/parse.ts';
import { stringify } from '../../render/html/stringify.ts';
import { needsClosing, tokenize } from '../../render/html/tokens.ts';
import { isBlank, isBlock } from '../../render/html/tree.ts';
import { LITERAL_BRACKET } from '../../render/placeholders.ts';
import { withoutAids } from '../../render/reading/aids.ts';
import { withParagraphs } from './autop.ts';
import { closesLater, splitIrregular } from './irregular.ts';
import { findLiterals, maskCode, unmaskCode } from './literals.ts';

/** One top-level block of a post's content, or one top-level stretch of HTML outside any block. */
export interface Chunk {
  /** The block's name; absent for HTML outside any block. */
  name?: string;
  source: string;
  /** A part of a classic post that has to come back byte for byte. */
  literal?: true;
}

export function isClassic(content: string): boolean {
  return !hasBlocks(content);
}

export function splitContent(content: string): Chunk[] {
  return isClassic(content) ? classicChunks(content) : splitBlocks(content);
}

export function splitBlocks(content: string): Chunk[] {
  const chunks: Chunk[] = [];
  let at = 0;
  for (const [start, end] of [...findBlocks(content)].sort(([a], [b]) => a - b)) {
    if (start < at) continue;
    const source = content.slice(start, end);
    chunks.push(...looseChunks(content.slice(at, start)), { name: blockName(source), source });
    at = end;
  }
  return [...chunks, ...looseChunks(content.slice(at))];
}

/**
 * Parses HTML, without our reading aids. An escaped `[` becomes a placeholder, so that it stays different from a `[`
 * that starts a shortcode.
 */
export function parseContent(html: string): ElementContent[] {
  const nodes = parseHtml(html.replace(/<span>\[<\/span>|&(?:#0*91|#x0*5b|lsqb|lbrack);/gi, LITERAL_BRACKET), 1);
  if (/data-caption/i.test(html)) nodes.forEach(renameCaptionAttribute);
  return withoutAids(nodes);
}

/** `dataCaption` stands for a `[caption]` in our trees. An attribute of that name shows nothing, so it must not compare equal. */
function renameCaptionAttribute(node: ElementContent): void {
  if (node.type !== 'element') return;
  const { dataCaption, ...others } = node.properties;
  if (dataCaption !== undefined) node.properties = { ...others, 'data-caption': dataCaption };
  node.children.forEach(renameCaptionAttribute);
}

/** Unlike `trim`, it keeps a no-break space, which takes up a line. */
function withoutOuterSpace(html: string): string {
  return html.replace(/^[ \t\n]+|(?<![ \t\n])[ \t\n]+$/g, '');
}

/** How many more elements `html` opens than it closes. */
export function openElements(html: string): number {
  const counted = tokenize(html).filter(({ name }) => !/^(?:p|li|t[rdh]|d[dt])$/.test(name));
  return counted.filter(needsClosing).length - counted.filter(({ kind }) => kind === 'close').length;
}

function classicChunks(content: string): Chunk[] {
  const chunks: Chunk[] = [];
  const hidden: string[] = [];
  const addText = (html: string): void => {
    for (const { source: stretch, isIrregular } of splitIrregular(html)) {
      const source = unmaskCode(stretch, hidden);
      if (isIrregular) chunks.push({ source: withoutOuterSpace(source), literal: true });
      else chunks.push(...looseChunks(withParagraphs(`\n${source}`)));
    }
  };
  let at = 0;
  for (const { start, end } of findLiterals(content)) {
    const source = content.slice(start, end);
    const hasOwnLines =
      /(?:^|\n)[ \t]*$/.test(content.slice(Math.max(0, start - 99), start)) &&
      /^[ \t]*(?:\n|$)/.test(content.slice(end, end + 99));
    if (!hasOwnLines && !source.startsWith('<')) continue;
    const before = maskCode(content.slice(at, start), hidden);
    if (closesLater(before, () => maskCode(content.slice(end), []))) continue;
    addText(before);
    chunks.push({ source, literal: true });
    at = end;
  }
  addText(`${maskCode(content.slice(at), hidden)}\n`);
  return chunks;
}

function looseChunks(html: string): Chunk[] {
  if (!html.trim()) return [];
  const runs: ElementContent[][] = [[]];
  for (const node of parseContent(html)) {
    if (isBlock(node) || node.type === 'comment') runs.push([node], []);
    else runs.at(-1)?.push(node);
  }
  return runs.filter((run) => !run.every(isBlank)).map((run) => ({ source: stringify(run, 'entity').trim() }));
}
