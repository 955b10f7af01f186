// The two layouts that have one picture and text: over it, or beside it.

import type { Element, ElementContent } from 'hast';
import { normalizeUri } from 'micromark-util-sanitize-uri';
import { block } from '../block-markup.ts';
import { tag } from '../blocks/opening-tag.ts';
import type { Context } from '../context.ts';
import { attributeOf, contentOf, element, isElement } from '../html/tree.ts';
import { kindOf, reportMissingAlt, resolveAddress } from '../references.ts';
import { textColours } from './group.ts';
import { ALIGN, blockClasses, type Directive, type Html, type Layout, layoutElement, TEXT } from './layout.ts';

/** With this much black over it, white text has a contrast of 4.5 to 1 even on a white picture. */
const DIM = 60;
/** Many classic themes put no space below a Cover. */
const GAP = '1.5em';

export const cover: Layout = {
  attributes: { src: TEXT, alt: TEXT, dim: [/^(?:0|[1-9]0|100)$/, 'one of 0, 10, 20 and so on to 100'], align: ALIGN },

  // The picture is a background, so it needs no alt text.
  html: (directive, context) => withPicture('cover', directive, context),

  block(node, { dim = String(DIM), align }, inner, context): string | undefined {
    const picture = pictureOf(node, context);
    if (!picture) return undefined;
    const { src, alt, id, content } = picture;
    const imageClass = `wp-block-cover__image-background${id === undefined ? '' : ` wp-image-${id}`}`;
    const image = tag('img', { class: imageClass, alt, src, 'data-object-fit': 'cover' }, '/>');
    const shadeClass = `wp-block-cover__background${dim === '50' ? '' : ` has-background-dim-${dim}`} has-background-dim`;
    const shade = `<span aria-hidden="true" class="${shadeClass}"></span>`;
    const layers = context.features.modern ? image + shade : shade + image;
    const { heading } = textColours('#ffffff');
    return block(
      'cover',
      {
        url: src,
        id,
        // An Author's filter takes what looks like a tag out of a block's comment.
        alt: alt.replaceAll('<', '&lt;').replaceAll('>', '&gt;') || undefined,
        dimRatio: dim === '100' ? undefined : Number(dim),
        align,
        style: { elements: { heading }, spacing: { margin: { bottom: GAP } } },
        // The text of a wide cover lines up with that of the post.
        layout: align && { type: 'constrained' },
      },
      `<div class="${blockClasses('cover', align)}" style="margin-bottom:${GAP}">${layers}<div class="wp-block-cover__inner-container">${inner(content)}</div></div>`,
    );
  },
};

export const mediaText: Layout = {
  attributes: { src: TEXT, alt: TEXT, side: [/^(?:left|right)$/, 'left or right'], align: ALIGN },

  html(directive, context): Html {
    const { src, alt } = directive.values;
    if (src && alt === undefined) reportMissingAlt(context, src, directive.line);
    return withPicture('media-text', directive, context);
  },

  block(node, { side, align }, inner, context): string | undefined {
    const picture = pictureOf(node, context);
    if (!picture) return undefined;
    const { src, alt, id, content } = picture;
    const image = tag('img', { src, alt, class: id === undefined ? undefined : `wp-image-${id} size-full` }, '/>');
    const parts = [
      `<figure class="wp-block-media-text__media">${image}</figure>`,
      `<div class="wp-block-media-text__content">${inner(content)}</div>`,
    ];
    const isRight = side === 'right';
    const classes = blockClasses('media-text', align, isRight && 'has-media-on-the-right', 'is-stacked-on-mobile');
    // In WordPress 6.1 this block is wide unless it says otherwise.
    const alignment = align ?? (context.features.modern ? undefined : '');
    return block(
      'media-text',
      { align: alignment, mediaPosition: isRight ? side : undefined, mediaId: id, mediaType: 'image' },
      `<div class="${classes}">${(isRight ? parts.reverse() : parts).join('')}</div>`,
    );
  },
};

/** As HTML, the picture comes first and the text below it. */
function withPicture(name: string, directive: Directive, context: Context): Html {
  const { content, line, warn } = directive;
  const { src, alt = '', ...settings } = directive.values;
  const url = src && (kindOf(src) ?? 'image') === 'image' && resolveAddress(context, 'embed', src, { line, alt });
  if (!url) {
    warn('needs an image, so only its contents are kept. Name one, as in {src=photo.jpg}.');
    return content;
  }
  const id = context.media.get(url)?.id;
  const className = id === undefined ? undefined : [`wp-image-${id}`];
  const image = element('img', { src: url === src ? normalizeUri(url) : url, alt, className });
  return layoutElement(name, settings, [element('p', {}, [image]), ...content]);
}

interface Picture {
  src: string;
  alt: string;
  id: number | undefined;
  content: ElementContent[];
}

function pictureOf(node: Element, { media }: Context): Picture | undefined {
  const [first] = contentOf(node);
  const [image, ...others] = isElement(first, 'p') ? contentOf(first) : [];
  if (!isElement(image, 'img') || others.length > 0) return undefined;
  const [src = '', alt = ''] = [attributeOf(image, 'src'), attributeOf(image, 'alt')];
  return { src, alt, id: media.get(src)?.id, content: node.children.filter((child) => child !== first) };
}
