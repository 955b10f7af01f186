import type { Paragraph } from 'mdast';
import { isPathMention } from '../attachments/file-mentions.ts';
import { readAttributes } from '../dialects/tree/attribute-lists.ts';

/**
 * Turns a paragraph of local images that ends in `{.gallery columns=2}` into WordPress's `[gallery]`. The paths in it
 * become IDs when the post is written.
 */
export function readGallery(paragraph: Paragraph): void {
  const list = paragraph.children.at(-1);
  if (list?.type !== 'span' || !/^\{:? ?\.gallery[ }]/.test(list.value)) return;
  const shown = paragraph.children
    .slice(0, -1)
    .filter((node) => node.type !== 'break' && (node.type !== 'text' || node.value.trim()));
  const paths = shown.flatMap((node) =>
    node.type === 'image' && isPathMention(node.url) && !/[,"[\]]/.test(node.url) ? node.url : [],
  );
  if (paths.length === 0 || paths.length < shown.length) return;
  const attributes = [['ids', paths.join()], ...readAttributes(list.value).values].map(
    ([key, value]) => ` ${key}="${value}"`,
  );
  paragraph.children = [{ ...list, name: 'shortcode', value: `[gallery${attributes.join('')}]` }];
}
