import type { Nodes, Root, RootContent } from 'mdast';
import { countLines } from '../context.ts';
import { LIMITS, tooLarge } from '../limits.ts';

type Parse = (text: string, lineOffset: number) => Root;

interface Part {
  text: string;
  lineOffset: number;
  nodes: RootContent[];
}

/** After a blank line, a line that is not indented and is no list item ends everything but a fence or some HTML. */
const CUT = /\n[ \t]*\n(?=\S)(?![-+*][ \t\n]|\d{1,9}[.)][ \t\n])/g;
const PROBE = '[\uFDD0]: x';

/**
 * The parser holds some hundred bytes for each character and slows with length, so a long text is parsed in parts of
 * about `size`. The tree is the same as for the whole.
 */
export function parseInParts(text: string, parse: Parse, size: number): Root {
  const parts: Part[] = [];
  for (let start = 0, lineOffset = 0; start < text.length; ) {
    const part = nextPart(text, start, lineOffset, parse, size);
    parts.push(part);
    start += part.text.length;
    lineOffset += countLines(part.text);
  }
  if (parts.length < 2) return { type: 'root', children: parts[0]?.nodes ?? [] };

  const labels = parts.map(({ nodes }) => new Set(nodes.flatMap(definedIn)));
  const all = new Set(labels.flatMap((own) => [...own]));
  const children = parts.flatMap((part, index) => {
    const foreign = [...new Set(mentionedIn(part.text))].filter(
      (label) => all.has(label) && !labels[index]?.has(label),
    );
    if (foreign.length === 0) return part.nodes;
    // Stand-ins tell the parser which labels are defined elsewhere. The probe ends a footnote among them.
    const standIns = [...foreign.map((label) => `[${label}]: x`), PROBE];
    const { children } = parse(`${standIns.join('\n\n')}\n\n${part.text}`, part.lineOffset - 2 * standIns.length);
    return children.slice(standIns.length);
  });
  return { type: 'root', children };
}

function nextPart(whole: string, start: number, lineOffset: number, parse: Parse, size: number): Part {
  for (let length = size; ; length *= 2) {
    CUT.lastIndex = start + length;
    const isLast = !CUT.test(whole);
    const text = whole.slice(start, isLast ? undefined : CUT.lastIndex);
    const excess = countLines(text.slice(length === size ? size : 0)) > LIMITS.blockLines;
    if (excess)
      throw tooLarge('a list, table, code block or paragraph from here on', LIMITS.blockLines, 'lines', lineOffset + 1);
    const nodes = parse(isLast ? text : text + PROBE, lineOffset).children;
    // If the probe was swallowed, the cut fell inside something.
    if (isLast || nodes.pop()?.type === 'definition') return { text, lineOffset, nodes };
  }
}

function definedIn(node: Nodes): string[] {
  const inner = 'children' in node && node.type !== 'paragraph' ? node.children.flatMap(definedIn) : [];
  if (node.type === 'footnoteDefinition') return [`^${node.identifier}`, ...inner];
  return node.type === 'definition' ? [node.identifier] : inner;
}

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
