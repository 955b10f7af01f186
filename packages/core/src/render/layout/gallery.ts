import type { Element, ElementContent } from 'hast';
import { block } from '../block-markup.ts';
import { richText } from '../blocks/rich-text.ts';
import { parseRawNodes } from '../html/parse.ts';
import { contentOf, element, isBlank, isElement, trim } from '../html/tree.ts';
import { CARRIER } from '../wordpress-syntax/carrier.ts';
import { ALIGN, blockClasses, type Html, type Layout, layoutElement } from './layout.ts';

export const gallery: Layout = {
  attributes: { columns: [/^[1-8]$/, 'a number from 1 to 8'], align: ALIGN },
  takesLabel: true,

  html({ values, label, content, warn }): Html {
    const { images, others } = takeImages(parseRawNodes(content));
    if (images.length === 0) {
      warn('has no image, so only its contents are kept. Put each image on a line inside it.');
      return label.length > 0 ? [element('p', {}, label), ...content] : content;
    }
    if (others.some(({ type }) => type !== 'comment'))
      warn('holds only images, so the rest follows it. Write a caption as ![alt](a.jpg "Caption").');
    const caption = label.length > 0 ? [element('figcaption', {}, label)] : [];
    return [layoutElement('gallery', values, [...images, ...caption], 'figure'), ...others];
  },

  block(node, { columns, align }, inner): string | undefined {
    const caption = node.children.find((child) => isElement(child, 'figcaption'));
    const words = richText(caption?.type === 'element' ? caption.children : []);
    if (words === undefined) return undefined;
    const images = inner(node.children.filter((child) => child !== caption));
    const figcaption = words && `<figcaption class="blocks-gallery-caption wp-element-caption">${words}</figcaption>`;
    const classes = blockClasses(
      'gallery',
      align,
      'has-nested-images',
      `columns-${columns ?? 'default'}`,
      'is-cropped',
    );
    return block(
      'gallery',
      { columns: columns && Number(columns), linkTo: 'none', align },
      `<figure class="${classes}">${images}${figcaption}</figure>`,
    );
  },
};

/** Each image in a paragraph or figure of its own, and whatever else there is. */
function takeImages(nodes: ElementContent[]): { images: Element[]; others: ElementContent[] } {
  const images: Element[] = [];
  const others: ElementContent[] = [];
  for (const node of nodes.filter((each) => !isBlank(each))) {
    if (isElement(node, 'figure') && isImage(contentOf(node)[0])) images.push(node);
    else if (isImage(node)) images.push(element('p', {}, [node]));
    else if (!isElement(node, 'p')) others.push(node);
    else {
      const words: ElementContent[] = [];
      for (const child of node.children) {
        if (isImage(child)) images.push(element('p', {}, [child]));
        else if (isElement(child, CARRIER) && words.every(isBlank)) images.at(-1)?.children.push(child);
        else words.push(child);
      }
      if (words.some((word) => !isBlank(word) && !isElement(word, 'br'))) others.push(element('p', {}, trim(words)));
    }
  }
  return { images, others };
}

function isImage(node: ElementContent | undefined): boolean {
  return isElement(isElement(node, 'a') && contentOf(node).length === 1 ? contentOf(node)[0] : node, 'img');
}
