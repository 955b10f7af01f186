import type { ElementContent } from 'hast';
import { toBlocks } from './blocks/to-blocks.ts';
import { type Context, lineOf, report } from './context.ts';
import { groupNodes } from './html/groups.ts';
import { parseHtml } from './html/parse.ts';
import { resolveInBlocks } from './html/raw.ts';
import { stringify } from './html/stringify.ts';
import { someNode } from './html/tree.ts';
import { entryOf } from './markdown/hide.ts';
import { LITERAL_BRACKET } from './marks.ts';
import { type Piece, piece } from './piece.ts';

/** Either a finished piece, or nodes that no element reaches out of. */
export type Part = Piece | ElementContent[];

/** Takes the hand-written blocks and the ad marks out of the tree. */
export function toParts(context: Context, nodes: ElementContent[]): Part[] {
  return groupNodes(nodes).flatMap((group): Part[] => {
    const [first] = group;
    if (group.length === 1 && first && isAdMark(first)) return [{ kind: 'ad', markup: '' }];
    const parts: Part[] = [[]];
    for (const node of withoutAdMarks(context, group)) {
      const entry = node.type === 'comment' ? entryOf(context.hidden, node.value) : undefined;
      const last = parts.at(-1);
      if (entry) parts.push(piece(resolveInBlocks(context, entry.whole, entry.line)), []);
      else if (Array.isArray(last)) last.push(node);
    }
    return parts;
  });
}

export function toPieces(context: Context, parts: Part[]): Piece[] {
  return parts.flatMap((part) => {
    if (!Array.isArray(part)) return part;
    if (context.options.format === 'blocks') return toBlocks(wellFormed(part), context);
    const html = stringify(part, 'entity');
    return html.trim() ? piece(html, part) : [];
  });
}

/** The same nodes, with any raw HTML among them parsed into elements. */
export function wellFormed(nodes: ElementContent[]): ElementContent[] {
  let line: number | undefined;
  const hasRaw = someNode(nodes, (node) => {
    if (node.type === 'raw') line = lineOf(node);
    return node.type === 'raw';
  });
  return hasRaw ? parseHtml(stringify(nodes, 'entity').replaceAll('&#091;', LITERAL_BRACKET), line ?? 1) : nodes;
}

function isAdMark(node: ElementContent): boolean {
  return node.type === 'comment' && node.value === 'ad';
}

function withoutAdMarks(context: Context, nodes: ElementContent[]): ElementContent[] {
  return nodes.filter((node) => {
    if (node.type === 'element') node.children = withoutAdMarks(context, node.children);
    if (isAdMark(node) && context.options.ads) {
      const words = 'no ad is placed inside a list, quote, table or HTML element. Move <!-- ad --> between two blocks.';
      report(context, 'nested-ad', words, lineOf(node));
    }
    return !isAdMark(node);
  });
}
