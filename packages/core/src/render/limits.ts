import { BlogError } from '@blog/shared';

/** Each limit is far above real use, and near the point where the parser's time or memory stops being linear. */
export const LIMITS = {
  /** Quotes and lists inside one another. */
  containers: 100,
  /** Nodes inside one another; a list level is two. */
  treeDepth: 400,
  /** Callouts, folds and tabs inside one another, and likewise template tags and components. Each level is read again. */
  tags: 20,
  /** Template tags, components and expressions in a post, counted at each level. */
  tagCount: 20_000,
  /** In MDX, each `export` and each `{` that is never closed. The end of each is looked for far ahead. */
  searches: 500,
  /** HTML tags that are open at the same time. */
  openTags: 400,
  /** `*`, `_`, `~`, `[`, `]`, `<` and backticks in one paragraph. */
  marks: 3000,
  /** The same characters and `&`, `\` and `!` in one top-level block. Each costs the parser up to 5 kB of memory. */
  blockMarks: 300_000,
  /** Lines in one top-level block, other than a closed fence. */
  blockLines: 10_000,
  lines: 200_000,
  tableCells: 100_000,
  /** Characters that reference-style links copy from their definitions, counted at each use; likewise those that tags give. */
  expansion: 10_000_000,
};

export function tooDeep(what: string, limit: number, line: number): BlogError {
  const text = `${what} nested more than ${limit} levels deep. Flatten it, or put it in a fenced code block.`;
  return new BlogError('too-deep', text, line);
}

export function tooLarge(what: string, limit: number, unit: string, line: number): BlogError {
  return new BlogError('too-large', `${what} has more than ${limit.toLocaleString('en')} ${unit}. Split it up.`, line);
}

/** Later steps walk the tree by recursion, so a tree that is too deep would overflow the stack. */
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
