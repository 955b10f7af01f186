import type { Level } from '@blog/shared';
import { countLines } from '../context.ts';
import { findLiterals } from '../literals/find-literals.ts';
import type { Literal } from '../literals/literal.ts';
import type { Range } from '../literals/ranges.ts';
import type { HiddenSource } from '../markdown/hide.ts';
import type { Dialect } from './dialect.ts';

/** Markdown on its way from a dialect to the parser. */
export interface Source {
  text: string;
  /** For each line of `text`, the line of the body that it comes from. */
  lines: number[];
  /** Use `literalsOf`. */
  literals?: Literal[];
}

export interface Edit extends Range {
  text: string;
  /** The body's line for each line of `text`. By default, the lines that it replaces. */
  lines?: number[];
}

/** The first and last line of a stretch of the body that has a meaning only as a whole. */
export type LineSpan = [first: number, last: number];

/** What the steps of one expansion share. */
export interface Expansion {
  spans: LineSpan[];
  hidden: HiddenSource[];
  /** The values of `{{ name }}` and `{name}`: those of the dialect, and those that the body sets. */
  variables: Map<string, string>;
  /** How many characters tags have produced so far. This has a limit. */
  size: number;
  /** `line` is a line of the body. */
  warn: (code: string, text: string, line: number, level?: Level) => void;
}

export function sourceOf(text: string): Source {
  return { text, lines: Array.from({ length: countLines(text) + 1 }, (_, index) => index + 1) };
}

/** Most steps change nothing, and so share one search. */
export function literalsOf(source: Source, dialect: Dialect): Literal[] {
  source.literals ??= findLiterals(source.text, dialect);
  return source.literals;
}

/** A look-up of the index of the line that holds an offset. It is quickest when the offsets rise. */
export function lineIndexer(text: string): (offset: number) => number {
  let [at, index] = [0, 0];
  return (offset) => {
    index += offset >= at ? countLines(text.slice(at, offset)) : -countLines(text.slice(offset, at));
    at = offset;
    return index;
  };
}

/** Applies edits. Of two that overlap, the one that starts first counts. */
export function applyEdits(source: Source, edits: Edit[], spans: LineSpan[]): Source {
  if (edits.length === 0) return source;
  const indexAt = lineIndexer(source.text);
  const lineAt = (index: number): number => source.lines[index] ?? 1;
  const result: Source = { text: '', lines: [lineAt(0)] };
  let at = 0;
  const copyUpTo = (end: number): void => {
    for (let index = indexAt(at), last = indexAt(end); index < last; index++) result.lines.push(lineAt(index + 1));
    result.text += source.text.slice(at, end);
  };
  for (const { start, end, text, lines } of edits.toSorted((a, b) => a.start - b.start)) {
    if (start < at) continue;
    copyUpTo(start);
    const endsLine = end > start && source.text[end - 1] === '\n';
    const [first, last] = [indexAt(start), indexAt(endsLine ? end - 1 : end)];
    for (let index = 1, count = countLines(text); index <= count; index++)
      result.lines.push(lines?.[index] ?? lineAt(Math.min(first + index, last)));
    // What follows a removed line keeps its own number.
    if (endsLine && (text === '' || text.endsWith('\n'))) result.lines[result.lines.length - 1] = lineAt(last + 1);
    spans.push([lineAt(first), lineAt(last)]);
    result.text += text;
    at = end;
  }
  copyUpTo(source.text.length);
  return result;
}

/** Removes a range, and its lines too if they hold nothing else, so that the paragraph or HTML around it stays whole. */
export function removal(text: string, { start, end }: Range): Edit {
  const before = /(?:^|\n)([ \t]*)$/.exec(text.slice(Math.max(0, start - 200), start))?.[1];
  const after = /^[ \t]*\n/.exec(text.slice(end, end + 200))?.[0];
  if (before === undefined || after === undefined) return { start, end, text: '' };
  return { start: start - before.length, end: end + after.length, text: '' };
}
