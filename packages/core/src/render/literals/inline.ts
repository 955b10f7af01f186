// Literals inside a paragraph, a row or HTML. Of two that overlap, the one that starts first counts.

import { commentAt } from './comments.ts';
import { formulaAt } from './formulas.ts';
import type { Literal, Prose, Scan } from './literal.ts';
import { anyOf } from './patterns.ts';
import { lineBefore, matchAt } from './ranges.ts';
import { codeTagAt, rawEndAt, tagEndAt } from './tags.ts';

const ATTRIBUTE = String.raw`\s+[a-zA-Z_:][\w.:-]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'=<>\x60]+))?`;
export const HTML_TAG: string = String.raw`<[a-zA-Z][a-zA-Z\d-]*(?:${ATTRIBUTE})*\s*/?>|</[a-zA-Z][a-zA-Z\d-]*\s*>`;

const AUTOLINK = /<[a-zA-Z][a-zA-Z\d+.-]{1,31}:[^\s<>]*>|<[\w.!#$%&'*+/=?^`{|}~-]+@[a-zA-Z\d.-]+>/;
const DESTINATION = String.raw`<[^<>\n]*>|(?!<)(?:[^\s()\\]|\\\S|\\(?!\S)|\([^\s()]*\)){1,2000}`;
const TITLE = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\((?:[^()\\]|\\[^])*\)`;
/** Markup in which a backtick or a dollar opens nothing. A tag or a comment still does, as it goes before parsing. */
const ANGLED = anyOf('y', new RegExp(HTML_TAG), AUTOLINK, /<\?[^<]*?\?>|<![a-zA-Z][^<>]*>/);
const RESOURCE = new RegExp(String.raw`\]\(\s*(?:(?:${DESTINATION})(?:\s+(?:${TITLE}))?\s*)?\)`, 'y');
const LABEL = String.raw`\[(?!\s*\])(?:[^[\]\\]|\\.){1,999}\]`;
const DEFINITIONS = new RegExp(
  String.raw`(?:[ \t>]*${LABEL}:\s*(?:${DESTINATION})(?:\s+(?:${TITLE}))?[ \t]*(?:\n|$)){1,999}`,
  'y',
);
const CODE_ELEMENT = /<(pre|code|script|style|textarea)(?=[\s>])/iy;
const MARK = /[\\`$%{<[\]]/g;

/** Records the literals that start in `prose`, and returns the offset that they reach. */
export function scanProse(scan: Scan, prose: Prose): number {
  const { text } = scan;
  // Patterns run on the block alone, so none can read past its end.
  const source = text.slice(prose.start, prose.end);
  if (!matchAt(MARK, source, 0)[0]) return prose.start;
  const lengthOf = (pattern: RegExp, at: number): number => matchAt(pattern, source, at - prose.start)[0]?.length ?? 0;
  const isMarkdown = prose.kind !== 'html';
  let [at, brackets] = [prose.start, 0];
  let runs: Map<number, number[]> | undefined;
  let markupEnd = at + (prose.kind === 'paragraph' ? lengthOf(DEFINITIONS, at) : 0);
  for (let mark = matchAt(MARK, source, 0)[0]; mark; mark = matchAt(MARK, source, at - prose.start)[0]) {
    const start = prose.start + MARK.lastIndex - 1;
    const inText = start >= markupEnd;
    const limit = prose.kind === 'row' ? cellEnd(scan, start, prose.end) : prose.end;
    let literal: Literal | undefined;
    at = start + 1;
    if (mark === '%' || mark === '{') literal = commentAt(scan, start, limit) ?? tagAt(scan, start);
    else if (!inText) continue;
    else if (mark === '$' || mark === '\\') literal = formulaAt(scan, start, limit);
    else if (mark === '<') literal = htmlAt(scan, start, prose, limit);
    else if (mark === '`' && isMarkdown) {
      at = start + lengthOf(/`+/y, start);
      runs ??= backtickRuns(source, prose.start);
      const ends = runs.get(at - start) ?? [];
      while ((ends.at(-1) ?? Infinity) <= at) ends.pop();
      const end = ends.at(-1);
      if (end && end <= limit)
        literal = { kind: 'code-span', start, end, isOpen: limit === prose.end && ends.length % 2 === 0 };
    }
    if (literal) {
      scan.found.push(literal);
      at = literal.end;
    } else if (mark === '\\' && isMarkdown) at += lengthOf(/[!-/:-@[-`{-~]/y, at);
    else if (mark === '[') brackets++;
    else if (mark === '<' || (mark === ']' && brackets > 0)) {
      if (mark === ']') brackets--;
      const end = start + lengthOf(mark === '<' ? ANGLED : RESOURCE, start);
      if (end <= limit) markupEnd = end;
    }
  }
  return at;
}

/** By length, where each run of backticks ends, the last first. */
function backtickRuns(source: string, offset: number): Map<number, number[]> {
  const runs = new Map<number, number[]>();
  for (const { 0: run, index } of [...source.matchAll(/`+/g)].reverse()) {
    const ends = runs.get(run.length) ?? [];
    runs.set(run.length, ends);
    ends.push(offset + index + run.length);
  }
  return runs;
}

/** Whether a paragraph holds only definitions of links. */
export function isDefinitions({ text }: Scan, { start, end }: Prose): boolean {
  return matchAt(DEFINITIONS, text.slice(start, end), 0)[0]?.length === end - start;
}

function cellEnd({ search }: Scan, from: number, rowEnd: number): number {
  return Math.min(rowEnd, search(String.raw`\|(?<=[^\\](?:\\\\)*\|)`, from)?.start ?? rowEnd);
}

function tagAt(scan: Scan, start: number): Literal | undefined {
  const { text, rawEnd } = scan;
  const end = tagEndAt(scan, start);
  const isShown = (start < rawEnd && end !== rawEnd) || /^\{[{%][<%]?\/\*/.test(text.slice(start, start + 5));
  const code = isShown ? undefined : codeTagAt(scan, start, end);
  if (code || end === undefined) return code;
  if (!isShown) scan.rawEnd = rawEndAt(scan, start) ?? rawEnd;
  return { kind: isShown ? 'shown-tag' : 'tag', start, end };
}

function htmlAt(scan: Scan, start: number, prose: Prose, limit: number): Literal | undefined {
  const { text, search, blocks, stage } = scan;
  if (text.startsWith('<!--', start)) {
    const isInPlace = stage === 'written' || (!prose.isNested && /^ {0,3}$/.test(lineBefore(text, start)));
    const follows = scan.found.at(-1)?.kind === 'block' && scan.found.at(-1)?.end === start;
    const blockEnd = isInPlace || follows ? blocks.get(start) : undefined;
    if (blockEnd) return { kind: 'block', start, end: blockEnd };
    const end = search('-->', start + 2)?.end;
    return end && (end <= limit || (prose.isHtml && stage === 'written'))
      ? { kind: 'html-comment', start, end }
      : undefined;
  }
  const [, name] = matchAt(CODE_ELEMENT, text, start);
  if (!name) return codeTagAt(scan, start, undefined);
  // "Use the <code> tag" opens nothing: in a sentence an element ends with its paragraph, and holds none of its name.
  const next = search(`</${name}>|<${name}[\\s>]`, start + 1);
  const closer = prose.isHtml && !/^code$/i.test(name) ? search(`</${name}>`, start) : next;
  if (!closer || text[closer.start + 1] !== '/') return undefined;
  const isBlock = prose.isHtml || start === prose.start;
  return isBlock || closer.end <= limit ? { kind: 'code-element', start, end: closer.end } : undefined;
}
