// Turns the layout of other sites into the plain structure that Markdown has.

import type { Element, ElementContent } from 'hast';
import { classesOf, contentOf, element, isBlock, isElement, someNode, textOf, trim } from '../../render/html/tree.ts';
import { LITERAL_BRACKET } from '../../render/placeholders.ts';
import { literalCode } from './literal.ts';

/** Languages for which our renderer does something other than show the code. */
const ACTIVE_LANGUAGE = /^(?:mermaid|math|mdx-code-block|ad-.*)$/i;

function isVisible(nodes: ElementContent[]): boolean {
  return someNode(nodes, (node) =>
    node.type === 'text' ? /\S/.test(node.value) : isElement(node, 'img', 'audio', 'video', 'hr'),
  );
}

/** Block-level nodes only: each run of inline nodes becomes paragraphs, which two `<br>` separate. */
export function paragraphs(nodes: ElementContent[]): ElementContent[] {
  const blocks: ElementContent[] = [];
  let run: ElementContent[] = [];
  const flush = (): void => {
    const isEdge = (node: ElementContent): boolean => !isVisible([node]);
    const kept = run.slice(
      run.findIndex((node) => !isEdge(node)),
      run.findLastIndex((node) => !isEdge(node)) + 1,
    );
    if (kept.length > 0) blocks.push(element('p', {}, trim(kept)));
    run = [];
  };
  let afterBreak = false;
  for (const node of nodes.flatMap(liftBlocks)) {
    const isBreak = isElement(node, 'br');
    if (isBlock(node) || (isBreak && afterBreak)) flush();
    if (!isBlock(node)) run.push(node);
    else if (isVisible([node])) blocks.push(node);
    afterBreak = isBreak || (afterBreak && !isVisible([node]));
  }
  flush();
  return blocks;
}

/** A link or emphasis around blocks moves into each paragraph and heading. */
function liftBlocks(node: ElementContent): ElementContent[] {
  if (node.type !== 'element' || isBlock(node) || !someNode(node.children, isBlock)) return [node];
  return paragraphs(node.children).map((block) =>
    block.type === 'element' && /^(?:p|h\d)$/.test(block.tagName)
      ? { ...block, children: [{ ...node, children: block.children }] }
      : block,
  );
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
  const inside = (node: ElementContent): Element[] =>
    node.type === 'element' ? node.children.filter((child) => child.type === 'element') : [];
  const sections = children.filter((child) => isElement(child, 'thead', 'tbody', 'tfoot'));
  const before = paragraphs(children.filter((child) => !isElement(child, 'thead', 'tbody', 'tfoot')));
  const rows = sections.flatMap(inside).map(inside);
  const isFrame = rows.every((cells) => cells.length <= 1 && cells[0]?.tagName !== 'th');
  return [
    ...before,
    ...(isFrame ? rows.flat().flatMap((cell) => paragraphs(cell.children)) : [element('table', {}, sections)]),
  ];
}

/** The code's text and language, without a highlighter's markup. */
export function codeBlock(node: Element): Element {
  const linesOf = (child: ElementContent): string => {
    if (child.type !== 'element') return textOf(child);
    const inner = child.children.map(linesOf).join('');
    return child.tagName === 'br' || (child.tagName === 'div' && !inner.endsWith('\n')) ? `${inner}\n` : inner;
  };
  const classes = [node, ...node.children].flatMap((each) => (each.type === 'element' ? classesOf(each) : []));
  const language = classes.map((name) => /^lang(?:uage)?-([\w#+-]{1,30})$/.exec(name)?.[1]).find(Boolean);
  const properties = language && !ACTIVE_LANGUAGE.test(language) ? { className: [`language-${language}`] } : {};
  return element('pre', {}, [element('code', properties, literalCode(linesOf(node).trimEnd()))]);
}
