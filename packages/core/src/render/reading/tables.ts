import type { Element, ElementContent } from 'hast';
import type { Context } from '../context.ts';
import { contentOf, hasOnly, textOf } from '../html/tree.ts';
import { aid } from './aids.ts';

/** Fewer columns share a phone's width well enough. */
const MANY_COLUMNS = 4;
/** In em: the room for text in a table on a phone, and the width that a column with longer text keeps. */
const PHONE_WIDTH = 16;
const COLUMN_WIDTH = 7;
const WIDE_CHARACTER = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/gu;

/** An empty float in each heading keeps a wide table's columns from being squeezed, so that it scrolls instead. */
export function readableTable(table: Element, { options }: Context): Element {
  const childrenOf = (node: ElementContent): ElementContent[] => (node.type === 'element' ? contentOf(node) : []);
  const rows = childrenOf(table).flatMap(childrenOf).map(childrenOf);
  const [headings = []] = rows;
  if (headings.length < MANY_COLUMNS || !hasOnly(table)) return table;
  const widths = headings.map((_, column) => rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0));
  if (widths.reduce((sum, width) => sum + width) <= PHONE_WIDTH) return table;
  for (const [column, heading] of headings.entries()) {
    const style = `float:left;width:${Math.min(widths[column] ?? 0, COLUMN_WIDTH)}em`;
    if (heading.type === 'element') heading.children.push(aid('span', { style }));
  }
  // The Table block scrolls by itself.
  return options.format === 'html' ? aid('div', { style: 'overflow:auto' }, [table]) : table;
}

/** Roughly, in em. */
function widthOf(cell: ElementContent | undefined): number {
  const words = cell ? textOf(cell).trim() : '';
  return Math.ceil((words.length + (words.match(WIDE_CHARACTER)?.length ?? 0)) / 2);
}
