// Where a body asks for another file's text, and how that text takes the place. `source/includes` reads the files.

import { type Dialect, hasExtension } from '../dialects/dialect.ts';
import { findLiterals } from './find-literals.ts';
import type { Literal } from './literal.ts';
import { LINE_PREFIX, lineBefore, lineEnd, type Range, rangeFinder } from './ranges.ts';

export interface Include extends Range {
  /** `note` is `![[Note]]`, `snippet` is `--8<--`, `code` is `<<<`, and `markdown` is `<!--@include: -->`. */
  kind: 'note' | 'snippet' | 'code' | 'markdown';
  /** As written. */
  source: string;
  /** The file, with whatever chooses a part of it. A block of snippets has one on each line. */
  target: string;
  /** The fence that a snippet stands in. */
  fence?: Literal | undefined;
}

interface Form {
  kind: Include['kind'];
  where: (dialect: Dialect) => boolean;
  pattern: RegExp;
}

const isMkDocs = (dialect: Dialect): boolean => hasExtension(dialect, 'pymdown');
const isVitePress = (dialect: Dialect): boolean => dialect.components === 'vue';
const FORMS: Form[] = [
  { kind: 'note', where: () => true, pattern: /(?<!\\)!\[\[([^[\]|\n]+)(?:\|[^[\]\n]*)?\]\]/g },
  { kind: 'snippet', where: isMkDocs, pattern: /-{1,9}8<-{1,9} +["']([^"'\n]+)["'](?= *$)/gm },
  { kind: 'snippet', where: isMkDocs, pattern: /--8<-- *\n((?:(?!.*8<).*\n){1,50}?)[ \t]*--8<--(?= *$)/gm },
  { kind: 'code', where: isVitePress, pattern: /<<< *(\S.*)/g },
  { kind: 'markdown', where: isVitePress, pattern: /<!-- *@include: *(\S.{0,500}?) *-->/g },
];
const ONLY_PREFIX = new RegExp(`^${LINE_PREFIX}$`);

export function mayInclude(text: string): boolean {
  return /!\[\[|8<-|<<<|@include:/.test(text);
}

/** In order. A snippet also counts in code; nothing counts in a comment. */
export function findIncludes(text: string, dialect: Dialect): Include[] {
  const found = FORMS.filter(({ where }) => where(dialect)).flatMap(({ kind, pattern }) =>
    [...text.matchAll(pattern)].map(({ 0: source, 1: target = '', index: start }) => ({
      ...{ kind, source, start, end: start + source.length },
      target: target.trim(),
    })),
  );
  const literalAt = rangeFinder(found.length > 0 ? findLiterals(text, dialect) : []);
  const counts = ({ kind, start }: Include): boolean => {
    const [literal, before] = [literalAt(start), lineBefore(text, start)];
    // A heading or a table's cell cannot hold blocks.
    if (kind === 'note') return !literal && !/^[ \t>]*(?:\||#{1,6} )/.test(before);
    if (kind === 'markdown') return literal?.kind === 'html-comment' && literal.start === start;
    const isShown = !literal || (kind === 'snippet' && /^(?:fence|indented-code)$/.test(literal.kind));
    return isShown && ONLY_PREFIX.test(before);
  };
  const fenceAt = (offset: number): Literal | undefined =>
    literalAt(offset)?.kind === 'fence' ? literalAt(offset) : undefined;
  return found
    .filter(counts)
    .map((include) => ({ ...include, fence: fenceAt(include.start) }))
    .sort((a, b) => a.start - b.start);
}

/** `included`, indented and quoted like the line of the include. A note is a block of its own, even in a sentence. */
export function placeIncluded(text: string, { kind, start, end }: Include, included: string): string {
  const before = lineBefore(text, start);
  const marks = new RegExp(`^${LINE_PREFIX}`).exec(before)?.[0] ?? '';
  const opensItem = marks === before && /[^\s>]/.test(marks);
  const lead = opensItem ? '' : marks === before ? '\n' : '\n\n';
  const tail = text.slice(end, lineEnd(text, end)).trim() ? '\n\n' : '\n';
  const placed = kind === 'note' ? lead + included + tail : included;
  return placed.replaceAll('\n', `\n${marks.replace(/[^\s>]/g, ' ')}`);
}
