import type { Element, ElementContent } from 'hast';
import { isPathMention } from '../../render/attachments/file-mentions.ts';
import { embedAddress, providerOf } from '../../render/embeds.ts';
import { attributeOf, classesOf, contentOf, element, isElement, textOf } from '../../render/html/tree.ts';
import { attributeList } from './attributes.ts';
import { destination } from './escape.ts';
import { addressLink, image, inline, rawHtml, type WriteOptions } from './inline.ts';

const RULES = new Map(Object.entries({ left: ':--', center: ':-:', right: '--:' }));

/** The figures of the image, audio, video, embed and table blocks. */
export function figure(node: Element, style: WriteOptions): string | undefined {
  const [kind] = classesOf(node);
  const [shown, caption] = contentOf(node);
  if (shown?.type !== 'element') return undefined;
  if (kind === 'wp-block-embed') return embed(node, textOf(shown).trim(), caption && textOf(caption), style);
  if (kind === 'wp-block-table') return table(shown, style) ?? rawHtml([shown]).replaceAll('</tr>', '</tr>\n');
  if (!/^wp-block-(?:image|audio|video)$/.test(kind ?? '')) return undefined;

  const link = shown.tagName === 'a' ? shown : undefined;
  const [media] = link ? contentOf(link) : [shown];
  if (media?.type !== 'element') return undefined;
  const words = caption?.type === 'element' ? caption.children : [];
  // We render a Markdown title as the caption, so an image with a real `title` attribute needs HTML.
  const className = [...classesOf(node).slice(1), ...classesOf(media)];
  const list = attributeList({ ...media, properties: { ...media.properties, className } }, 'image', [
    'src',
    'alt',
    'controls',
  ]);
  const linkList = link ? attributeList(link, 'link', ['href']) : '';
  const isPlain = words.every(({ type }) => type === 'text') && list !== undefined && linkList !== undefined;
  if (isPlain && style.escapeLevel !== 'most') {
    const written = image(media, style, words.map(textOf).join('')) + list;
    return link ? `[${written}]${destination(attributeOf(link, 'href') ?? '', undefined)}${linkList}` : written;
  }
  const html = link ? { ...link, children: [sized(media)] } : sized(media);
  const figcaption = caption ? [element('figcaption', {}, words)] : [];
  return rawHtml(caption || media.tagName !== 'img' ? [element('figure', {}, [html, ...figcaption])] : [html]);
}

/** The bare URL, if that gives the same block. */
function embed(node: Element, url: string, caption: string | undefined, style: WriteOptions): string {
  const classes = classesOf(node);
  const ratio = classes.map((name) => /^wp-embed-aspect-(.+)/.exec(name)?.[1]).find(Boolean);
  const align = classes.find((name) => name.startsWith('align'));
  const isUsual = ratio === (providerOf(url)?.type === 'video' ? '16-9' : undefined) && !align && !caption;
  if (isUsual && providerOf(url) && embedAddress(url) === url) return url;
  const provider = classes.flatMap((name) => /^is-(type|provider)-([\w-]+)$/.exec(name)?.slice(1).join('=') ?? []);
  const list = ['.embed', align && `.${align}`, ratio && `ratio=${ratio}`, ...provider].filter(Boolean).join(' ');
  return `${addressLink(url, caption, style)}{${list}}`;
}

/** A gallery's shortcode as a paragraph of images, if all of them are files. */
export function gallery(shortcode: string): string | undefined {
  const [, ids, attributes = ''] = /^\s*\[gallery ids="([^"]+)"((?: \w+="[\w-]+")*)\]\s*$/.exec(shortcode) ?? [];
  const paths = ids?.split(',');
  if (!paths?.every(isPathMention)) return undefined;
  return [
    ...paths.map((path) => `![]${destination(path, undefined)}`),
    `{.gallery${attributes.replaceAll('"', '')}}`,
  ].join('\n');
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
