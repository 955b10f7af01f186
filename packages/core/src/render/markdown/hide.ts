import type { ElementContent } from 'hast';
import { type Context, countLines } from '../context.ts';
import { type Dialect, hasExtension } from '../dialects/dialect.ts';
import { lineIndexer } from '../dialects/edits.ts';
import { isCode } from '../literals/find-literals.ts';
import { FENCED_MATH } from '../literals/formulas.ts';
import type { Literal } from '../literals/literal.ts';
import { lineBefore, matchAt, replaceRanges } from '../literals/ranges.ts';
import { HIDDEN_END, HIDDEN_START } from '../placeholders.ts';

/** Source that the Markdown parser must not see. Each of its lines gets a placeholder, so line numbers stay right. */
export interface HiddenSource {
  /** `nodes` has a `build`. `continuation` is a further line of the entry before it. */
  kind: 'block' | 'tag' | 'shown-tag' | 'formula' | 'nodes' | 'continuation';
  /** The source that this placeholder replaces: one line, or a whole hand-written block. */
  source: string;
  /** The source of all lines, without the `>` of the block quotes around it. */
  whole: string;
  line: number;
  build?: BuildNodes;
}

export type BuildNodes = (context: Context, line: number) => ElementContent[];

export const PLACEHOLDER: RegExp = /\uFDD0\d+\uFDD1/g;
const RAW_TAG = /\{%-?\s*(end)?raw\s*-?%\}/g;
/** Hugo and Zola show `{{< x >}}` for a tag that is commented out like this, in code too. */
const COMMENTED_TAG = /(\{\{[<%]|\{%|\{\{(?=\/\*\s*\w+\())\/\*([^\n]{0,1000}?)\*\/([>%]?\}\}|%\})/g;
const SHORT_TAG = /\{\{[^{}\n]{1,500}\}\}|\{%[^{}\n]{1,500}%\}/g;

/** Adds an entry to `hidden`, and gives the text that stands for it. */
export function placeholder(hidden: HiddenSource[], entry: HiddenSource): string {
  return `${HIDDEN_START}${hidden.push(entry) - 1}${HIDDEN_END}`;
}

/** Replaces hand-written blocks, template tags and formulas of several lines with placeholders. */
export function hide(text: string, literals: Literal[], hidden: HiddenSource[], dialect: Dialect): string {
  const indexAt = lineIndexer(text);
  for (const { 0: found, index } of text.matchAll(PLACEHOLDER))
    Object.assign(hiddenSourceOf(hidden, found) ?? {}, { line: indexAt(index) + 1 });

  let inRaw = false;
  return replaceRanges(text, joinBlocks(literals), (literal) => {
    const { kind, start, end } = literal;
    const source = text.slice(start, end);
    const add = (as: HiddenSource['kind'], part: string, whole = part): string =>
      placeholder(hidden, { kind: as, source: part, whole, line: indexAt(start) + 1 });
    const byLines = (as: HiddenSource['kind'], shown: string): string => {
      const isQuoted = shown.includes('\n') && /^[ \t]*>/.test(lineBefore(text, start));
      const [first = '', ...rest] = shown.split(isQuoted ? /(\n[ \t>]*)/ : /(\n[ \t]*)/);
      const whole = [first, ...rest.filter((_, index) => index % 2 === 1)].join('\n');
      const further = rest.map((part, index) => (index % 2 === 0 || part === '' ? part : add('continuation', part)));
      return add(as, first, whole) + further.join('');
    };

    if (kind === 'block') return `<!--${add(kind, source)}${'\n'.repeat(countLines(source))}-->`;
    if (kind === 'formula')
      return source.includes('\n') && !matchAt(FENCED_MATH, text, start)[0] ? byLines(kind, source) : source;
    if (kind === 'shown-tag') return byLines(kind, source.replace(COMMENTED_TAG, '$1$2$3'));
    if (kind === 'tag') {
      const [raw, isEnd] = matchAt(new RegExp(RAW_TAG, 'y'), source, 0);
      if (raw) inRaw = !isEnd;
      return raw ? '' : byLines(kind, source);
    }
    if (!/\{[{%]/.test(source) || !(isCode(literal) || kind === 'html-comment')) return source;
    const code = inRaw ? source : shownCode(source, dialect, () => add('continuation', ''));
    // The parser reads Markdown inside an element in a sentence.
    return kind === 'code-element' ? code.replace(SHORT_TAG, (tag) => add('shown-tag', tag)) : code;
  });
}

/** Hand-written blocks with nothing between them stay so. */
function joinBlocks(literals: Literal[]): Literal[] {
  const joined: Literal[] = [];
  for (const literal of literals) {
    const last = joined.at(-1);
    if (literal.kind !== 'block' || last?.kind !== 'block' || last.end < literal.start) joined.push(literal);
    else joined[joined.length - 1] = { ...last, end: literal.end };
  }
  return joined;
}

/** Takes off what protects tags in code from a generator. Elsewhere a `raw` pair around no tag is an example of `raw`. */
function shownCode(code: string, dialect: Dialect, removedLine: () => string): string {
  const shown = code.replace(COMMENTED_TAG, '$1$2$3');
  const isProtected = hasExtension(dialect, 'tags-in-code') || /\{[{%#]/.test(shown.replace(RAW_TAG, ''));
  if (!isProtected || !/[\s%-]raw\b/.test(shown) || !shown.includes('endraw')) return shown;
  return shown
    .replace(new RegExp(`(?<=\\n[ \\t>]{0,99})${RAW_TAG.source}(?=\\n)`, 'g'), removedLine)
    .replace(RAW_TAG, '');
}

/** Turns placeholders back into their source, for code and other places where a tag is only text. */
export function restore(hidden: HiddenSource[], text: string): string {
  if (!text.includes(HIDDEN_START)) return text;
  return text
    .replace(/<!--(\uFDD0\d+\uFDD1)\n*-->/g, (comment, mark: string) =>
      hiddenSourceOf(hidden, mark)?.kind === 'block' ? mark : comment,
    )
    .replace(/^\uFDD0\d+\uFDD1\n|\n\uFDD0\d+\uFDD1$/gm, (found) =>
      hiddenSourceOf(hidden, found.trim())?.source === '' ? '' : found,
    )
    .replace(PLACEHOLDER, (found) => hiddenSourceOf(hidden, found)?.source ?? '');
}

export function hiddenSourceOf(hidden: HiddenSource[], mark: string): HiddenSource | undefined {
  return mark.startsWith(HIDDEN_START) ? hidden[Number(mark.slice(1, -1))] : undefined;
}
