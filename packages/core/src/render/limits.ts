import { BlogError } from '@blog/shared';

/** Each is far beyond real use, and near where the parser's time or memory stops growing in step with the text. */
export const LIMITS = {
  /** Quotes and lists inside one another. */
  containers: 100,
  /** Nodes inside one another; a list level is two. */
  treeDepth: 400,
  openTags: 400,
  /** `*`, `_`, `~`, `[`, `]`, `<` and backticks in one paragraph. */
  marks: 3000,
  blockLines: 10_000,
  lines: 200_000,
  tableCells: 100_000,
  /** Characters that link definitions bring in, counted at each use. */
  expansion: 10_000_000,
};

export function tooDeep(what: string, limit: number, line: number): BlogError {
  const text = `${what} nested more than ${limit} levels deep. Flatten it, or put it in a fenced code block.`;
  return new BlogError('too-deep', text, line);
}

export function tooLarge(what: string, limit: number, unit: string, line: number): BlogError {
  return new BlogError('too-large', `${what} has more than ${limit.toLocaleString('en')} ${unit}. Split it up.`, line);
}

/** Everything after this walks the tree by recursion. */
export function checkTreeDepth<Node>(
  root: Node,
  childrenOf: (node: Node) => Node[],
  line: (node: Node) => number,
): void {
  const visit = (node: Node, depth: number): void => {
    if (depth > LIMITS.treeDepth) throw tooDeep('markup is', LIMITS.treeDepth, line(node));
    for (const child of childrenOf(node)) visit(child, depth + 1);
  };
  visit(root, 0);
}
