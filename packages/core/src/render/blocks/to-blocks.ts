import type { Element, ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import type { Context } from '../context.ts';
import { stringify } from '../html/stringify.ts';
import { element, isBlank, isBlock, trim } from '../html/tree.ts';
import { layoutBlock } from '../layout/layouts.ts';
import { reportBlockComments } from '../layout/server-blocks.ts';
import { protectLiterals } from '../texturize.ts';
import { classifyBlock, type TopLevelBlock } from '../top-level-block.ts';
import { code } from './code.ts';
import { details, division, type InnerBlocks, quote } from './containers.ts';
import { list } from './list.ts';
import { figure } from './media.ts';
import { table } from './table.ts';
import { heading, marker, paragraph, separator } from './text.ts';

/** Returns the native block for an element, or `undefined` if that block would lose part of the element. */
type BlockHandler = (node: Element, context: Context, innerBlocks: InnerBlocks) => string | undefined;

const HANDLERS = new Map<string, BlockHandler>([
  ['blockquote', quote],
  ['details', details],
  ['div', division],
  ['figure', figure],
  ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((name): [string, BlockHandler] => [name, heading]),
  ['hr', separator],
  ['ol', list],
  ['p', paragraph],
  ['pre', code],
  ['table', table],
  ['ul', list],
]);

/** A native block for each node that has one. Each run of other nodes becomes one Custom HTML block. */
export function toBlocks(nodes: ElementContent[], context: Context): TopLevelBlock[] {
  const blocks: TopLevelBlock[] = [];
  let custom: ElementContent[] = [];
  const flush = (): void => {
    if (custom.length === 0) return;
    reportBlockComments(custom, context);
    const html = protectLiterals(stringify(trim(custom), 'entity')).trim();
    if (html) blocks.push(classifyBlock(block('html', {}, html), custom));
    custom = [];
  };
  for (const run of splitRuns(nodes)) {
    const [first] = run;
    const node = first && isOwnRun(first) ? first : element('p', {}, run);
    const isText = run.some((child) => !isBlank(child) && child.type !== 'comment');
    let markup: string | undefined;
    if (node.type === 'comment') markup = marker(node);
    else if (node.type === 'element' && isText)
      markup = layoutBlock(node, context, innerBlocks) ?? HANDLERS.get(node.tagName)?.(node, context, innerBlocks);
    if (markup === undefined) {
      for (const child of run) custom.push(child);
    } else if (markup) {
      flush();
      blocks.push(classifyBlock(markup, [node]));
    }
  }
  flush();
  return blocks;
}

function innerBlocks(nodes: ElementContent[], context: Context): string {
  return toBlocks(nodes, context)
    .map(({ markup }) => markup)
    .join('\n\n');
}

function isOwnRun(node: ElementContent): boolean {
  return node.type === 'comment' ? marker(node) !== undefined : isBlock(node);
}

/** Each block-level node is a run of its own. The inline nodes between two of them form one run. */
function splitRuns(nodes: ElementContent[]): ElementContent[][] {
  const runs: ElementContent[][] = [[]];
  for (const node of nodes) {
    if (isOwnRun(node)) runs.push([node], []);
    else runs.at(-1)?.push(node);
  }
  return runs.filter((run) => run.length > 0);
}
