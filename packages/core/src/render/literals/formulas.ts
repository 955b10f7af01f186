// Tells formulas from prices, shell variables and escaped brackets.

import { type Dialect, hasExtension } from '../dialects/dialect.ts';
import type { Literal, Scan } from './literal.ts';
import { anyOf } from './patterns.ts';
import { lineBefore, matchAt } from './ranges.ts';

const TEXT = String.raw`\\text\w*\{[^{}\n]{0,200}\}`;
const IN_DOLLARS = anyOf(
  'y',
  /\$`[^`\n]+`\$/,
  new RegExp(String.raw`\$\$(?:${TEXT}|[^$\x60\n\\]|(?!${TEXT})\\.){1,4000}\$\$`),
  /\$(?![,.;)])(?:[^$`\n\\]|\\.){1,1000}\$/,
);
const IN_PARENTHESES = /(?<![A-Za-z\d\\])(\\{1,2})\(([^`\n]{1,1000}?)\1\)/y;
const IN_BRACKETS = /(?<!\\)(\\{1,2})\[((?:(?!\\\]|\\\[\s|\n[ \t]*\n)[^`]){1,5000}?)\1\](?![(:])/y;
const ENVIRONMENTS = String.raw`(?:equation|align|alignat|gather|multline|eqnarray)\*?|aligned|CD`;
const ENVIRONMENT = new RegExp(
  String.raw`^\\begin\{(${ENVIRONMENTS})\}(?:(?!\\begin\{\1)[^\x60$]){1,5000}?\\end\{\1\}`,
  'my',
);
const WRAPPED = /(?<![\w$])\$(?![\s$\d])(?:[^$`\n]{1,300}\n){1,9}[^$`\n]{1,300}\$(?![\w$])/y;
/** `$$` on lines of their own, after a blank line. */
export const FENCED_MATH: RegExp = /(?<=\n\n|^\n?)\$\$\n(?:(?!\$\$)[^`]){1,20000}\n\$\$(?=\n|$)/y;

/** A command, or a script in braces or on a letter: marks that only TeX has. */
const PLAINLY_TEX = /\\[a-zA-Z]{2}|[\^_]\{|\w\^/;
const LIKELY_TEX = /\\[a-zA-Z]{2}|[=^]|_[{\w\\]|\w\s?[+<>]\s?\w/;
/** A link's text that began before the dollar, an address after it, or the end tag of an element. */
const CUTS_MARKUP = /^[^[(]*\]\(|\]\((?:\w+:\/|\.{0,2}\/|#|[^()]*\.[a-z]{2,4}[)#])|<\//;
const TEMPLATE = /\{%|\{\{[<%]|\{\{ [\w.]+ [|}]|\{\/\*|%%/;

/** The formula that starts at an offset. One that stays on its line also ends by `limit`. */
export function formulaAt(scan: Scan, start: number, limit: number): Literal | undefined {
  const { text, dialect, stage } = scan;
  const inline = inlineFormulaAt(text, start, dialect);
  let source = inline && start + inline.length <= limit ? inline : undefined;
  if (!inline && text.startsWith('$$', start)) source = displayAt(scan, start);
  else if (!inline && stage === 'written') source = generatorsAt(text, start, dialect);
  return source ? { kind: 'formula', start, end: start + source.length } : undefined;
}

/** The source of the formula at an offset that stays on its line. The parser's own construct asks this too. */
export function inlineFormulaAt(text: string, start: number, dialect: Dialect = {}): string | undefined {
  if (text[start] === '\\') {
    const [found, marks, inside = ''] = matchAt(IN_PARENTHESES, text, start);
    if (!hasExtension(dialect, 'bracket-math')) return marks === '\\' && isChatFormula(inside) ? found : undefined;
    return marks === '\\\\' || LIKELY_TEX.test(inside) || /^\s*[a-zA-Z](?:\(.*\))?\s*$/.test(inside)
      ? found
      : undefined;
  }
  const [found] = matchAt(IN_DOLLARS, text, start);
  if (!found) return undefined;
  const [before, after] = [text.charAt(start - 1), text.slice(start + found.length, start + found.length + 2)];
  if (before === '$' || /^[\d${]|^_\w/.test(after) || isProse(found, before)) return undefined;
  if (dialect.dollarMath && !isPrice(found)) return found;
  // Unless it is plainly TeX, a formula has no word next to its dollars.
  if (/[A-Za-z\d]/.test(before) && !/^\$(?:\\[a-zA-Z]{2}|\^[\w{\\]|_[\d{])/.test(found)) return undefined;
  if (/^[A-Za-z(]/.test(after) && !(PLAINLY_TEX.test(found) && /[^\s$]\$$/.test(found))) return undefined;
  return !isMoney(found) && hasCleanEdges(found) ? found : undefined;
}

/**
 * Whether escaped brackets hold a formula where no generator says that they may. Converters escape the brackets of prose,
 * but put no space inside them, as chat assistants do.
 */
function isChatFormula(inside: string): boolean {
  const tex = inside.replace(/\\[^a-zA-Z]/g, ' ');
  if (/\b[A-Z]:\\[A-Z]|\]\(|https?:/.test(tex)) return false;
  return PLAINLY_TEX.test(tex) || (/^\s+\S(?:.*\S)?\s+$/s.test(inside) && !/\p{L}{4}|\p{L}{2} \p{L}{2}/u.test(tex));
}

function isProse(found: string, before: string): boolean {
  if (found.startsWith('$`')) return false;
  const tex = found.replace(/^\$+|\$+$/g, '');
  const closesEmphasis = before === '*' && /^\w*\*\*?\s/.test(tex) && !PLAINLY_TEX.test(tex);
  // A pattern with many `\p{L}` would take V8 a second to compile.
  const isSentence = !/[\\^_={}]/.test(tex) && /aaa[,.]? aa+[,.]? aaa/.test(tex.replace(/\p{L}/gu, 'a'));
  return !tex.trim() || closesEmphasis || isSentence || CUTS_MARKUP.test(tex) || TEMPLATE.test(tex);
}

/** `$5 or 10$` is an amount followed by words. */
function isMoney(found: string): boolean {
  return /^\$[\d.,]+[^\\^_={}]*(?:\s\p{L}{2}|[^\0-\x7F\p{sc=Greek}\p{Sm}])/u.test(found) && !/[\\^_=]/.test(found);
}

/** What is no formula even where `$` is declared: an amount or a shell's variable, and then a dollar that starts a word. */
function isPrice(found: string): boolean {
  return isMoney(found.replaceAll('…', '')) || /^\$(?:[\d.,]+|[A-Z_]{3})[^\\^=]*[\s(/:"-]\$$/.test(found);
}

/** Only what is plainly TeX may have a space inside its dollars, or end in a mark that ends prose more often. */
function hasCleanEdges(found: string): boolean {
  if (/^\$[$`]/.test(found) || !/^\$\s|(?:[\s(/:"]|(?<![\^_])[*-])\$$/.test(found)) return true;
  if (/^\$ \S.*\S \$$|^\$ [a-zA-Z] \$$/.test(found) && !/[a-z]{3}|[^\0-\x7F]|^\$ [\d.,]+\b(?!.*[=^])/i.test(found))
    return true;
  return /\\[a-zA-Z]{2}|[\^_]\{|\w\^\w/.test(found) && !/^\$[A-Z_]{3}|^\$\d[^\\]*$|[(/:"]\$$/.test(found);
}

/** `$$` around several lines. After other text, or with a blank line inside, they must look like TeX. */
function displayAt({ text, search }: Scan, start: number): string | undefined {
  const end = search(String.raw`\$\$`, start + 2)?.end;
  const found = end && end - start < 20_000 ? text.slice(start, end) : '';
  if (!found.includes('\n') || found.includes('`') || text[start - 1] === '$') return undefined;
  const before = lineBefore(text, start);
  const startsLine = /^[ \t>]*(?:(?:[-+*]|\d+\.) )?$/.test(before);
  if (matchAt(FENCED_MATH, text, start)[0] || (startsLine && !/\n[ \t>]*\n/.test(found))) return found;
  const isTex = /^\$\$(?:[ \t]*\n|\s*\\[a-z])/.test(found) && /^..[^$]{0,300}(?:\\[a-z]{2}|[=^_])/.test(found);
  return isTex && !found.includes('\n#') && before.split('$$').length % 2 === 1 ? found : undefined;
}

/** The forms of generators and chat assistants. `inDollars` respells them for the parser. */
function generatorsAt(text: string, start: number, dialect: Dialect): string | undefined {
  const [bracketed, marks, tex = ''] = matchAt(IN_BRACKETS, text, start);
  const mayBe = hasExtension(dialect, 'bracket-math') || (marks === '\\' && isChatFormula(tex));
  if (mayBe && LIKELY_TEX.test(tex) && /^\s|\\[a-z]{2}|[=^]/.test(tex) && !/\]\(|https?:/.test(tex)) return bracketed;
  if (!dialect.generator && !dialect.mdx) return undefined;
  const [wrapped = ''] = matchAt(WRAPPED, text, start);
  const isWrapped = /\\[a-z]{2}/.test(wrapped) && !/\n[ \t]*(?:\n|[>#*-] )/.test(wrapped);
  return isWrapped ? wrapped : matchAt(ENVIRONMENT, text, start)[0];
}

export function inDollars(formula: string): string {
  if (formula.startsWith('\\begin')) return `$$${formula}$$`;
  return /^\$[^$]/.test(formula)
    ? formula.replace(/\s*\n\s*/g, ' ')
    : formula.replace(/^\\+\[(.*?)\\{1,2}\]$/s, '$$$$$1$$$$');
}
