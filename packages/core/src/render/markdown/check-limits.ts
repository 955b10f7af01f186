import { BlogError } from '@blog/shared';
import { countLines } from '../context.ts';
import { LIMITS, tooDeep, tooLarge } from '../limits.ts';
import type { Literal } from '../literals/literal.ts';
import { replaceRanges } from '../literals/ranges.ts';

const CONTAINER = String.raw`[ \t]{0,4}(?:>|[-+*][ \t]|\d{1,9}[.)][ \t]|\[\^[^\s\]]{1,99}\]:)`;
const DEEP_LINE = new RegExp(
  `^(?:${CONTAINER}){${LIMITS.containers + 1}}|^(?: {2}|\\t){${2 * LIMITS.containers}}${CONTAINER}`,
);
const ITEM_OR_HEADING = /^[ \t>]*(?:(?:[-+*]|1[.)])[ \t]+\S|#{1,6} )/;
const NUMBERED = /^[ \t>]*\d{1,9}[.)][ \t]/;
const TABLE_RULE = /^[ \t>]*\|? ?:?-+:? ?\|[-|: \t]*$/;
const HTML_BLOCK = /^ {0,3}<(?:div|table|script|style|pre|figure|details|section|[uod]l|p|!--|svg[^<>]*>$)(?![a-z])/i;
const MARK = /[*~[\]<`]|(?<![a-z\d])_|_(?![a-z\d])/gi;
const OTHER_MARK = /[&\\!]/g;
/** After a blank line, such a line starts a new top-level block: it is not indented and is no list item. */
const TOP_LEVEL = /^(?![-+*](?:\s|$)|\d{1,9}[.)](?:\s|$))\S/;
/** A paragraph with fewer markup characters than this is parsed in linear time. */
const FEW_MARKS = 300;

/**
 * Rejects input that would take the parser minutes: its time is quadratic in nesting depth and in markup characters per
 * paragraph.
 */
export function checkLimits(text: string, literals: Literal[]): void {
  checkLength(text);
  const unparsed = literals.filter(({ kind }) => kind === 'fence' || kind === 'block');
  const prose = replaceRanges(text, unparsed, ({ start, end }) => '\n'.repeat(countLines(text.slice(start, end))));
  let [work, blockMarks, marks] = [0, 0, 0];
  let run: 'none' | 'text' | 'list' | 'table' | 'unparsed' = 'none';
  for (const [index, source] of prose.split('\n').entries()) {
    if (DEEP_LINE.test(source)) throw tooDeep('quotes or lists are', LIMITS.containers, index + 1);
    if (!/[^ \t]/.test(source)) {
      run = 'none';
      continue;
    }
    const startsItem: boolean = ITEM_OR_HEADING.test(source) || (run !== 'text' && NUMBERED.test(source));
    if (run === 'none' || run === 'table' || startsItem) marks = 0;
    if (run === 'none' && TOP_LEVEL.test(source)) blockMarks = 0;
    if (run === 'none') run = HTML_BLOCK.test(source) ? 'unparsed' : startsItem ? 'list' : 'text';
    if (run === 'unparsed') continue;
    if (TABLE_RULE.test(source)) run = 'table';
    const before = marks;
    marks += source.match(MARK)?.length ?? 0;
    if (marks > FEW_MARKS) work += marks ** 2 - before ** 2;
    if (marks > LIMITS.marks || work > 4 * LIMITS.marks ** 2) throw tooManyMarks(index + 1);
    blockMarks += marks - before + (source.match(OTHER_MARK)?.length ?? 0);
    if (blockMarks > LIMITS.blockMarks)
      throw tooLarge('this list, table, quote or paragraph', LIMITS.blockMarks, 'markup characters', index + 1);
  }
}

export function checkLength(body: string): void {
  if (countLines(body) >= LIMITS.lines) throw tooLarge('the post', LIMITS.lines, 'lines', 1);
}

function tooManyMarks(line: number): BlogError {
  const text =
    `too many of the marks * _ ~ [ ] < \` stand together here; one paragraph may hold ${LIMITS.marks.toLocaleString('en')}. ` +
    'Split the text with blank lines, or put it in a fenced code block.';
  return new BlogError('too-deep', text, line);
}
