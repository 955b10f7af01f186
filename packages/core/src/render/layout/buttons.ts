import type { ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import { tag } from '../blocks/opening-tag.ts';
import { richText } from '../blocks/rich-text.ts';
import { attributeOf, classesOf, contentOf, element, hasOnly, isElement } from '../html/tree.ts';
import type { Html, Layout } from './layout.ts';

const LINK_CLASSES = 'wp-block-button__link wp-element-button';

export const buttons: Layout = {
  attributes: { align: [/^(?:left|center|right)$/, 'left, center or right'] },

  html({ values: { align }, content, warn }): Html {
    const links = content.flatMap(linksIn);
    if (links.length === 0 || !links.every((node) => isElement(node, 'a'))) {
      warn('holds only links, so its contents are kept as they are. Move the rest out of it.');
      return content;
    }
    const each = links.map(({ properties, children }) =>
      element('div', { className: ['wp-block-button'] }, [
        element('a', { className: LINK_CLASSES.split(' '), ...properties }, children),
      ]),
    );
    const style = align && `text-align:${align}`;
    return element('div', { className: ['wp-block-buttons'], dataAlign: align, style }, each);
  },

  block(node, { align }): string | undefined {
    const each = contentOf(node).map(button);
    const isPlain = hasOnly(node, 'className', ...(align ? ['dataAlign', 'style'] : []));
    if (!isPlain || each.length === 0 || each.includes(undefined)) return undefined;
    const layout = align && { type: 'flex', justifyContent: align };
    return block('buttons', { layout }, `<div class="wp-block-buttons">${each.join('\n\n')}</div>`);
  },
};

/** Links with `{.button}` are buttons already. */
function linksIn(node: ElementContent): ElementContent[] {
  const isWrapper = isElement(node, 'div') && /^wp-block-buttons?$/.test(classesOf(node).join());
  return node.type === 'element' && (isWrapper || node.tagName === 'p') ? contentOf(node).flatMap(linksIn) : [node];
}

function button(node: ElementContent): string | undefined {
  if (!isElement(node, 'div') || !hasOnly(node, 'className') || classesOf(node).join() !== 'wp-block-button')
    return undefined;
  const [link, ...others] = contentOf(node);
  if (!isElement(link, 'a') || others.length > 0 || !hasOnly(link, 'className', 'href', 'title')) return undefined;
  const label = classesOf(link).join(' ') === LINK_CLASSES && richText(link.children);
  if (!label) return undefined;
  const opening = tag('a', { class: LINK_CLASSES, href: attributeOf(link, 'href'), title: attributeOf(link, 'title') });
  return block('button', {}, `<div class="wp-block-button">${opening}${label}</a></div>`);
}
