// What `pull --plain` and `import` both need to reduce a page's layout to the structure that Markdown has.

import type { Element, ElementContent } from 'hast';
import { embedAddress, isEmbeddable } from '../../render/embeds.ts';
import {
  attributeOf,
  classesOf,
  element,
  isBlock,
  isElement,
  someNode,
  text,
  textOf,
  trim,
} from '../../render/html/tree.ts';
import { kindOf } from '../../render/references.ts';

/** Whether a node shows anything but white space. */
export function isVisible(node: ElementContent): boolean {
  return someNode([node], (each) =>
    each.type === 'text' ? /\S/.test(each.value) : isElement(each, 'img', 'audio', 'video', 'math', 'hr'),
  );
}

/** Comments and visible blocks only: each run of inline nodes becomes paragraphs, which two `<br>` separate. */
export function asBlocks(nodes: ElementContent[]): ElementContent[] {
  const blocks: ElementContent[] = [];
  let run: ElementContent[] = [];
  const flush = (): void => {
    const [start, end] = [run.findIndex(isVisible), run.findLastIndex(isVisible)];
    if (start !== -1) blocks.push(element('p', {}, trim(run.slice(start, end + 1))));
    run = [];
  };
  let afterBreak = false;
  for (const node of nodes) {
    const isBreak = isElement(node, 'br');
    const standsAlone = isBlock(node) || node.type === 'comment';
    if (standsAlone || (isBreak && afterBreak)) flush();
    if (!standsAlone) run.push(node);
    else if (node.type === 'comment' || isVisible(node)) blocks.push(node);
    afterBreak = isBreak || (afterBreak && !isVisible(node));
  }
  flush();
  return blocks;
}

/** Moves a link or emphasis that stood around a paragraph or a heading into it. Any other block stays as it is. */
export function wrapInside(block: ElementContent, wrap: (children: ElementContent[]) => Element): ElementContent {
  const holdsText = block.type === 'element' && /^(?:p|h[1-6])$/.test(block.tagName);
  return holdsText ? { ...block, children: [wrap(block.children)] } : block;
}

/** The cells of each row, given a table's children. */
export function tableRows(children: ElementContent[]): Element[][] {
  const named = (nodes: ElementContent[], ...names: string[]): Element[] =>
    nodes.filter((node) => isElement(node, ...names));
  return named(children, 'thead', 'tbody', 'tfoot')
    .flatMap((section) => named(section.children, 'tr'))
    .map((row) => named(row.children, 'td', 'th'));
}

/** The text and the language of a block of code, without a highlighter's markup. */
export function readCode(node: Element): { code: string; language?: string } {
  const linesOf = (child: ElementContent): string => {
    if (child.type !== 'element') return textOf(child);
    const inner = child.children.map(linesOf).join('');
    return child.tagName === 'br' || (child.tagName === 'div' && !inner.endsWith('\n')) ? `${inner}\n` : inner;
  };
  const classes = [node, ...node.children].flatMap((each) => (each.type === 'element' ? classesOf(each) : []));
  const named = /(?:^| )(?:lang(?:uage)?-|brush: ?)([^\s;]+)/.exec(classes.join(' '))?.[1];
  const language = [named, attributeOf(node, 'lang')].find((name) => name && /^[\w#+-]{1,30}$/.test(name));
  return { code: linesOf(node).replace(/^\n+/, '').trimEnd(), language };
}

/** The paragraph for a frame or a player: an address that WordPress embeds, a plain player, or else a link. */
export function embedded(
  { tagName }: Element,
  url: string,
  label: string = url,
): { paragraph: Element; isLink: boolean } {
  const page = embedAddress(
    url.replace(/(?<=youtube(?:-nocookie)?\.com\/)(?:embed|v)\/(?!videoseries)([\w-]+).*/, 'embed/$1'),
  );
  const player = kindOf(url) === tagName ? element(tagName, { controls: true, src: url }) : undefined;
  const shown = isEmbeddable(page) ? text(page) : player;
  return { paragraph: element('p', {}, [shown ?? element('a', { href: url }, [text(label)])]), isLink: !shown };
}
