import type { Element, ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import type { Context } from '../context.ts';
import { attributeOf, classesOf, contentOf, hasOnly, isElement } from '../html/tree.ts';
import { richText } from './rich-text.ts';

export function table(node: Element, context: Context): string | undefined {
  const isFixed = classesOf(node).join() === 'has-fixed-layout';
  const sections = contentOf(node);
  const order = sections.map((section) => (section.type === 'element' ? section.tagName : '?')).join(' ');
  if (!hasOnly(node, ...(isFixed ? ['className'] : [])) || !/^(?:thead|(?:thead )?tbody(?: tfoot)?)$/.test(order))
    return undefined;
  const html = joined(sections, (section) =>
    wrapped(section, ['thead', 'tbody', 'tfoot'], (row) => wrapped(row, ['tr'], cell)),
  );
  // A fixed layout is the default of today's editor, but not of 6.1's.
  const hasFixedLayout = isFixed && context.features.modern ? undefined : isFixed;
  const opening = isFixed ? '<table class="has-fixed-layout">' : '<table>';
  return (
    html && block('table', { hasFixedLayout }, `<figure class="wp-block-table">${opening}${html}</table></figure>`)
  );
}

type NodeWriter = (node: ElementContent) => string | undefined;

function joined(nodes: ElementContent[], write: NodeWriter): string | undefined {
  const parts = nodes.map(write);
  return parts.length === 0 || parts.includes(undefined) ? undefined : parts.join('');
}

function wrapped(node: ElementContent, names: string[], write: NodeWriter): string | undefined {
  if (!isElement(node, ...names) || !hasOnly(node)) return undefined;
  const html = joined(contentOf(node), write);
  return html && `<${node.tagName}>${html}</${node.tagName}>`;
}

function cell(node: ElementContent): string | undefined {
  if (!isElement(node, 'td', 'th') || !hasOnly(node, 'align')) return undefined;
  const align = attributeOf(node, 'align');
  const html = richText(node.children);
  if (html === undefined || !/^(?:left|center|right)?$/.test(align ?? '')) return undefined;
  const attributes = align ? ` class="has-text-align-${align}" data-align="${align}"` : '';
  return `<${node.tagName}${attributes}>${html}</${node.tagName}>`;
}
