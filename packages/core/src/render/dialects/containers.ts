// Each generator spells a container in its own way. This rewrites them all as the container directives that
// micromark-extension-directive parses.

import { LIMITS, tooDeep, tooLarge } from '../limits.ts';
import { inOrder } from '../literals/patterns.ts';
import { LINE_PREFIX, rangeFinder } from '../literals/ranges.ts';
import { type Dialect, hasExtension } from './dialect.ts';
import { type Expansion, literalsOf, type Source } from './edits.ts';
import { calloutKindOf, containerHead, type Fold } from './write.ts';

interface Opening {
  /** The marks that close it. An `indented` one has none, and ends with its indentation; a `paragraph` at a blank line. */
  end: string;
  head: string;
  /** Text on the opening line that belongs inside, when the container closes on that line too. */
  oneLine?: string;
}

interface Open extends Opening {
  /** The opening line's prefix, with blanks for its list marks. */
  indent: string;
  line: number;
}

const LINE = new RegExp(`^(${LINE_PREFIX})(.*)$`, 's');
const COLONS = inOrder('i', /^(:{3,})[ \t]*/, /\{[ \t]*\.?([a-z][\w-]*)([^{}]*)\}|([a-z][\w-]*)(?![\w.:/-])/, /(.*)$/);
const ADMONITION = /^(!!!|\?\?\?\+?)[ \t]*([a-z][\w-]*)(?:[ \t]+(.*))?$/i;
const TAB = /^===[!+]{0,2}[ \t]+"(.*)"$/;
const SLASHES = /^(\/{3,})[ \t]+([a-z][\w-]*)[ \t]*(?:\|(.*))?$/i;
const LAYOUT = /^(?:gallery|columns?|cover|media-text|pullquote|group|buttons)$/;
const ATTRIBUTE = /([^\s=,]+)(?:\s*=\s*(?:["“]([^"”]*)["”]|'([^']*)'|([^\s]*[^\s,])))?/g;
const KNOWN = /^(?:details|spoiler|code-group|tabs?|toc|center)$/;

export function rewriteContainers(source: Source, dialect: Dialect, { spans, warn }: Expansion): Source {
  const input = source.text.split('\n');
  const literalAt = rangeFinder(literalsOf(source, dialect));
  const lastCloser = input.findLastIndex((line) => /^[ \t>]*:{3,}[ \t]*$/.test(line));
  const output: string[] = [];
  const lines: number[] = [];
  const stack: Open[] = [];
  let lastText = 1;
  // Inside a container, an indented mark is not the start of code.
  const isLiteral = (at: number): boolean => {
    const found = literalAt(at);
    return (
      !!found && !(stack.length > 0 && found.kind === 'indented-code' && source.text.startsWith(':::', found.start))
    );
  };
  const write = (text: string, line: number): void => void (output.push(text) && lines.push(line));
  // The deeper a container, the fewer colons it has. Even the deepest has more than an example in a fence would.
  const colons = (): string => ':'.repeat(LIMITS.tags + 8 - stack.length);
  const closeDownTo = (depth: number, line: number, byOwnMark = false): void => {
    while (stack.length > depth) {
      const open = stack.pop() as Open;
      // The parser would take seconds to find that out.
      if (line - open.line > LIMITS.blockLines) throw tooLarge('this box', LIMITS.blockLines, 'lines', open.line);
      const name = /^[\w-]*/.exec(open.head)?.[0] ?? '';
      if (LAYOUT.test(name) && !(byOwnMark && stack.length === depth))
        warn('layout', `:::${name} is never closed, so it takes in what follows. End it with ${open.end}.`, open.line);
      write(open.indent + colons(), line);
      spans.push([open.line, line]);
    }
  };

  let offset = 0;
  for (const [index, written] of input.entries()) {
    const line = source.lines[index] ?? 1;
    const start = offset + (LINE.exec(written)?.[1]?.length ?? 0);
    offset += written.length + 1;
    const { text, depth } = withoutIndentation(written, stack, isLiteral(start - 1));
    closeDownTo(depth, lastText);
    if (text.trim()) lastText = line;
    const [, prefix = '', rest = ''] = LINE.exec(text) ?? [];
    const marks = /^[:!?=/]{3}/.test(rest) && !isLiteral(start) ? rest.trimEnd() : '';
    const closed = marks ? closedBy(marks, stack) : -1;
    const next = (): string => input.slice(index + 1, index + 4).find((each) => /[^\s>]/.test(each)) ?? '';
    const hasBody = (): boolean => columns(next()) >= columns(written) + 2;
    const opening = marks && closed < 0 ? readOpening(marks, dialect, hasBody, index < lastCloser) : undefined;
    if (closed >= 0) {
      closeDownTo(closed, line, true);
    } else if (opening) {
      if (stack.length >= LIMITS.tags) throw tooDeep('callouts, folds or tabs are', LIMITS.tags, line);
      // Directly inside another container, indentation is only for the eye.
      const parent = stack.at(-1);
      const place =
        parent?.end.startsWith(':') && /^[ \t]+$/.test(prefix) && output.at(-1)?.startsWith(`${parent.indent}::::`)
          ? parent.indent
          : prefix;
      // A line of HTML would take in the lines that follow it.
      if (/>[ \t]*$/.test(output.at(-1) ?? '') && !/[^ \t>]/.test(place)) write(place.trimEnd(), line);
      write(place + colons() + opening.head, line);
      stack.push({ ...opening, indent: place.replace(/[^\t>]/g, ' '), line });
      if (opening.oneLine === undefined) continue;
      write(`${stack.at(-1)?.indent}${opening.oneLine}`, line);
      closeDownTo(stack.length - 1, line, true);
    } else {
      write(text, line);
    }
  }
  closeDownTo(0, lastText);
  return { text: output.join('\n'), lines };
}

function columns(line: string): number {
  return (/^[ \t>]*/.exec(line)?.[0] ?? '').replaceAll('\t', '    ').length;
}

/** Takes off the indentation of the open containers. `depth` is how many of them the line still belongs to. */
function withoutIndentation(line: string, stack: Open[], inCode: boolean): { text: string; depth: number } {
  let text = line;
  for (const [depth, { end, indent }] of stack.entries()) {
    const isBlank = !/[^\s>]/.test(text);
    if (end === 'paragraph' && isBlank && !inCode) return { text, depth };
    if (indent.includes('>') && !/^\s*>/.test(text)) return { text, depth };
    if (end !== 'indented') continue;
    const step = text.startsWith(indent) ? /^(?: {0,3}\t| {2,4})/.exec(text.slice(indent.length))?.[0] : undefined;
    if (step) text = indent + text.slice(indent.length + step.length);
    else if (!isBlank && !inCode) return { text, depth };
  }
  // In a list item, a line that is indented too little would end the container.
  const indent = stack.at(-1)?.indent ?? '';
  const isShort = /^ {2,}$/.test(indent) && text.trim() !== '' && columns(text) < indent.length && !inCode;
  return { text: isShort ? indent + text.trimStart() : text, depth: stack.length };
}

/** The depth of the container that these marks close, or -1. */
function closedBy(marks: string, stack: Open[]): number {
  if (marks === '!!!') return stack.findLastIndex(({ end }) => end === 'paragraph' || end === 'indented');
  if (!/^(?::+|\/+)$/.test(marks)) return -1;
  const same = stack.findLastIndex(({ end }) => end === marks);
  return same >= 0 ? same : stack.findLastIndex(({ end }) => end[0] === marks[0]);
}

function readOpening(marks: string, dialect: Dialect, hasBody: () => boolean, mayClose: boolean): Opening | undefined {
  const [, colons, braced, attributes = '', bare, rest = ''] = COLONS.exec(marks) ?? [];
  if (colons) {
    const name = (braced ?? bare ?? '').toLowerCase().replace(/^callout-|_+$|-+$/g, '');
    const oneLine = /^(.*[^:]):{3,}$/.exec(rest)?.[1]?.trim();
    if (oneLine) return { end: colons, head: name, oneLine };
    const isKnown = calloutKindOf(name) !== undefined || KNOWN.test(name);
    if (!mayClose && !(isKnown && dialect.generator) && !LAYOUT.test(name)) return undefined;
    return { end: colons, head: colonHead(name, braced ? `{${attributes}}` : rest.trim()) };
  }
  const [, sign, word = '', words = ''] = ADMONITION.exec(marks) ?? [];
  if (sign) {
    const quoted = /^[\w -]*(?:"(.*)"|'(.*)'|“(.*)”)$/.exec(words);
    const kind = calloutKindOf(word);
    // `!!! what a day` is prose.
    if (!(hasBody() ? kind || quoted || !words : kind && (quoted || dialect.generator))) return undefined;
    const title = quoted ? quoted.slice(1).join('') : words.replace(/^inline(?: end)?$/, '');
    const fold: Fold = sign === '!!!' ? undefined : sign === '???' ? 'closed' : 'open';
    const head = containerHead(kind ?? 'note', title || (kind ? '' : word), fold);
    return { end: hasBody() ? 'indented' : 'paragraph', head };
  }
  const tab = TAB.exec(marks)?.[1];
  if (tab !== undefined && hasBody()) return { end: 'indented', head: containerHead('tab', tab) };
  const [, slashes, name = '', title] = hasExtension(dialect, 'pymdown') ? (SLASHES.exec(marks) ?? []) : [];
  return slashes ? { end: slashes, head: containerHead(name, name === 'html' ? '' : title) } : undefined;
}

/** Reads `[Title]{attributes}`, `Title`, `{title="Title"}` and Zenn's `message alert`. */
function colonHead(name: string, rest: string): string {
  if (LAYOUT.test(name)) return layoutHead(name, rest);
  if (name === 'message' && rest === 'alert') return 'warning';
  const [, words = '', attributes = ''] = /^(.*?)(?:\{([^{}]*)\})?$/s.exec(rest) ?? [];
  const [, inBrackets, inQuotes] = /^\[(.*)\]$|^"(.*)"$/.exec(words.trim()) ?? [];
  const named = /\b(?:title|label|name|summary)=(?:"([^"]*)"|'([^']*)')/.exec(attributes)?.slice(1).join('');
  const isOpen = /(?:^|\s)open\b/.test(attributes);
  const fold = isOpen ? 'open' : /\b(?:fold=closed|collapse="?true)/.test(attributes) ? 'closed' : undefined;
  const title = inBrackets ?? inQuotes ?? (words.trim() || named);
  return containerHead(name, title, /\bfold=open/.test(attributes) ? 'open' : fold);
}

/** A layout keeps its attributes. Entities hide their values from later steps, and a word that is no name stays one word. */
function layoutHead(name: string, rest: string): string {
  const [, words = '', attributes = ''] = /^(\[.*?\](?=\s*\{|$)|[^{]*)\s*(?:\{(.*)\}$)?/.exec(rest) ?? [];
  const isWhole = attributes !== '' || words === rest || rest.endsWith('{}');
  const pairs = [...(isWhole ? attributes : rest).matchAll(ATTRIBUTE)].map(([, key = '', ...value]) => {
    const escaped = value.join('').replace(/&(?!#?\w+;)|[^\w&#;\x80-\uFFFF]/g, (mark) => `&#${mark.charCodeAt(0)};`);
    return `${key.replace(/^[^a-z]+|[^\w-]/gi, '') || 'unnamed'}="${escaped}"`;
  });
  const title = isWhole ? words.trim().replace(/^\[(.*)\]$/, '$1') : '';
  return `${containerHead(name, title)}{${pairs.join(' ')}}`;
}
