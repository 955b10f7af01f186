import { BlogError } from '@blog/shared';

const MAX_DEPTH = 100;
/** A list level is two nodes deep, and more in HTML. */
const MAX_TREE_DEPTH = 4 * MAX_DEPTH;
const MAX_OPEN_TAGS = 1000;

function tooDeep(what: string, limit: number, line: number): BlogError {
  const text = `${what} nested more than ${limit} levels deep. Flatten it, or put it in a fenced code block.`;
  return new BlogError('too-deep', text, line);
}

export function checkHtmlDepth(open: number, line: number): void {
  if (open > MAX_OPEN_TAGS) throw tooDeep('HTML is', MAX_OPEN_TAGS, line);
}

/** Everything after this walks the tree by recursion. */
export function checkTreeDepth<Node>(
  root: Node,
  childrenOf: (node: Node) => Node[],
  line: (node: Node) => number,
): void {
  const visit = (node: Node, depth: number): void => {
    if (depth > MAX_TREE_DEPTH) throw tooDeep('markup is', MAX_TREE_DEPTH, line(node));
    for (const child of childrenOf(node)) visit(child, depth + 1);
  };
  visit(root, 0);
}
