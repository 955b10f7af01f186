import type { ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import { tag } from '../blocks/opening-tag.ts';
import { isBlank } from '../html/tree.ts';
import { ALIGN, blockClasses, type Html, type Layout, layoutElement, layoutName } from './layout.ts';

export const columns: Layout = {
  attributes: { align: ALIGN },

  html({ values, content, warn }): Html {
    const isColumn = (node: ElementContent): boolean => layoutName(node) === 'column';
    const first = content.findIndex(isColumn);
    if (first === -1) {
      warn('has no :::column, so only its contents are kept. Put :::column and ::: around each column.');
      return content;
    }
    const [before, after] = [content.slice(0, first), content.slice(first).filter((node) => !isColumn(node))];
    if ([...before, ...after].some((node) => !isBlank(node) && node.type !== 'comment'))
      warn('holds only columns, so the rest stands above or below them. Move it into a :::column.');
    return [...before, layoutElement('columns', values, content.filter(isColumn)), ...after];
  },

  block: (node, { align }, inner) =>
    block('columns', { align }, `<div class="${blockClasses('columns', align)}">${inner(node.children)}</div>`),
};

export const column: Layout = {
  attributes: { width: [/^[1-9]\d{0,3}(?:\.\d{0,9}[1-9])?(?:%|px|r?em)$/, 'a length, such as 33% or 200px'] },

  html: ({ values, content }) => layoutElement('column', values, content),

  block(node, { width }, inner): string | undefined {
    const opening = tag('div', { class: 'wp-block-column', style: width && `flex-basis:${width}` });
    return block('column', { width }, `${opening}${inner(node.children)}</div>`);
  },
};
