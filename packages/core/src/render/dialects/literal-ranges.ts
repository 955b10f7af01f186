import { findBlocks } from '../block-markup.ts';

/** Offsets in a text. `end` is not included. */
export interface Range {
  start: number;
  end: number;
}

export interface LiteralRange extends Range {
  kind: 'fence' | 'code' | 'math' | 'comment' | 'raw' | 'block';
}

/** What may stand before a block on its line: indentation, and the marks of quotes and lists. */
export const LINE_PREFIX: string = String.raw`(?:[ \t>]|[-+*][ \t]|\d{1,9}[.)][ \t]){0,400}`;

const OPENING = new RegExp(
  [
    String.raw`^(?<prefix>${LINE_PREFIX})(?<fence>\x60{3,}(?=[^\x60\n]*$)|~{3,})`,
    String.raw`\\[\\\x60$<]`,
    String.raw`(?<ticks>\x60+)`,
    String.raw`(?<dollars>\$\$?)`,
    '<!--',
    String.raw`<(?<element>pre|code|script|style|textarea)(?=[\s>])`,
    String.raw`\{%-?\s*(?<liquid>raw|highlight)\b[^{}]{0,200}%\}`,
    String.raw`\{\{[<%]\s*(?<hugo>highlight)\b`,
  ].join('|'),
  'gm',
);
const INLINE_MATH = /(?<![A-Za-z\d])\$(?!\s)(?:[^$\n\\`<]|<(?![/A-Z])|\\.){1,1000}\$(?![A-Za-z\d{])/y;
const BLANK_LINE = /\n[ \t>]*\n/;

/**
 * The parts of a body in which no dialect has syntax, in order: code, formulas, HTML comments, `raw` pairs and
 * hand-written blocks. A fence counts at any indentation, since it may stand in a container that is not yet known.
 */
export function literalRanges(text: string): LiteralRange[] {
  const ranges: LiteralRange[] = [];
  const blocks = findBlocks(text);
  const endOf = closerSearch(text);
  const opening = new RegExp(OPENING);
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const { prefix = '', fence, ticks, dollars, element, liquid, hugo } = match.groups ?? {};
    const [start, from] = [match.index + prefix.length, opening.lastIndex];
    let found: [LiteralRange['kind'], number | undefined] | undefined;
    if (fence) found = ['fence', fenceEnd(text, from, fence, prefix)];
    else if (ticks) found = ['code', inParagraph(text, from, endOf(`(?<!\`)${ticks}(?!\`)`, from))];
    else if (dollars) found = ['math', mathEnd(text, start, dollars, endOf)];
    else if (element) found = ['code', endOf(`</${element}>`, from)];
    else if (liquid) found = ['raw', endOf(String.raw`\{%-?\s*end${liquid}\s*-?%\}`, from)];
    else if (hugo) found = ['raw', endOf(String.raw`\{\{[<%]\s*/\s*highlight\s*[>%]\}\}`, from)];
    else if (blocks.has(start)) found = ['block', blocks.get(start)];
    else if (match[0] === '<!--') found = ['comment', endOf('-->', start + 2)];
    if (found?.[1] === undefined) continue;
    ranges.push({ kind: found[0], start, end: found[1] });
    opening.lastIndex = found[1];
  }
  return ranges;
}

type CloserSearch = (pattern: string, from: number) => number | undefined;

/** Finds the end of a pattern's next match. It remembers each answer, so many openers without a closer cost one search. */
export function closerSearch(text: string): CloserSearch {
  const known = new Map<string, Range | undefined>();
  return (pattern, from) => {
    const last = known.get(pattern);
    if (known.has(pattern) && (!last || last.start >= from)) return last?.end;
    const search = new RegExp(pattern, 'g');
    search.lastIndex = from;
    const match = search.exec(text);
    known.set(pattern, match ? { start: match.index, end: search.lastIndex } : undefined);
    return match ? search.lastIndex : undefined;
  };
}

function inParagraph(text: string, from: number, end: number | undefined): number | undefined {
  if (end === undefined || end - from > 20_000) return undefined;
  return /\n[ \t>]*(?:\n|```)/.test(text.slice(from, end)) ? undefined : end;
}

function mathEnd(text: string, start: number, dollars: string, endOf: CloserSearch): number | undefined {
  if (dollars === '$') {
    INLINE_MATH.lastIndex = start;
    const formula = INLINE_MATH.exec(text)?.[0];
    // Two prices with a tag between them are no formula.
    return formula && !/\{%|\{\{[<% ]|\{\/\*|%%/.test(formula) ? INLINE_MATH.lastIndex : undefined;
  }
  const end = endOf(String.raw`\$\$`, start + 2);
  if (end === undefined || end - start > 20_000) return undefined;
  const formula = text.slice(start, end);
  return !BLANK_LINE.test(formula) || (/^\$\$[ \t]*\n/.test(formula) && !formula.includes('`')) ? end : undefined;
}

/** A fence ends at its closing line. One in a quote or list item also ends with that. */
function fenceEnd(text: string, from: number, fence: string, prefix: string): number {
  let end = lineEnd(text, from);
  while (end < text.length) {
    const line = text.slice(end + 1, lineEnd(text, end + 1));
    const [, indent = '', marks] = /^([ \t>]*)([`~]+)[ \t]*$/.exec(line) ?? [];
    if (marks?.startsWith(fence) && indent.length < prefix.length + 4) return end + line.length + 1;
    if (prefix.includes('>') ? !/^[ \t]*>/.test(line) : /\S|^ {4}/.test(prefix) && /^\S/.test(line)) break;
    end += line.length + 1;
  }
  return end;
}

export function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end === -1 ? text.length : end;
}

/** A look-up of the range that holds an offset. `ranges` are in order and do not overlap. */
export function rangeFinder<Found extends Range>(ranges: Found[]): (offset: number) => Found | undefined {
  return (offset) => {
    let [low, high] = [0, ranges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ranges[middle]?.end ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    const range = ranges[low];
    return range && range.start <= offset ? range : undefined;
  };
}

/** The lines that Markdown shows as code because they are indented, outside lists. */
export function indentedCode(text: string): Range[] {
  const ranges: Range[] = [];
  let [at, inList, mayStart] = [0, false, true];
  for (const line of /^(?: {4}|\t)/m.test(text) ? text.split('\n') : []) {
    const isCode: boolean = mayStart && !inList && /^(?: {4}| {0,3}\t)/.test(line);
    if (isCode) ranges.push({ start: at, end: at + line.length });
    else if (/^[ \t>]*(?:[-+*]|\d{1,9}[.)]|\[\^\S+\]:|[!?]{3}\+?|===|:)[ \t]/.test(line)) inList = true;
    else if (mayStart && /^[^\s>]/.test(line)) inList = false;
    mayStart = isCode || line.trim() === '';
    at += line.length + 1;
  }
  return ranges;
}
