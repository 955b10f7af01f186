import type { ElementContent } from 'hast';
import { lineOf } from '../context.ts';
import { LIMITS, tooDeep } from '../limits.ts';
import { needsClosing, tokenize } from './tokens.ts';
import { isBlank } from './tree.ts';

/** Elements whose end tag is optional. Several in a row do not count as nested. */
const SELF_ENDING = /^(?:p|li|dd|dt|td|th|tr|option)$/;

/** Splits top-level nodes into the smallest groups in which each raw HTML start tag is together with its end tag. */
export function groupNodes(all: ElementContent[]): ElementContent[][] {
  const nodes = all.filter((node) => !isBlank(node));
  const reach = nodes.map((_, index) => index);
  const open = new Map<string, number[]>();

  let depth = 0;

  const visit = (node: ElementContent, index: number): void => {
    if (node.type === 'element') for (const child of node.children) visit(child, index);
    if (node.type !== 'raw') return;
    for (const token of tokenize(node.value)) {
      const starts = open.get(token.name) ?? [];
      open.set(token.name, starts);
      if (needsClosing(token)) starts.push(index);
      const start = token.kind === 'close' ? starts.pop() : undefined;
      if (start !== undefined) reach[start] = index;
      if (!SELF_ENDING.test(token.name)) depth += Number(needsClosing(token)) - Number(start !== undefined);
      if (depth > LIMITS.openTags) throw tooDeep('HTML is', LIMITS.openTags, lineOf(node));
    }
  };
  nodes.forEach(visit);

  const groups: ElementContent[][] = [];
  let end = -1;
  nodes.forEach((node, index) => {
    if (index > end) groups.push([node]);
    else groups.at(-1)?.push({ type: 'text', value: '\n' }, node);
    end = Math.max(end, reach[index] ?? index);
  });
  return groups;
}
