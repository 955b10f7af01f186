// Turns the layout of other sites into the plain structure that Markdown has.

import type { Element, ElementContent } from 'hast';
import { asBlocks, readCode, tableRows, wrapInside } from '../../convert/plain/structure.ts';
import { contentOf, element, isBlock, isElement, someNode, textOf } from '../../render/html/tree.ts';
import { LITERAL_BRACKET } from '../../render/placeholders.ts';
import { literalCode } from './literal.ts';

/** Languages for which our renderer does something other than show the code. */
const ACTIVE_LANGUAGE = /^(?:mermaid|math|mdx-code-block|ad-.*)$/i;

/** Block-level nodes only. */
export function paragraphs(nodes: ElementContent[]): ElementContent[] {
  return asBlocks(nodes.flatMap(liftBlocks));
}

/** A link or emphasis around blocks moves into each paragraph and heading. */
function liftBlocks(node: ElementContent): ElementContent[] {
  if (node.type !== 'element' || isBlock(node) || !someNode(node.children, isBlock)) return [node];
  return paragraphs(node.children).map((block) => wrapInside(block, (children) => ({ ...node, children })));
}

/** A figure is kept for one image with its caption. Any other is only a wrapper. */
export function figure(children: ElementContent[]): ElementContent[] {
  const captions = children.flatMap((child) => (isElement(child, 'figcaption') ? paragraphs(child.children) : []));
  const shown = paragraphs(children.filter((child) => !isElement(child, 'figcaption')));
  const [[only], [caption]] = [shown, captions];
  const media = shown.length === 1 && isElement(only, 'p') && !textOf(only).trim() ? contentOf(only) : [];
  if (media.length !== 1 || captions.length !== 1 || !isElement(caption, 'p')) return [...shown, ...captions];
  // Markdown writes a caption as a title. In the HTML format that is an attribute, where a shortcode would run.
  if (textOf(caption).includes(LITERAL_BRACKET)) return [...shown, caption];
  return [element('figure', {}, [...media, element('figcaption', {}, caption.children)])];
}

/** A caption goes before its table. A table of one column is a frame around its content, as in newsletters and Blogger. */
export function table(children: ElementContent[]): ElementContent[] {
  const sections = children.filter((child) => isElement(child, 'thead', 'tbody', 'tfoot'));
  const before = paragraphs(children.filter((child) => !isElement(child, 'thead', 'tbody', 'tfoot')));
  const rows = tableRows(children);
  const isFrame = rows.every((cells) => cells.length <= 1 && cells[0]?.tagName !== 'th');
  return [
    ...before,
    ...(isFrame ? rows.flat().flatMap((cell) => paragraphs(cell.children)) : [element('table', {}, sections)]),
  ];
}

export function codeBlock(node: Element): Element {
  const { code, language } = readCode(node);
  const properties = language && !ACTIVE_LANGUAGE.test(language) ? { className: [`language-${language}`] } : {};
  return element('pre', {}, [element('code', properties, literalCode(code))]);
}
