// Splits Markdown into the prose that a model translates and the markup around it, and joins them again.

import { type Dialect, LINE_PREFIX } from '@blog/core/assist';
import { sentencesOf } from '../markdown/plain-text.ts';
import { type Markup, replaceRanges, scanMarkup } from '../markdown/scan.ts';
import { estimateTokens, firstTokens } from '../model/tokens.ts';

/** A run of prose: a paragraph, a heading, a list item, a table cell or an attribute. */
export interface Segment {
  /** As written, with `⟦1⟧` for the first piece of markup inside it, and so on. */
  source: string;
  /** The same on one line: what the model gets. */
  text: string;
  markup: Piece[][];
  /** It stands inside markup, most often between quotes. */
  isNested: boolean;
  /** The next segment goes on with the same paragraph, with no space between them. */
  runsOn: boolean;
}

/** A string is kept as it is. */
export type Piece = string | Segment;

/** The text between two blank lines. Code, formulas and comments are not split. */
export interface Block {
  /** The blank lines before it. */
  gap: string;
  text: string;
  pieces: Piece[];
}

export const MAX_SEGMENT_TOKENS = 500;
export const PLACEHOLDER: RegExp = /⟦(\d+)⟧/g;
/** While a text is split, markup is replaced with its index: between these marks, or as a boundary. */
const INNER = /\uFDD2(\d+)\uFDD2/g;
const BOUNDARY = /\uFDD3(\d+)\uFDD3/;
const PREFIX = new RegExp(String.raw`^${LINE_PREFIX}(?:\[[ xX]\] +|#{1,6}[ \t]+|: +)?`);
const TABLE_RULE = /^[ \t>]*(?=.*\|)[|:-][-|: \t]+$/m;

export function splitBlocks(text: string, dialect: Dialect, isNested = false): Block[] {
  const found = scanMarkup(text, dialect);
  const masked = replaceRanges(
    text,
    found.map((markup, index) => ({
      ...markup,
      text: markup.isBoundary ? `\uFDD3${index}\uFDD3` : `\uFDD2${index}\uFDD2`,
    })),
  );
  const markupAt = (index: string): Piece[] => markupPieces(text, found[Number(index)] as Markup);
  const parts = masked.trimEnd().split(/((?:^|\n)(?:[ \t]*\n)+)/);
  return parts.flatMap((part, index) => {
    if (index % 2 === 1 || part === '') return [];
    const pieces = splitRuns(part, dialect).flatMap((run, place): Piece[] =>
      place % 2 === 1
        ? splitLong(run).flatMap((each, at, all) => toSegment(each, markupAt, isNested, at < all.length - 1))
        : run.split(/[\uFDD2\uFDD3](\d+)[\uFDD2\uFDD3]/).flatMap((each, at) => (at % 2 === 1 ? markupAt(each) : each)),
    );
    return { gap: parts[index - 1] ?? '', text: fill(pieces), pieces };
  });
}

export function piecesOf(blocks: Block[]): Piece[] {
  return blocks.flatMap(({ gap, pieces }) => [gap, ...pieces]);
}

/** A text that is not a body, such as a title. */
export function splitText(text: string, isNested = false): Piece[] {
  return [...piecesOf(splitBlocks(text, {}, isNested)), text.slice(text.trimEnd().length)];
}

function markupPieces(text: string, { start, end, texts }: Markup): Piece[] {
  const pieces = texts.flatMap((range, index) => [
    text.slice(texts[index - 1]?.end ?? start, range.start),
    ...splitText(text.slice(range.start, range.end), true),
  ]);
  return [...pieces, text.slice(texts.at(-1)?.end ?? start, end)];
}

/** Cuts a block into what is kept and what is prose, by turns. The wrapped lines of a paragraph stay together. */
function splitRuns(block: string, { breaks }: Dialect): string[] {
  const isTable = TABLE_RULE.test(block);
  const runs = [''];
  const keep = (text: string): void => void runs.push(runs.pop() + text);
  let mayWrap = false;
  for (const line of block.split(/(?<=\n)/)) {
    const [prefix = ''] = PREFIX.exec(line) ?? [];
    const [ending = ''] = /(?:(?<![ \t])[ \t]+#+)?(?<![ \t])[ \t]*\\?\n?$/.exec(line.slice(prefix.length)) ?? [];
    const content = line.slice(prefix.length, line.length - ending.length);
    // The title of a callout follows its kind, and ends with its line.
    const isQuote = prefix.includes('>');
    const isRow = isTable || content.startsWith('|');
    const standsAlone = isRow || prefix.includes('#') || /^\[?!\[.*\)(?:\uFDD2\d+\uFDD2)*$/.test(content);
    const cells = content.split(isRow ? /(\uFDD3\d+\uFDD3|(?<!\\)\|)/ : /(\uFDD3\d+\uFDD3)/);
    keep(prefix);
    for (const [index, cell] of cells.entries()) {
      if (!isProse(cell)) keep(cell);
      else if (index === 0 && mayWrap && !standsAlone && /^[ \t>]*$/.test(prefix)) {
        const gap = runs.pop();
        runs.push(`${runs.pop()}${gap}${cell.trimEnd()}`, cell.slice(cell.trimEnd().length));
      } else {
        keep(cell.slice(0, cell.length - cell.trimStart().length));
        runs.push(cell.trim(), cell.slice(cell.trimEnd().length));
      }
    }
    keep(ending);
    mayWrap =
      !breaks &&
      !standsAlone &&
      /^ ?\n$/.test(ending) &&
      isProse(cells.at(-1) ?? '') &&
      !(isQuote && cells[0] === '' && cells.length > 1);
  }
  return runs;
}

function isProse(text: string): boolean {
  return /\p{L}/u.test(text) && !BOUNDARY.test(text);
}

/** Cuts prose that is too long for one request: between sentences, outside links and emphasis if it can. */
function splitLong(text: string): string[] {
  const parts: string[] = [];
  let rest = text;
  while (estimateTokens(rest) > MAX_SEGMENT_TOKENS) {
    const head = firstTokens(rest, MAX_SEGMENT_TOKENS);
    const isClosed = (start: string): boolean =>
      ['**', '*', '\uFDD2'].every((mark) => start.split(mark).length % 2 === 1) &&
      !/\[[^\]]*$|\]\(?$/.test(start) &&
      !/^[)\]]/.test(rest.slice(start.length));
    const starts = (units: string[]): string[] => units.slice(1).map((_, index) => units.slice(0, index + 1).join(''));
    const cut =
      starts(sentencesOf(head.replaceAll('\n', ' '))).findLast(isClosed) ??
      starts(head.split(/(?<=[\s、，])/)).findLast(isClosed) ??
      head.replace(/(?:\uFDD2\d*)+$/, '');
    parts.push(rest.slice(0, cut.length || head.length));
    rest = rest.slice(cut.length || head.length);
  }
  return [...parts, rest];
}

function toSegment(run: string, markupAt: (index: string) => Piece[], isNested: boolean, goesOn: boolean): Piece[] {
  const markup: Piece[][] = [];
  const [, before = '', prose = '', after = ''] = /^((?:\s[\s>]*)?)(.*?)(\s*)$/s.exec(run) ?? [];
  const source = prose.replace(INNER, (_, index: string) => `⟦${markup.push(markupAt(index))}⟧`);
  const text = source.replace(/[ \t]*\n[ \t>]*/g, ' ');
  return [before, { source, text, markup, isNested, runsOn: goesOn && after === '' }, after];
}

/** Every segment, those inside markup too. */
export function segmentsOf(pieces: Piece[]): Segment[] {
  return pieces.flatMap((piece) => (typeof piece === 'string' ? [] : [piece, ...segmentsOf(piece.markup.flat())]));
}

/** Joins pieces. A segment for which `textOf` gives nothing stays as it was written. */
export function fill(pieces: Piece[], textOf: (segment: Segment) => string | undefined = () => undefined): string {
  return pieces
    .map((piece) => {
      if (typeof piece === 'string') return piece;
      return (textOf(piece) ?? piece.source).replace(PLACEHOLDER, (_, number: string) =>
        fill(piece.markup[Number(number) - 1] ?? [], textOf),
      );
    })
    .join('');
}

/** Turns `[text]` and `[text][]` into `[text][text]`, so that the link still finds its definition once it is translated. */
export function labelShortcuts(body: string, dialect: Dialect): string {
  const labels = new Set([...body.matchAll(/^ {0,3}\[([^\]\n^]+)\]:/gm)].map(([, label = '']) => label.toLowerCase()));
  if (labels.size === 0) return body;
  const markup = scanMarkup(body, dialect);
  return body.replace(/(?<![\]\\[])\[([^[\]]{1,999})\](?:\[\]|(?![([]))/g, (all, text: string, at: number) => {
    const label = text.replace(/\s*\n[\s>]*/g, ' ');
    // A label of one word looks like a shortcode, and is then markup by itself.
    const isInside = markup.some(({ start, end }) => start <= at && at < end && end - start > all.length);
    return labels.has(label.toLowerCase()) && !isInside ? `[${text}][${label}]` : all;
  });
}
