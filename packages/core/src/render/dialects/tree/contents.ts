import type { Element, ElementContent, Root } from 'hast';
import type { Context } from '../../context.ts';
import { attributeOf, classesOf, element, textOf } from '../../html/tree.ts';

const CLASS = 'table-of-contents';

/** The place of a contents list. It is filled once all headings have their ids. */
export function contentsElement(): Element {
  return element('div', { className: ['wp-block-group', CLASS] });
}

/** Whether a block's markup is a contents list as we write it, with nothing that an editor has added. */
export function isContentsList(markup: string): boolean {
  if (!markup.slice(0, 200).includes(CLASS)) return false;
  return markup.replace(/<!--.*?-->|<a href="#[^"]*">.*?<\/a>|<\/?(?:div|ul|li)\b[^<>]*>/gs, '').trim() === '';
}

/** A unified plugin that fills each contents list. For `toc: true`, it first puts one before the first heading. */
export function fillContents(context: Context): (tree: Root) => undefined {
  return (tree) => {
    const headings = tree.children.filter(isListed);
    let isPlaced = false;
    const fill = (parent: Root | Element): void => {
      for (const [index, node] of parent.children.entries()) {
        if (node.type !== 'element') continue;
        if (node.children.length > 0 || !classesOf(node).includes(CLASS)) fill(node);
        // One list is enough, and a post with many marks and many headings would grow without bound.
        else if (isPlaced || headings.length === 0) parent.children[index] = { type: 'text', value: '' };
        else isPlaced = node.children.push(listOf(headings)) > 0;
      }
    };
    fill(tree);
    const [first] = headings;
    if (!context.options.toc || isPlaced || !first) return;
    tree.children.splice(tree.children.indexOf(first), 0, { ...contentsElement(), children: [listOf(headings)] });
  };
}

function isListed(node: Root['children'][number]): node is Element {
  return (
    node.type === 'element' &&
    /^h[1-6]$/.test(node.tagName) &&
    !!node.properties.id &&
    !node.data?.unlisted &&
    !!textOf(node).trim()
  );
}

/** The three highest levels of headings, as nested lists. */
function listOf(headings: Element[]): Element {
  const levels = [...new Set(headings.map(({ tagName }) => tagName))].sort().slice(0, 3);
  const list = element('ul');
  const open: { level: string; item: Element }[] = [];
  for (const heading of headings.filter(({ tagName }) => levels.includes(tagName))) {
    while ((open.at(-1)?.level ?? '') >= heading.tagName) open.pop();
    const parent = open.at(-1)?.item;
    if (parent?.children.length === 1) parent.children.push(element('ul'));
    const item = element('li', {}, [
      element('a', { href: `#${attributeOf(heading, 'id')}` }, labelOf(heading.children)),
    ]);
    ((parent?.children[1] as Element | undefined) ?? list).children.push(item);
    open.push({ level: heading.tagName, item });
  }
  return list;
}

/** A heading's words, without links and footnote marks. Code stays code, so that WordPress leaves its dashes alone. */
function labelOf(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'element') return node.type === 'text' ? { ...node } : [];
    if (/^(?:code|math)$/.test(node.tagName)) return structuredClone(node);
    return node.tagName === 'sup' ? [] : labelOf(node.children);
  });
}

declare module 'hast' {
  interface Data {
    /** On a heading that contents lists leave out. */
    unlisted?: boolean;
  }
}
