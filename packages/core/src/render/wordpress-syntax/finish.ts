import { percentDecode } from '@blog/shared';
import type { Element, ElementContent, Root } from 'hast';
import { block } from '../block-markup.ts';
import type { Context } from '../context.ts';
import { attributeOf, classesOf, contentOf, element, isElement, text, textOf } from '../html/tree.ts';
import { CARRIER } from './carrier.ts';
import { embedBlock } from './embed.ts';
import { rawFenceMarkup } from './raw-fence.ts';

declare module 'hast' {
  interface CommentData {
    /** Finished markup that takes the place of this top-level node. */
    markup?: string;
  }
}

/** A rehype plugin that applies attribute lists, and writes raw fences, captions and embeds as WordPress has them. */
export function finishWordPressSyntax(context: Context): (tree: Root) => undefined {
  const isBlocks = context.options.format === 'blocks';
  const finish = (parent: Root | Element): void => {
    const children = parent.children as ElementContent[];
    // An Image block holds the caption of an image that is alone in its paragraph.
    const isImageBlock =
      isBlocks && parent.type === 'element' && parent.tagName === 'p' && contentOf(parent).length === 1;
    parent.children = children.flatMap((node): ElementContent[] => {
      const isTop = parent.type === 'root';
      const markup = fenceMarkup(node, isBlocks && isTop) ?? (isBlocks && isTop ? embedBlock(node) : undefined);
      if (markup !== undefined)
        return [
          isTop
            ? { type: 'comment', value: '', data: { markup }, position: node.position }
            : { type: 'raw', value: markup },
        ];
      if (node.type !== 'element') return [node];
      if (node.tagName === 'a' || node.tagName === 'img')
        return isImageBlock && node.properties.dataEmbed === undefined ? [node] : classicForm(node);
      finish(node);
      return [node];
    });
  };
  return (tree) => {
    applyCarriers(tree);
    finish(tree);
  };
}

function applyCarriers(parent: Root | Element): void {
  const kept: ElementContent[] = [];
  for (const node of parent.children as ElementContent[]) {
    if (node.type === 'element') applyCarriers(node);
    if (!isElement(node, CARRIER)) {
      kept.push(node);
      continue;
    }
    const { kind, around, className: _, ...properties } = node.properties;
    if (kind === 'more') {
      kept.push({ type: 'raw', value: '<!--more-->' });
      continue;
    }
    const isForParent = kind === 'block' || kind === 'div';
    const target = isForParent ? parent : kept.at(-1);
    // A link to a post that is not on the site yet is only text.
    if (target?.type !== 'element' || (!isForParent && !isElement(target, 'a', 'img', 'strong', 'em', 'del'))) continue;
    const className = [...classesOf(node), ...classesOf(target)];
    Object.assign(target.properties, properties, { className: className.length > 0 ? className : undefined });
    if (kind === 'embed') target.properties.dataEmbed = labelOf(target) ?? '';
    if (kind === 'iframe') kept[kept.length - 1] = iframe(target);
    if (kind === 'div' && target.tagName === 'p') target.tagName = 'div';
    if (around) kept[kept.length - 1] = element(String(around), {}, [target]);
  }
  parent.children = kept;
}

/** A link's own text, unless it only repeats the address. */
function labelOf(link: Element): string | undefined {
  const label = textOf(link);
  return label && percentDecode(label) !== percentDecode(String(link.properties.href)) ? label : undefined;
}

function iframe(link: Element): Element {
  const { href, allowFullScreen, ...properties } = link.properties;
  const fullScreen = allowFullScreen !== undefined || undefined;
  return element('iframe', { src: href, ...properties, title: labelOf(link), allowFullScreen: fullScreen });
}

function fenceMarkup(node: ElementContent, isBlocks: boolean): string | undefined {
  const [code] = isElement(node, 'pre') ? node.children : [];
  const fence = code?.data as { lang?: string | null; meta?: string | null } | undefined;
  if (!code || !fence?.lang) return undefined;
  const info = [fence.lang, fence.meta].filter(Boolean).join(' ');
  const markup = rawFenceMarkup({ info, lines: textOf(code).replace(/\n$/, '') });
  if (!markup || !isBlocks) return markup;
  const isPreformatted = info.endsWith(' html=pre class="wp-block-preformatted"');
  return block(info.includes(' shortcode=') ? 'shortcode' : isPreformatted ? 'preformatted' : 'html', {}, markup);
}

/** Outside their blocks, an image with a caption and an embed are shortcodes. */
function classicForm(node: ElementContent): ElementContent[] {
  if (isElement(node, 'a') && node.properties.dataEmbed !== undefined)
    return [text(`[embed]${node.properties.href}[/embed] ${node.properties.dataEmbed}`.trim())];
  const [image] = isElement(node, 'a') ? contentOf(node) : [node];
  if (!isElement(image, 'img')) return [node];
  const { dataCaption, width } = image.properties;
  if (dataCaption === undefined) return [node];
  const classes = classesOf(image);
  const align = classes.find((name) => name.startsWith('align'));
  const others = classes.filter((name) => name !== align);
  Object.assign(image.properties, { dataCaption: undefined, className: others.length > 0 ? others : undefined });
  const id = /\bwp-image-(\d+)/.exec(attributeOf(image, 'className') ?? '')?.[1];
  const opening = `[caption${id ? ` id="attachment_${id}"` : ''} align="${align ?? 'alignnone'}" width="${Number(width) || 1024}"]`;
  return [text(opening), node, text(` ${dataCaption}[/caption]`)];
}
