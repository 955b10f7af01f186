import { BlogError } from '@blog/shared';
import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  type Scalar,
  type YAMLError,
} from 'yaml';
import { findSigns, type Sign } from './yaml-signs.ts';

export const MAX_DEPTH = 64;
const MAX_EXPANDED = 1_000_000;
const NODE_COST = 5;
/** Text copied from a web page, or typed with an input method, has these in an indent or around a key's colon. */
const ODD_SPACE_AT_KEY = /^ {0,99}(?:- ?)?(?:[\w-]{1,99} ?:?)?[\u00a0\u2007\u202f\u3000](?<!\w ?.(?!\s{0,9}:))/m;

export interface Yaml {
  /** The top-level pairs in order, repeated keys included; `undefined` when the text is not a map. */
  pairs: { key: string; line: number; typed: unknown; written: unknown }[] | undefined;
  signs(): Sign[];
  /** The line of the deepest key of `path` that exists. */
  lineOf(path: readonly PropertyKey[]): number | undefined;
}

/** Parses within limits, and throws a BlogError with the line. `what` names the text in messages. */
export function parseYaml(text: string, firstLine: number, what: string): Yaml {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => firstLine - 1 + lineCounter.linePos(offset).line;
  const fail = (problem: string, line: number): never => {
    throw new BlogError('invalid-syntax', `${what} ${problem}`, line);
  };
  // The library's own check for repeated keys is quadratic.
  const options = { uniqueKeys: false, resolveKnownTags: false };
  const tokens = tokenize(text, lineCounter) ?? fail(tooDeep(), lineAt(text.length));
  const [first, second] = new Composer(options).compose(tokens, true, text.length);
  if (second) fail('holds more than one YAML document. Remove the --- between them.', lineAt(second.range[0]));
  const contents = first?.contents;
  const error = first?.errors[0];
  // With such a space YAML may also parse, as plain text or as another key.
  const keys = isMap(contents) ? contents.items.map(({ key }) => String(key)) : undefined;
  const isSuspect = error || !keys || keys.some((key) => ODD_SPACE_AT_KEY.test(`${key}:`));
  const oddSpace = isSuspect && ODD_SPACE_AT_KEY.exec(text);
  if (oddSpace) {
    const kind = oddSpace[0].includes('\u3000') ? 'a full-width space (U+3000)' : 'a no-break space';
    fail(
      `has ${kind} on this line, which YAML does not take for a space. Retype it as an ordinary one.`,
      lineAt(oddSpace.index),
    );
  }
  if (error) {
    const line = lineAt(Math.min(error.pos[0], text.trimEnd().length - 1));
    fail(`is not valid YAML: ${error.message.split(/: ["']/)[0]}. ${advice(error)}`, line);
  }

  const anchors = new Map<string, Value>();
  let spent = 0;
  const read = (node: unknown, depth: number, inList = false): Value => {
    const line = (): number => lineAt((node as Scalar).range?.[0] ?? 0);
    if (depth > MAX_DEPTH) fail(tooDeep(), firstLine);
    const before = spent;
    let value: Value = { typed: null, written: null, size: 0, height: 0 };
    if (isAlias(node)) {
      value = anchors.get(node.source) ?? fail(`has a value that starts with *. Put it in quotes.`, line());
      if (depth + value.height > MAX_DEPTH) fail(tooDeep(), line());
      spent += value.size;
      if (spent > MAX_EXPANDED) fail('grows past 1 MB once its aliases are expanded. Use fewer aliases.', line());
      return value;
    }
    if (isScalar(node)) {
      const source = node.source ?? '';
      const isEmpty = node.value === null && !(inList && /^null$/i.test(source));
      const isExact = typeof node.value !== 'number' || Math.abs(node.value) <= Number.MAX_SAFE_INTEGER;
      value = { ...value, typed: isExact ? node.value : source, written: isEmpty ? null : source };
      spent += source.length;
    } else if (isSeq(node)) {
      const items = node.items.map((item) => read(item, depth + 1, true));
      value = collect(items, (view) => items.map((item) => item[view]));
    } else if (isMap(node)) {
      const pairs = node.items.flatMap((pair) => readPair(pair, depth + 1));
      value = collect(pairs, (view) => Object.fromEntries(pairs.map((pair) => [pair.key, pair[view]])));
    }
    spent += NODE_COST;
    value.size = spent - before;
    const anchor = (node as Scalar | null)?.anchor;
    if (anchor) anchors.set(anchor, value);
    return value;
  };
  const readPair = (
    pair: { key: unknown; value: unknown },
    depth: number,
  ): (Value & { key: string; line: number })[] => {
    const key = isScalar(pair.key) ? (pair.key.source ?? '') : '';
    const line = lineAt((pair.key as Scalar | null)?.range?.[0] ?? 0);
    const value = read(pair.value, depth);
    if (key !== '<<' || !isAlias(pair.value)) return [{ ...value, key, line }];
    const typed = Object(value.typed) as Record<string, unknown>;
    const merged = Object.entries(Object(value.written) as object);
    return merged.map(([inner, written]) => ({ ...value, key: inner, line, written, typed: typed[inner] }));
  };

  return {
    pairs: isMap(contents) ? contents.items.flatMap((pair) => readPair(pair, 1)) : contents ? undefined : [],
    signs: () => findSigns(text, contents, lineAt),
    lineOf(path: readonly PropertyKey[]): number | undefined {
      let node: unknown = contents;
      let offset: number | undefined;
      for (const step of path) {
        const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.source === step) : undefined;
        node = isSeq(node) ? node.items[Number(step)] : pair?.value;
        offset = ((pair?.key ?? node) as Scalar | undefined)?.range?.[0] ?? offset;
      }
      return offset === undefined ? undefined : lineAt(offset);
    },
  };
}

/** A parsed node in two forms: `typed` has YAML's types, and `written` has every scalar as its source text. */
interface Value {
  typed: unknown;
  written: unknown;
  size: number;
  height: number;
}

/** Returns `undefined` if the nesting is too deep. The library would overflow the stack, which can end the process. */
function tokenize(text: string, lineCounter: LineCounter): CST.Token[] | undefined {
  const parser = new Parser(lineCounter.addNewLine);
  const tokens: CST.Token[] = [];
  lineCounter.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > MAX_DEPTH + 2) return undefined;
  }
  return [...tokens, ...parser.end()];
}

function collect(children: Value[], build: (view: 'typed' | 'written') => unknown): Value {
  const height = 1 + children.reduce((most, child) => Math.max(most, child.height), 0);
  return { typed: build('typed'), written: build('written'), size: 0, height };
}

function tooDeep(): string {
  return `is nested more than ${MAX_DEPTH} levels deep. Flatten it.`;
}

function advice({ code, message }: YAMLError): string {
  if (code === 'TAB_AS_INDENT') return 'Indent with spaces.';
  if (code === 'BAD_DQ_ESCAPE') return 'Use single quotes around a value with a backslash.';
  if (code === 'BLOCK_AS_IMPLICIT_KEY') return 'Put a value that holds ": " in quotes.';
  if (/closing|end with/.test(message)) return 'Close the quote or bracket that was opened here or above.';
  return 'Write each line as `key: value`, and put a value with punctuation in quotes.';
}
