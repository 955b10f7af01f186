import type { Element, ElementContent } from 'hast';
import { isLocal } from '../address.ts';
import { block } from '../block-markup.ts';
import type { Context } from '../context.ts';
import { embedAddress, providerOf } from '../embeds.ts';
import { escapeText } from '../html/escape.ts';
import { attributeOf, classesOf, contentOf, hasOnly, isElement, text, textOf } from '../html/tree.ts';
import { kindOf } from '../references.ts';
import { WORDPRESS_CLASS } from '../wordpress-syntax/settable.ts';
import { tag } from './opening-tag.ts';
import { richParagraphs } from './rich-text.ts';

/** The block for a paragraph that holds one image, player or file link and nothing else. */
export function loneMedia(paragraph: Element, context: Context): string | undefined {
  const [node, ...others] = contentOf(paragraph);
  return others.length > 0 ? undefined : (media(node, undefined, context) ?? file(node, context));
}

export function figure(node: Element, context: Context): string | undefined {
  const [first, caption, ...others] = contentOf(node);
  if (!hasOnly(node) || others.length > 0) return undefined;
  const inner = isElement(first, 'p') && hasOnly(first) && contentOf(first).length === 1 ? contentOf(first)[0] : first;
  if (!caption) return media(inner, undefined, context);
  return isElement(caption, 'figcaption') && hasOnly(caption) ? media(inner, caption.children, context) : undefined;
}

function media(
  node: ElementContent | undefined,
  caption: ElementContent[] | undefined,
  context: Context,
): string | undefined {
  if (node?.type !== 'element') return undefined;
  const link =
    node.tagName === 'a' && hasOnly(node, 'href', 'target', 'rel') && contentOf(node).length === 1 ? node : undefined;
  const shown = link ? contentOf(link)[0] : node;
  if (shown?.type !== 'element') return undefined;
  const title = attributeOf(shown, 'title');
  // Markdown has no caption syntax, so the title is the caption. With a real caption, the title stays a title.
  const given = attributeOf(shown, 'dataCaption');
  const own = caption ?? (given === undefined ? undefined : [text(given)]);
  const words = richParagraphs(own ?? (title ? [text(title)] : []));
  if (words === undefined) return undefined;
  const figcaption = words && `<figcaption class="wp-element-caption">${words}</figcaption>`;
  if (shown.tagName === 'img') return image(shown, link, own && title, figcaption, context);
  return !link && isElement(shown, 'audio', 'video') ? player(shown, figcaption, context) : undefined;
}

function image(
  node: Element,
  link: Element | undefined,
  title: string | undefined,
  caption: string,
  context: Context,
): string | undefined {
  const [src, alt = '', width, height] = ['src', 'alt', 'width', 'height'].map((name) => attributeOf(node, name));
  const attachment = context.media.get(src ?? '');
  const href = link && attributeOf(link, 'href');
  const classes = classesOf(node);
  const inClass = (pattern: RegExp): string | undefined => classes.map((name) => pattern.exec(name)?.[1]).find(Boolean);
  const id = attachment?.id ?? (Number(inClass(/^wp-image-(\d+)$/)) || undefined);
  const align = inClass(/^align(?!none)(\w+)$/) ?? /^(?:left|right)$/.exec(attributeOf(node, 'align') ?? '')?.[0];
  const sizeSlug = inClass(/^size-(.+)$/) ?? (align ? undefined : attachment?.size);
  const className = id === undefined ? undefined : `wp-image-${id}`;
  if (
    !src ||
    !hasOnly(
      node,
      'src',
      'alt',
      'title',
      'width',
      'height',
      'className',
      'loading',
      'dataMermaid',
      'dataCaption',
      ...(align ? ['align'] : []),
    )
  )
    return undefined;
  if (!classes.every((name) => WORDPRESS_CLASS.test(name)) || /\D/.test(`${width ?? ''}${height ?? ''}`))
    return undefined;

  const size = context.features.modern ? styledSize(width, height, context) : attributeSize(width, height);
  const img = tag('img', { src, alt, class: className, ...size.html, title }, '/>');
  const figureClasses = [
    'wp-block-image',
    align && `align${align}`,
    sizeSlug && `size-${sizeSlug}`,
    (width || height) && 'is-resized',
  ];
  const [target, rel] = ['target', 'rel'].map((name) => [link?.properties[name] ?? []].flat().join(' ') || undefined);
  const linkDestination = href ? (href === src ? 'media' : 'custom') : attachment && 'none';
  // An Image block keeps no `data-` attribute, so the source of a diagram goes into its comment.
  const mermaid = attributeOf(node, 'dataMermaid');
  const metadata = mermaid ? { mermaid } : undefined;
  return block(
    'image',
    { id, ...size.attributes, sizeSlug, linkDestination, align, metadata },
    `<figure class="${figureClasses.filter(Boolean).join(' ')}">${href ? `${tag('a', { href, target, rel })}${img}</a>` : img}${caption}</figure>`,
  );
}

interface Size {
  attributes: Record<string, string | number | undefined>;
  html: Record<string, string | undefined>;
}

/** If there is a width, the height is `auto`: a fixed height would distort the image on a narrow screen. */
function styledSize(width: string | undefined, height: string | undefined, { features }: Context): Size {
  if (width) {
    const attributes = { width: `${width}px`, height: features.impliedHeight ? undefined : 'auto' };
    return { attributes, html: { style: `width:${width}px;height:auto` } };
  }
  if (!height) return { attributes: {}, html: {} };
  return { attributes: { width: 'auto', height: `${height}px` }, html: { style: `width:auto;height:${height}px` } };
}

function attributeSize(width: string | undefined, height: string | undefined): Size {
  const pixels = (value: string | undefined): number | undefined => (value ? Number(value) : undefined);
  return {
    attributes: { width: pixels(width), height: pixels(height) },
    html: { width: width || undefined, height: height || undefined },
  };
}

function player(node: Element, caption: string, context: Context): string | undefined {
  const isVideo = node.tagName === 'video';
  const extras = isVideo ? ['muted', 'poster', 'playsInline'] : [];
  const [source, ...others] = contentOf(node);
  const isSource = isElement(source, 'source') && hasOnly(source, 'src', 'type') && !node.properties.src;
  const src = attributeOf(isSource ? source : node, 'src');
  if (!src || (source && !isSource) || others.length > 0) return undefined;
  if (!hasOnly(node, 'src', 'title', 'controls', 'autoPlay', 'loop', ...extras)) return undefined;
  const { autoPlay: autoplay, controls, loop, muted, playsInline: playsinline } = node.properties;
  if (!isVideo && !controls) return undefined;
  const opening = isVideo
    ? tag('video', { autoplay, controls, loop, muted, poster: attributeOf(node, 'poster'), src, playsinline })
    : tag('audio', { controls, src, autoplay, loop });
  const html = `<figure class="wp-block-${node.tagName}">${opening}</${node.tagName}>${caption}</figure>`;
  return block(node.tagName, { id: context.media.get(src)?.id }, html);
}

/** A File block. It has no download button, because we cannot translate that label into the post's language. */
function file(node: ElementContent | undefined, context: Context): string | undefined {
  if (!isElement(node, 'a') || !hasOnly(node, 'href')) return undefined;
  const href = attributeOf(node, 'href') ?? '';
  const id = context.media.get(href)?.id;
  const isFile = id === undefined ? isLocal(href) && kindOf(href) === 'file' : kindOf(href) !== 'image';
  const name = isFile && textOf(node).trim() && richParagraphs(node.children);
  if (!name) return undefined;
  return block(
    'file',
    { id, href, showDownloadButton: false },
    `<div class="wp-block-file">${tag('a', { href })}${name}</a></div>`,
  );
}

export function embed(paragraph: Element): string | undefined {
  const [only, ...others] = paragraph.children;
  const url = only?.type === 'text' && others.length === 0 ? embedAddress(only.value.trim()) : '';
  const provider = providerOf(url);
  if (!provider) return undefined;
  const { slug, type } = provider;
  const className = type === 'video' && slug !== 'tiktok' ? 'wp-embed-aspect-16-9 wp-has-aspect-ratio' : undefined;
  const classes = `wp-block-embed is-type-${type} is-provider-${slug} wp-block-embed-${slug}${className ? ` ${className}` : ''}`;
  const html = `<figure class="${classes}"><div class="wp-block-embed__wrapper">\n${escapeText(url)}\n</div></figure>`;
  return block('embed', { url, type, providerNameSlug: slug, responsive: true, className }, html);
}
