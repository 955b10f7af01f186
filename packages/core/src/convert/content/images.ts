import type { Element, ElementContent } from 'hast';
import { providerOf } from '../../render/embeds.ts';
import {
  attributeOf,
  classesOf,
  contentOf,
  element,
  hasOnly,
  isElement,
  text,
  textOf,
} from '../../render/html/tree.ts';
import type { Addresses } from './addresses.ts';

// One form for each of the ways in which WordPress's editors have written an image, its caption and an embed.

const CAPTION_START = /\[caption((?: \w+="[^"\]]*")*) ?\]\s*$/;
const CAPTION_END = /^([^[\]]*)\[\/caption\]/;

export function keepClasses(node: Element, keep: (name: string) => boolean): void {
  const kept = classesOf(node).filter(keep);
  node.properties.className = kept.length > 0 ? kept : undefined;
}

declare module 'hast' {
  interface ElementData {
    /** On an image that becomes a file. */
    inLibrary?: boolean;
  }
}

/** Whether Markdown gives the image this class by itself. */
export function isOwnClass(image: Element, name: string): boolean {
  return !!image.data?.inLibrary && name.startsWith('wp-image-');
}

/** Removes the class and size of a media library image, because WordPress adds them again. */
export function normalizeImage(node: Element, addresses: Addresses): Element {
  const known = addresses.image(attributeOf(node, 'src') ?? '');
  const { title, width, height, dataCaption } = node.properties;
  const image = element('img', { alt: '', ...node.properties, title: title || undefined });
  if (known) image.data = { position: {}, inLibrary: true };
  // WordPress adds the size only if both sides are missing, and a caption needs the width.
  if (known?.width && width === known.width && (height ?? known.height) === known.height && dataCaption === undefined)
    Object.assign(image.properties, { width: undefined, height: undefined });
  const plain = element('img', { ...image.properties });
  keepClasses(plain, (name) => !/^(?:alignnone|size-[\w-]+)$/.test(name) && !isOwnClass(image, name));
  return hasOnly(plain, 'src', 'alt', 'title') ? plain : image;
}

/** Moves each `[caption]` of plain text into the image that it stands around, as `dataCaption`. */
export function foldCaptions(nodes: ElementContent[]): ElementContent[] {
  const result = [...nodes];
  for (const [index, shown] of nodes.entries()) {
    const [before, after] = [result[index - 1], result[index + 1]];
    const start = before?.type === 'text' ? CAPTION_START.exec(before.value) : null;
    const end = after?.type === 'text' ? CAPTION_END.exec(after.value) : null;
    const [image, ...others] = isElement(shown, 'a') ? contentOf(shown) : [shown];
    if (!start || !end || !isElement(image, 'img') || others.length > 0) continue;
    const given = Object.fromEntries([...(start[1] ?? '').matchAll(/(\w+)="([^"]*)"/g)].map((match) => match.slice(1)));
    const { id = '', align = 'alignnone', width, caption = '', ...unknown } = given as Record<string, string>;
    const words = (caption || (end[1] ?? '')).trim();
    const isPlain = Object.keys(unknown).length === 0 && !(caption && end[1]?.trim()) && !/[<\n]/.test(words);
    // WordPress curls quotes and dashes in a caption's text, but not in its attribute.
    if (/['"]|--| - |\.\.\./.test(caption)) continue;
    // An id of the author's own may be the target of a link.
    if (!/^(?:attachment_\d*)?$/.test(id)) continue;
    const isAligned = classesOf(image).some((name) => name.startsWith('align'));
    if (!words || !isPlain || isAligned || Number(width) !== image.properties.width) continue;
    const className = [...(align === 'alignnone' ? [] : [align]), ...classesOf(image)];
    const folded = element('img', { ...image.properties, className, dataCaption: words });
    result[index] = isElement(shown, 'a') ? { ...shown, children: [folded] } : folded;
    result[index - 1] = text(start.input.slice(0, start.index));
    result[index + 1] = text(end.input.slice(end[0].length));
  }
  return result.filter((node) => node.type !== 'text' || node.value);
}

/** A gallery's shortcode with its attributes in the order in which Markdown gives them. */
export function withIdsFirst(node: ElementContent): ElementContent {
  if (node.type !== 'text' || !node.value.includes('[gallery ')) return node;
  return text(node.value.replace(/\[gallery((?: \w+="[^"]*")+)( ids="[^"]*")/, '[gallery$2$1'));
}

/** The figure of an Image or Embed block. Any other element comes back as it is. */
export function normalizeFigure(node: Element): Element {
  const classes = classesOf(node);
  const [first, ...others] = contentOf(node);
  // Before WordPress 6.0, an aligned image had a `div` around it. WordPress still adds that for the themes that need it.
  if (node.tagName === 'div' && classes.includes('wp-block-image') && isElement(first, 'figure') && others.length === 0)
    return normalizeFigure({
      ...first,
      properties: { ...first.properties, className: [...classes, ...classesOf(first)] },
    });
  if (classes.includes('wp-block-embed') && first && providerOf(textOf(first).trim()))
    keepClasses(node, (name) => !/^(?:is-type|is-provider|wp-block-embed)-/.test(name));
  if (!classes.includes('wp-block-image')) return node;
  // An aligned image has an attribute list anyway, and then only the size's class that the list gives.
  const isAligned = classes.some((name) => name.startsWith('align'));
  keepClasses(node, (name) => (isAligned || !name.startsWith('size-')) && name !== 'is-resized');
  const [image] = isElement(first, 'a') ? contentOf(first) : [first];
  if (!isElement(image, 'img') || classes.some((name) => /^align(?:wide|full)$/.test(name))) return node;
  // The block's style sheet makes the height follow the width.
  const { style, width } = image.properties;
  const pixels = style ? /^width: ?(\d+)px(?:; ?height: ?auto)?;?$/.exec(String(style))?.[1] : width;
  if (pixels) Object.assign(image.properties, { style: undefined, width: Number(pixels), height: undefined });
  return node;
}
