import type { Element, ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import type { Context } from '../context.ts';
import { stringify } from '../html/stringify.ts';
import { element, isBlank, isBlock, trim } from '../html/tree.ts';
import { type Piece, piece } from '../piece.ts';
import { details, division, quote } from './containers.ts';
import { list } from './list.ts';
import { figure } from './media.ts';
import { table } from './table.ts';
import { code, heading, marker, paragraph, separator } from './text.ts';

/** The native block for an element, or nothing when that block would lose some of it. */
export type BlockHandler = (node: Element, context: Context) => string | undefined;

function handlerFor(tagName: string): BlockHandler | undefined {
  if (/^h[1-6]$/.test(tagName)) return heading;
  const handlers = { p: paragraph, ul: list, ol: list, blockquote: quote, pre: code, hr: separator, div: division };
  return new Map(Object.entries({ ...handlers, table, figure, details })).get(tagName);
}

/** A native block for each node that has one. Each run of other nodes becomes one Custom HTML block. */
export function toBlocks(nodes: ElementContent[], context: Context): Piece[] {
  const pieces: Piece[] = [];
  let custom: ElementContent[] = [];
  const flush = (): void => {
    const html = stringify(trim(custom), 'entity').trim();
    if (html) pieces.push(piece(block('html', {}, html), custom));
    custom = [];
  };
  for (const run of splitRuns(nodes)) {
    const [first] = run;
    const node = first && isOwnRun(first) ? first : element('p', {}, run);
    const isText = run.some((child) => !isBlank(child) && child.type !== 'comment');
    let markup: string | undefined;
    if (node.type === 'comment') markup = marker(node.value);
    else if (node.type === 'element' && isText) markup = handlerFor(node.tagName)?.(node, context);
    if (markup === undefined) {
      custom = custom.concat(run);
    } else if (markup) {
      flush();
      pieces.push(piece(markup, [node]));
    }
  }
  flush();
  return pieces;
}

export function innerBlocks(nodes: ElementContent[], context: Context): string {
  return toBlocks(nodes, context)
    .map(({ markup }) => markup)
    .join('\n\n');
}

function isOwnRun(node: ElementContent): boolean {
  return node.type === 'comment' ? marker(node.value) !== undefined : isBlock(node);
}

/** Each block-level node alone, and the inline nodes between them together. */
function splitRuns(nodes: ElementContent[]): ElementContent[][] {
  const runs: ElementContent[][] = [[]];
  for (const node of nodes) {
    if (isOwnRun(node)) runs.push([node], []);
    else runs.at(-1)?.push(node);
  }
  return runs.filter((run) => run.length > 0);
}
