import type { Element, ElementContent } from 'hast';
import { attributeOf, classesOf, contentOf, isElement } from '../../render/html/tree.ts';
import { layoutName, valuesOf } from '../../render/layout/layout.ts';
import { LAYOUTS } from '../../render/layout/layouts.ts';
import { inline, type WriteOptions } from '../markdown/inline.ts';
import { buttonLinks, container, findAll } from './syntax.ts';

/** The directive for a layout as the HTML format publishes it, or `undefined` for any other element. */
export function directiveFromHtml(
  node: Element,
  style: WriteOptions,
  flow: (nodes: ElementContent[], style: WriteOptions) => string,
): string | undefined {
  const name = classesOf(node).join() === 'wp-block-buttons' ? 'buttons' : (layoutName(node) ?? '');
  const layout = LAYOUTS.get(name);
  if (!layout) return undefined;
  const values = valuesOf(node, layout);
  if (name === 'buttons') return container(name, values, buttonLinks(findAll([node], 'a'), style));

  const content = contentOf(node);
  const last = content.at(-1);
  const words = isElement(last, 'figcaption', 'cite') ? inline(last.children, style, '<br>') : undefined;
  if (words !== undefined) content.pop();
  const [image] = 'src' in layout.attributes ? findAll(content.splice(0, 1), 'img') : [];
  const picture = image && { src: attributeOf(image, 'src'), alt: attributeOf(image, 'alt') };
  if (name === 'cover' && picture?.alt === '') picture.alt = undefined;
  const [label, cite] = layout.takesLabel ? [words] : [undefined, words];
  return container(name, { ...picture, cite, ...values }, flow(content, style), label);
}
