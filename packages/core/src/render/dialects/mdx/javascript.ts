// Just enough of JavaScript to find where a piece of it ends and to read a literal. Nothing is ever run.

import { countLines } from '../../context.ts';
import { LIMITS, tooLarge } from '../../limits.ts';
import { anyOf, inOrder } from '../../literals/patterns.ts';
import { lineEnd, type Range } from '../../literals/ranges.ts';

const STRING = anyOf(
  '',
  /"(?:[^"\\\n]|\\.){0,5000}"/,
  /'(?:[^'\\\n]|\\.){0,5000}'/,
  /`(?:[^`\\]|\\[\s\S]){0,50000}`/,
).source;
const COMMENT = /\/\*(?:(?!\*\/|\/\*)[\s\S]){0,5000}\*\//;
/** An apostrophe after a letter is prose inside JSX, and starts no string. */
const PIECE = anyOf('gu', new RegExp(String.raw`(?<![\p{L}\d\\])(?:${STRING})`, 'u'), COMMENT, /[{}()[\]]|\n[ \t]*\n/);
const LONGEST = 50_000;
const IMPORT = inOrder(
  '',
  /(?:^|(?<=["']; ))import\s+(?:type\s+)?/,
  /(?:[\w$]+\s*(?:,\s*)?)?(?:\{[^{}]{0,2000}\}\s*|\*\s*as\s+[\w$]+\s+)?/,
  /(?:from\s*)?(["'])[^"'\n]+\1(?:\s*(?:with|assert)\s*\{[^{}\n]*\})?/,
  /;?(?=[ \t]*(?:$|\/\/|import\b))(?:[ \t]*\/\/.*)?/,
);
const EXPORTED = anyOf(
  '',
  /(?:const|let|var)\s+(?:[\w$]+\s*[=:]|[{[])/,
  /(?:default\s+)?(?:async\s+)?function[\s*]+[\w$]*\s*\(/,
  /class\s+[A-Z]\w*\s+(?:\{|extends)/,
  /default\s+(?:[({[]|[\w$]+(?:\(|;?$))/,
  /\{|\*\s*(?:from|as)\b/,
);
const STATEMENT = anyOf('gm', IMPORT, inOrder('', /^(?<open>export)\s+/, EXPORTED));

/** The offset after the `}` that closes the `{` at `start`. */
export function closingBrace(text: string, start: number): number | undefined {
  let depth = 0;
  for (const { 0: piece, index } of text.slice(start, start + LONGEST).matchAll(PIECE)) {
    if (piece === '{') depth++;
    else if (piece === '}' && --depth === 0) return start + index + 1;
    if (depth > 50) break;
  }
  return undefined;
}

/** MDX's `import` and `export` statements. A sentence that starts with one of those words is none. */
export function findStatements(text: string, isLiteral: (offset: number) => unknown): Range[] {
  const found: Range[] = [];
  let exports = 0;
  for (const { 0: source, index: start, groups } of text.matchAll(STATEMENT)) {
    if (isLiteral(start) || start < (found.at(-1)?.end ?? 0)) continue;
    if (groups?.open && ++exports > LIMITS.searches)
      throw tooLarge('the post', LIMITS.searches, 'exports', countLines(text.slice(0, start)) + 1);
    found.push({ start, end: groups?.open ? exportEnd(text, start) : start + source.length });
  }
  return found;
}

/** An export ends at the first blank line outside its brackets. If they never close, only its first line is taken. */
function exportEnd(text: string, start: number): number {
  let depth = 0;
  for (const { 0: piece, index } of `${text.slice(start, start + LONGEST).trimEnd()}\n\n`.matchAll(PIECE)) {
    if ('{(['.includes(piece)) depth++;
    else if ('})]'.includes(piece)) depth--;
    else if (piece.startsWith('\n') && depth <= 0) return start + index;
    if (depth > 50) break;
  }
  return lineEnd(text, start);
}

const LITERAL = new RegExp(`^(?:${STRING})$`);
const BINDING = new RegExp(
  String.raw`import\s+([\w$]+)\s+from\s*(${STRING})|(?:const|let|var)\s+([\w$]+)\s*=\s*(${STRING}|\d+)(?=;|[ \t]*$)`,
  'gm',
);

/** The names that a statement gives to a file or to a literal, with that path or text. */
export function bindingsIn(statement: string): [name: string, value: string][] {
  return [...statement.matchAll(BINDING)].map(([, imported, path, name, literal]) => [
    imported ?? name ?? '',
    readValue(path ?? literal ?? '', new Map()) ?? '',
  ]);
}

/** The text that an expression stands for, if it is a literal, a known name, or a file that it requires. */
export function readValue(expression: string, variables: ReadonlyMap<string, string>): string | undefined {
  const source = expression.trim();
  if (/^(?:-?[\d.]+|true|false)$/.test(source)) return source;
  if (LITERAL.test(source))
    return source.slice(1, -1).replace(/\\([\s\S])/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped));
  const path = /^(?:require|import|useBaseUrl)\(([^()]+)\)(?:\.default|\.src)*$/.exec(source)?.[1];
  return path ? readValue(path, variables) : variables.get(source.replace(/\.src$/, ''));
}

const VALUE = new RegExp(
  String.raw`[{}]|(?:["']?([\w$-]+)["']?\s*:\s*)?(${STRING}|[a-zA-Z_$][\w$.]*(?![\w$.]*\s*:))`,
  'g',
);

/** Every text in the arrays and objects of an expression. `item` counts up with each object, and each text outside one. */
export function readTexts(
  expression: string,
  variables: ReadonlyMap<string, string>,
): { item: number; key: string; value: string }[] {
  let [item, depth] = [0, 0];
  return [...expression.matchAll(VALUE)].flatMap(([piece, key = '', written = '']) => {
    if (piece === '{' || depth === 0) item++;
    depth += piece === '{' ? 1 : piece === '}' ? -1 : 0;
    const value = readValue(written, variables);
    return value ? { item, key, value } : [];
  });
}

const PROPERTY = new RegExp(String.raw`["']?(?<![\w-])([\w-]+)["']?\s*:\s*(${STRING}|-?[\d.]+)`, 'g');

/** The properties of an object literal whose values are literals. */
export function readProperties(expression: string): [name: string, value: string][] {
  return [...expression.matchAll(PROPERTY)].map(([, name = '', value = '']) => [
    name,
    readValue(value, new Map()) ?? '',
  ]);
}
