import type { Element, ElementContent } from 'hast';
import { attributeOf, classesOf, contentOf, element, hasOnly, isElement, textOf } from '../../render/html/tree.ts';
import { destination } from './escape.ts';
import { image, inline, rawHtml, type WriteOptions } from './inline.ts';

const RULES = new Map(Object.entries({ left: ':--', center: ':-:', right: '--:' }));

/** The figures of the image, audio, video, embed and table blocks. */
export function figure(node: Element, style: WriteOptions): string | undefined {
  const [kind] = classesOf(node);
  const [shown, caption] = contentOf(node);
  if (shown?.type !== 'element') return undefined;
  if (kind === 'wp-block-embed') return textOf(shown).trim();
  if (kind === 'wp-block-table') return table(shown, style) ?? rawHtml([shown]).replaceAll('</tr>', '</tr>\n');
  if (!/^wp-block-(?:image|audio|video)$/.test(kind ?? '')) return undefined;

  const link = shown.tagName === 'a' ? shown : undefined;
  const [media] = link ? contentOf(link) : [shown];
  if (media?.type !== 'element') return undefined;
  const words = caption?.type === 'element' ? caption.children : [];
  // We render a Markdown title as the caption, so an image with a real `title` attribute needs HTML.
  if (
    hasOnly(media, 'src', 'alt', 'controls') &&
    words.every(({ type }) => type === 'text') &&
    style.escapeLevel !== 'most'
  ) {
    const written = image(media, style, words.map(textOf).join(''));
    return link ? `[${written}]${destination(attributeOf(link, 'href') ?? '', undefined)}` : written;
  }
  const html = link ? { ...link, children: [sized(media)] } : sized(media);
  const figcaption = caption ? [element('figcaption', {}, words)] : [];
  return rawHtml(caption || media.tagName !== 'img' ? [element('figure', {}, [html, ...figcaption])] : [html]);
}

function sized(media: Element): Element {
  const { style, className: _, ...properties } = media.properties;
  const [, side, pixels] = /(width|height):(\d+)px/.exec(String(style)) ?? [];
  return { ...media, properties: side ? { ...properties, [side]: pixels } : properties };
}

export function table(node: Element, style: WriteOptions): string | undefined {
  const [head, ...bodies] = contentOf(node);
  if (!isElement(head, 'thead') || contentOf(head).length !== 1) return undefined;
  const inside = (parent: ElementContent): Element[] =>
    parent.type === 'element' ? parent.children.filter((child) => child.type === 'element') : [];
  const [titles = [], ...rows] = [head, ...bodies].flatMap(inside).map(inside);
  const texts = (cells: Element[]): string[] =>
    cells.map((cell) => inline(cell.children, style, '<br>').replace(/(?<!\\)((?:\\\\)*)\|/g, '$1\\|'));
  const rules = titles.map(({ properties }) => RULES.get(String(properties.dataAlign ?? properties.align)) ?? '---');
  const lines = [texts(titles), rules, ...rows.map(texts)].map((cells) => `| ${cells.join(' | ')} |`);
  return [...(classesOf(node).includes('has-fixed-layout') ? ['<!-- fixed -->'] : []), ...lines].join('\n');
}
