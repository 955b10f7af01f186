// The one answer to "is this code, a comment or a formula?". It loads no parser, so a run that renders nothing can ask
// too. find-literals.test.ts holds it to micromark's positions.

import { findBlocks } from '../block-markup.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { scanBlocks } from './blocks.ts';
import type { Literal, Scan, Stage } from './literal.ts';
import { lineBefore, replaceRanges, searchIn } from './ranges.ts';

/** The parts of a text that are not read as Markdown, in order and without overlaps. */
export function findLiterals(text: string, dialect: Dialect = {}, stage: Stage = 'written'): Literal[] {
  const scan: Scan = { text, dialect, stage, found: [], search: searchIn(text), blocks: findBlocks(text), rawEnd: 0 };
  scanBlocks(scan);
  return scan.found;
}

export function isCode({ kind }: Literal): boolean {
  return kind === 'fence' || kind.includes('code');
}

export function withoutCode(text: string): string {
  return replaceRanges(text, findLiterals(text).filter(isCode), () => ' ');
}

/** The lines of a fence or a `code-tag`, without the marks and the indentation of the blocks around it. */
export function codeOf(text: string, { start, content = { start, end: start } }: Literal): string {
  const prefix = new RegExp(`^[ \\t>]{0,${lineBefore(text, start).length}}`, 'gm');
  return text.slice(content.start, content.end).replace(prefix, '');
}
