// remark-parse needs some hundred bytes of memory for each character, and gets slower as a text grows. So a long text
// is cut between top-level blocks, parsed in parts, and joined into the tree that parsing it whole would give.

import type { Code, Nodes, Root, RootContent } from 'mdast';
import { countLines, lineOf } from '../context.ts';
import { checkTreeDepth, LIMITS, tooLarge } from '../limits.ts';
import { findLiterals } from '../literals/find-literals.ts';
import type { Literal } from '../literals/literal.ts';
import { rangeFinder } from '../literals/ranges.ts';

type Parse = (text: string) => Root;
/** The closed fence that starts at an offset. */
type FenceAt = (offset: number) => Literal | undefined;

/** How many lines and characters of the whole text come before a part. */
interface Start {
  lines: number;
  offset: number;
}

interface ParsedPart {
  text: string;
  start: Start;
  nodes: RootContent[];
}

/** After a blank line, a line that is not indented and is no list item ends everything but a fence or some HTML. */
const CUT = /\n[ \t]*\n(?=\S)(?![-+*][ \t\n]|\d{1,9}[.)][ \t\n])/g;
/** Appended to a part to test the cut: it is parsed as a top-level definition only if no block is still open. */
const PROBE = '[\uFDD0]: x';

/** `size` is the rough length of a part. By default it is 32,000 characters or 1,000 lines, so most posts are one part. */
export function parseInParts(text: string, parse: Parse, size = defaultSize(text)): Root {
  const parts: ParsedPart[] = [];
  // The parser takes a carriage return for a line end too.
  const literalAt = rangeFinder(text.length <= size || text.includes('\r') ? [] : findLiterals(text, {}, 'rewritten'));
  const fenceAt: FenceAt = (offset) => {
    const found = literalAt(offset);
    return found?.kind === 'fence' && found.start === offset && !found.isOpen ? found : undefined;
  };
  for (let start = { lines: 0, offset: 0 }; start.offset < text.length; ) {
    const part: ParsedPart =
      longFence(text, start, parse, fenceAt(start.offset)) ?? nextPart(text, start, parse, size, fenceAt);
    parts.push(part);
    start = { lines: start.lines + countLines(part.text), offset: start.offset + part.text.length };
  }
  return { type: 'root', children: parts.length < 2 ? (parts[0]?.nodes ?? []) : joinParts(parts, parse) };
}

function defaultSize(text: string): number {
  return Math.ceil(Math.min(32_000, (1000 * text.length) / (countLines(text) + 1)));
}

/** Ends at the first safe cut after `size` characters, or before a fence that is still open there. */
function nextPart(whole: string, start: Start, parse: Parse, size: number, fenceAt: FenceAt): ParsedPart {
  const beforeFence = (last: RootContent | undefined, nodes: RootContent[]): ParsedPart | undefined => {
    const offset = last?.type === 'code' && last.position?.start.column === 1 ? (last.position.start.offset ?? 0) : 0;
    if (offset <= start.offset || !fenceAt(offset)) return undefined;
    return { text: whole.slice(start.offset, offset), start, nodes };
  };
  for (let length = size; ; length *= 2) {
    CUT.lastIndex = start.offset + length;
    const isLast = !CUT.test(whole);
    const text = whole.slice(start.offset, isLast ? undefined : CUT.lastIndex);
    if (countLines(text.slice(length === size ? size : 0)) > LIMITS.blockLines) {
      const head = parseAt(text.slice(0, text.indexOf('\n', length) + 1 || length), start, parse);
      const part = beforeFence(head.pop(), head);
      if (part) return part;
      const what = 'a list, table, code block or paragraph from here on';
      throw tooLarge(what, LIMITS.blockLines, 'lines', start.lines + 1);
    }
    if (isLast) return { text, start, nodes: parseAt(text, start, parse) };
    const nodes = parseAt(text + PROBE, start, parse);
    const last = nodes.pop();
    const part = last?.type === 'definition' ? { text, start, nodes } : beforeFence(last, nodes);
    if (part) return part;
  }
}

/** A closed fence at the start of a part may have any length: the parser sees only its first and last line. */
function longFence(whole: string, start: Start, parse: Parse, fence: Literal | undefined): ParsedPart | undefined {
  if (!fence?.content) return undefined;
  const { content, end } = fence;
  const [opening, closing] = [whole.slice(fence.start, content.start), whole.slice(content.end + 1, end)];
  const code = whole.slice(content.start, content.end + 1);
  const [node] = parseAt(opening + closing, start, parse) as [Code];
  if (node.type !== 'code' || !node.position) return undefined;
  node.value = code.slice(0, -1);
  node.position.end.line += countLines(code);
  node.position.end.offset = end;
  return { text: whole.slice(start.offset, end + 1), start, nodes: [node] };
}

/** A part that uses a link or footnote from another part is parsed again, after dummy definitions of those labels. */
function joinParts(parts: ParsedPart[], parse: Parse): RootContent[] {
  const labels = parts.map(({ nodes }) => new Set(nodes.flatMap(definedIn)));
  const all = new Set(labels.flatMap((own) => [...own]));
  return parts.flatMap(({ text, start, nodes }, index) => {
    if (all.size === 0 || nodes.every(({ type }) => type === 'code')) return nodes;
    const missing = [...new Set(mentionedIn(text))].filter((label) => all.has(label) && !labels[index]?.has(label));
    if (missing.length === 0) return nodes;
    // The probe ends a dummy footnote, which would otherwise take in an indented first line.
    const dummies = [...missing.map((label) => `[${label}]: x`), PROBE];
    return parseAt(text, start, parse, `${dummies.join('\n\n')}\n\n`).slice(dummies.length);
  });
}

/**
 * Parses a part, and gives its nodes their positions in the whole text. A later part gets an empty line as `prefix`,
 * so that a plugin does not find syntax there that belongs at the start of a file, such as front matter.
 */
function parseAt(text: string, start: Start, parse: Parse, prefix = start.offset > 0 ? '\n' : ''): RootContent[] {
  const tree = parse(prefix + text);
  const lines = start.lines - countLines(prefix);
  const characters = start.offset - prefix.length;
  checkTreeDepth<Nodes>(tree, childrenOf, (node) => lineOf(node) + lines);
  const shift = (node: Nodes): void => {
    if (node.position) {
      const { start: from, end: to } = node.position;
      node.position = {
        start: { line: from.line + lines, column: from.column, offset: (from.offset ?? 0) + characters },
        end: { line: to.line + lines, column: to.column, offset: (to.offset ?? 0) + characters },
      };
    }
    for (const child of childrenOf(node)) shift(child);
  };
  if (lines !== 0 || characters !== 0) shift(tree);
  return tree.children;
}

export function childrenOf(node: Nodes): Nodes[] {
  return 'children' in node ? node.children : [];
}

function definedIn(node: Nodes): string[] {
  const inner = node.type === 'paragraph' ? [] : childrenOf(node).flatMap(definedIn);
  if (node.type === 'footnoteDefinition') return [`^${node.identifier}`, ...inner];
  return node.type === 'definition' ? [node.identifier] : inner;
}

/** Every text in brackets, normalised as the parser normalises a label. */
function mentionedIn(text: string): string[] {
  return [...text.matchAll(/\[(?=((?:[^[\]\\]|\\[\s\S]){1,999})\])/g)].map(([, label = '']) =>
    label
      .replace(/\n[ \t>]*/g, ' ')
      .replace(/[ \t]+/g, ' ')
      .trim()
      .toLowerCase()
      .toUpperCase()
      .toLowerCase(),
  );
}
