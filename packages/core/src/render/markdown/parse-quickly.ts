import { BlogError } from '@blog/shared';
import type { Nodes, Root, RootContent } from 'mdast';
import { lineOf } from '../context.ts';
import { plainBlocks } from './plain-blocks.ts';

/** Plain blocks that follow one another, and the line of the rule that stands for them in the rest. */
interface Gap {
  line: number;
  nodes: RootContent[];
  /** How many lines the rest is short by, from here on. */
  shift: number;
}

/** The tree that `parse` gives for the text. `parse` itself sees only what is left once the plain blocks are taken out. */
export function parseQuickly(text: string, parse: (text: string) => Root): Root {
  const lines = text.split('\n');
  const rest: string[] = [];
  const gaps: Gap[] = [];
  let next = 0;
  for (const { start, end, node } of plainBlocks(text, lines)) {
    const between = lines.slice(next, start);
    if (gaps.length === 0 || between.some(Boolean)) {
      for (const line of between) rest.push(line);
      gaps.push({ line: rest.push('***'), nodes: [], shift: 0 });
    }
    const gap = gaps.at(-1) as Gap;
    gap.nodes.push(node);
    gap.shift = end - gap.line;
    next = end;
  }
  const left = [...rest, ...lines.slice(next)].join('\n');
  if (gaps.length === 0) return parse(text);
  if (left.trim() === '***') return { type: 'root', children: gaps[0]?.nodes ?? [] };
  try {
    return fill(parse(left), gaps) ?? parse(text);
  } catch (error) {
    // Its line is one of the rest's.
    if (error instanceof BlogError) return parse(text);
    throw error;
  }
}

/** Undefined when a rule was swallowed: the two parsers then disagree on where a block ends. */
function fill({ children }: Root, gaps: Gap[]): Root | undefined {
  let passed = 0;
  const filled = children.flatMap((node) => {
    const gap = gaps[passed];
    if (node.type === 'thematicBreak' && lineOf(node) === gap?.line) {
      passed++;
      return gap.nodes;
    }
    shiftLines(node, gaps[passed - 1]?.shift ?? 0);
    return node;
  });
  return passed === gaps.length ? { type: 'root', children: filled } : undefined;
}

export function shiftLines(node: Nodes, by: number): void {
  if (by === 0) return;
  if (node.position) {
    const { start, end } = node.position;
    node.position = { start: { ...start, line: start.line + by }, end: { ...end, line: end.line + by } };
  }
  if ('children' in node) for (const child of node.children) shiftLines(child, by);
}
