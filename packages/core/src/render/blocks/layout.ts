import type { Element, ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import type { Context } from '../context.ts';
import { attributeOf, classesOf, contentOf, hasOnly, isElement } from '../html/tree.ts';
import type { InnerBlocks } from './containers.ts';
import { tag } from './opening-tag.ts';
import { richText } from './rich-text.ts';

/** The classes of a contents list, and of centred content. WordPress's own style sheet has the second. */
const GROUPS = /^wp-block-group (table-of-contents|has-text-align-center)$/;

/** The block for a `div` that a dialect's syntax made: buttons, a contents list or centred content. */
export function layout(node: Element, context: Context, innerBlocks: InnerBlocks): string | undefined {
  if (!hasOnly(node, 'className')) return undefined;
  const classes = classesOf(node).join(' ');
  if (classes === 'wp-block-buttons') {
    const buttons = contentOf(node).map(button);
    if (buttons.length === 0 || buttons.includes(undefined)) return undefined;
    return block('buttons', {}, `<div class="${classes}">${buttons.join('\n\n')}</div>`);
  }
  const className = GROUPS.exec(classes)?.[1];
  return (
    className && block('group', { className }, `<div class="${classes}">${innerBlocks(node.children, context)}</div>`)
  );
}

function button(node: ElementContent): string | undefined {
  if (!isElement(node, 'div') || !hasOnly(node, 'className') || classesOf(node).join() !== 'wp-block-button')
    return undefined;
  const [link, ...others] = contentOf(node);
  if (!isElement(link, 'a') || others.length > 0 || !hasOnly(link, 'className', 'href', 'title')) return undefined;
  const className = 'wp-block-button__link wp-element-button';
  const label = classesOf(link).join(' ') === className && richText(link.children);
  if (!label) return undefined;
  const opening = tag('a', { class: className, href: attributeOf(link, 'href'), title: attributeOf(link, 'title') });
  return block('button', {}, `<div class="wp-block-button">${opening}${label}</a></div>`);
}
