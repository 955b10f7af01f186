import { block } from '../../render/block-markup.ts';
import { escapeAttribute, escapeText } from '../../render/html/escape.ts';
import type { Attachment } from '../item.ts';

const GALLERY = /(?:<!-- wp:shortcode -->\s*)?(?<!\[)\[gallery(?:\s[^[\]]*)?\](?:\s*<!-- \/wp:shortcode -->)?/g;
const CODE = /(<(?:pre|code)[\s>].*?<\/(?:pre|code)>)/s;

/** Replaces each `[gallery]` outside code. `ids` are the attachments that it lists, if it lists any. */
export function mapGalleries(content: string, change: (gallery: string, ids: string[] | undefined) => string): string {
  if (!content.includes('[gallery')) return content;
  const replace = (gallery: string): string =>
    change(gallery, /\b(?:ids|include)=["']?([\d, ]+)/.exec(gallery)?.[1]?.match(/\d+/g) ?? undefined);
  return content
    .split(CODE)
    .map((part, index) => (index % 2 === 1 ? part : part.replace(GALLERY, replace)))
    .join('');
}

/** Among blocks, a Gallery block. In a classic post, where one block would switch off its paragraphs, plain images. */
export function galleryMarkup(images: Attachment[], asBlock: boolean): string {
  const img = ({ url, alt = '' }: Attachment): string =>
    `<img src="${escapeAttribute(url)}" alt="${escapeAttribute(alt)}"/>`;
  if (!asBlock)
    return `\n\n${images.map((image) => `${img(image)}\n${escapeText(image.caption ?? '')}`.trim()).join('\n\n')}\n\n`;
  const inner = images.map((image) => {
    const caption = image.caption && `<figcaption class="wp-element-caption">${escapeText(image.caption)}</figcaption>`;
    return block('image', {}, `<figure class="wp-block-image">${img(image)}${caption ?? ''}</figure>`);
  });
  const classes = 'wp-block-gallery has-nested-images columns-default is-cropped';
  return block('gallery', { linkTo: 'none' }, `<figure class="${classes}">${inner.join('\n\n')}</figure>`);
}
