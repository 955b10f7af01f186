import { block } from '../block-markup.ts';
import { richParagraphs, richText } from '../blocks/rich-text.ts';
import { contentOf, element, isBlock, isElement } from '../html/tree.ts';
import { blockClasses, type Html, type Layout, layoutElement, TEXT } from './layout.ts';

export const pullquote: Layout = {
  attributes: { cite: TEXT, align: [/^(?:left|right|wide|full)$/, 'left, right, wide or full'] },

  html({ values: { cite, ...settings }, content, line, warn }, context): Html {
    if (content.some((node) => isBlock(node) && !isElement(node, 'p')))
      warn('holds only paragraphs, so this one is plain HTML. Move the rest out of it.');
    const citation = cite ? [element('cite', {}, context.renderInline(cite, line))] : [];
    return layoutElement('pullquote', settings, [...content, ...citation], 'blockquote');
  },

  block(node, { align }): string | undefined {
    const last = contentOf(node).at(-1);
    const cite = isElement(last, 'cite') ? last : undefined;
    const words = richParagraphs(node.children.filter((child) => child !== cite));
    const citation = richText(cite?.children ?? []);
    if (!words || citation === undefined) return undefined;
    const quote = `<blockquote><p>${words}</p>${citation && `<cite>${citation}</cite>`}</blockquote>`;
    return block('pullquote', { align }, `<figure class="${blockClasses('pullquote', align)}">${quote}</figure>`);
  },
};
