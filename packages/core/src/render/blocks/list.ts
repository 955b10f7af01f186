import type { Element, ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import type { Context } from '../context.ts';
import { contentOf, hasOnly, isBlank, isElement } from '../html/tree.ts';
import { readsAsEmpty, richParagraphs } from './rich-text.ts';

export function list(node: Element, context: Context): string | undefined {
  const ordered = node.tagName === 'ol';
  const { start } = node.properties;
  if (!hasOnly(node, ...(ordered && typeof start === 'number' ? ['start'] : []))) return undefined;
  const items = contentOf(node).map((child) => item(child, context));
  if (items.length === 0 || items.includes(undefined)) return undefined;
  const attributes = `${start === undefined ? '' : ` start="${start}"`}${context.features.modern ? ' class="wp-block-list"' : ''}`;
  const html = `<${node.tagName}${attributes}>${items.join('\n\n')}</${node.tagName}>`;
  return block('list', { ordered: ordered || undefined, start }, html);
}

/** A List Item block can hold text followed by nested lists, and nothing else. */
function item(node: ElementContent, context: Context): string | undefined {
  if (!isElement(node, 'li') || !hasOnly(node)) return undefined;
  const end = node.children.findLastIndex((child) => !isBlank(child) && !isElement(child, 'ul', 'ol')) + 1;
  const html = richParagraphs(node.children.slice(0, end));
  if (html === undefined || readsAsEmpty(html, context.features)) return undefined;
  const lists = node.children.slice(end).flatMap((child) => (child.type === 'element' ? [list(child, context)] : []));
  return lists.includes(undefined) ? undefined : block('list-item', {}, `<li>${html}${lists.join('\n\n')}</li>`);
}
