import type { Element, ElementContent } from 'hast';
import {
  attributeOf,
  classesOf,
  element,
  hasOnly,
  isBlock,
  isElement,
  someNode,
  text,
  textOf,
} from '../../render/html/tree.ts';
import { markedNote, type Notes } from '../content/footnotes.ts';
import { embeddedAsLink } from './embeds.ts';
import { asBlocks, isVisible, readCode, tableRows, wrapInside } from './structure.ts';

// Reduces HTML to what Markdown has syntax for. It keeps every word, link and picture, and notes what else it drops.

export interface Simplifying {
  dropped: Set<string>;
  notes: Notes;
  /** False drops bold and italics too, for text in which Markdown's marks would not work. */
  emphasis: boolean;
}

const INVISIBLE = /^(?:style|link|meta|param|template|source|track|input|svg)$/;
const CODE = /^(?:code|tt|kbd|samp)$/;
const EMPHASIS: Record<string, string> = {
  strong: 'strong',
  b: 'strong',
  em: 'em',
  i: 'em',
  cite: 'em',
  del: 'del',
  s: 'del',
};
const MARKER = /^(?:more\b|nextpage$)/;

/** Block-level nodes: each run of inline nodes becomes a paragraph. */
export function simplify(nodes: ElementContent[], state: Simplifying): ElementContent[] {
  return asBlocks(nodes.flatMap((node) => simplifyNode(node, state)));
}

function simplifyNode(node: ElementContent, state: Simplifying): ElementContent[] {
  if (node.type === 'comment') {
    const dynamic = /^ wp:(\S+) .*\/$/s.exec(node.value)?.[1];
    if (dynamic) state.dropped.add(`the block ${dynamic}`);
    else if (!MARKER.test(node.value) && !/^ \/?wp:/.test(node.value)) state.dropped.add('HTML comments');
    return MARKER.test(node.value) ? [node] : [];
  }
  if (node.type !== 'element' || node.tagName === 'math' || markedNote(node, state.notes)) return [node];
  const { tagName, children } = node;
  noteLayout(node, state.dropped);
  const link = embeddedAsLink(node, state.dropped);
  if (link) return link.length > 0 ? link : tagName === 'script' ? [] : simplify(children, state);
  if (INVISIBLE.test(tagName)) {
    state.dropped.add(
      tagName === 'input' ? 'form fields' : tagName === 'svg' ? 'inline drawings' : 'colours and styles',
    );
    return tagName === 'svg' ? [text(textOf(node))] : [];
  }
  if (tagName === 'br' || tagName === 'hr') return [element(tagName)];
  if (tagName === 'img') return image(node);
  if (tagName === 'pre' || (CODE.test(tagName) && someNode(children, (each) => isElement(each, 'br'))))
    return codeBlock(node);
  if (/^h[1-6]$/.test(tagName)) return heading(node, state);
  if (tagName === 'ul' || tagName === 'ol') return list(node, state);
  if (tagName === 'table') return table(node, state);
  if (tagName === 'blockquote') return [element(tagName, {}, simplify(children, state))].filter(isVisible);
  if (isBlock(node) || /^(?:t[rdh]|t(?:head|body|foot)|caption|legend|option)$/.test(tagName))
    return simplify(children, state);
  return span(
    node,
    children.flatMap((child) => simplifyNode(child, state)),
    state,
  );
}

function noteLayout(node: Element, dropped: Set<string>): void {
  const look = `${classesOf(node).join(' ')} ${attributeOf(node, 'style') ?? ''}`;
  const { align, width, height, target, id } = node.properties;
  if (/\balign(?!none)|float/.test(look) || align || node.tagName === 'center') dropped.add('alignment');
  if (
    /color|background|font|border|decoration|is-style-|margin|padding/.test(look) ||
    /^(?:u|font|mark|small|su[bp])$/.test(node.tagName)
  )
    dropped.add('colours and styles');
  if (node.tagName === 'img' && (width || height)) dropped.add('sizes of images');
  if (target) dropped.add('links opening a new tab');
  if (id && !/^h\d$/.test(node.tagName)) dropped.add('anchors');
  if (/^(?:div|section|details|dl)$/.test(node.tagName) || /gallery/.test(look))
    dropped.add('columns, galleries and boxes');
}

/** A caption becomes the paragraph after its image. */
function image(node: Element): ElementContent[] {
  const [src, alt = '', caption] = ['src', 'alt', 'dataCaption'].map((name) => attributeOf(node, name));
  const shown = src ? element('img', { src, alt: alt.replace(/\s+/g, ' ') }) : text(alt);
  return caption ? [shown, element('p', {}, [text(caption)])] : [shown];
}

function span(node: Element, children: ElementContent[], state: Simplifying): ElementContent[] {
  const href = node.tagName === 'a' ? attributeOf(node, 'href') : undefined;
  const name = href
    ? 'a'
    : state.emphasis && Object.hasOwn(EMPHASIS, node.tagName)
      ? EMPHASIS[node.tagName]
      : undefined;
  if (CODE.test(node.tagName) && children.every(({ type }) => type === 'text') && textOf(node).trim())
    return [element('code', {}, [text(children.map(textOf).join('').replace(/\s+/g, ' '))])];
  if (!name || !children.some(isVisible)) return children;
  const wrap = (inner: ElementContent[]): Element =>
    element(
      name,
      href ? { href, title: node.properties.title || undefined } : {},
      inner.flatMap((each) => (isElement(each, name) ? each.children : each)),
    );
  if (!children.some((child) => isBlock(child) || child.type === 'comment')) return [wrap(children)];
  // A link or emphasis around blocks moves into each of them.
  return children.map((child) => (isBlock(child) || !isVisible(child) ? wrapInside(child, wrap) : wrap([child])));
}

/** The contents of blocks on one line, for a heading or a table's cell. */
function oneLine(nodes: ElementContent[], state: Simplifying): ElementContent[] {
  const flatten = (node: ElementContent): ElementContent[] => {
    if (node.type !== 'element') return node.type === 'text' ? [node] : [];
    if (node.tagName === 'pre') return [element('code', {}, [text(textOf(node).replace(/\s+/g, ' '))])];
    const inner = node.children.flatMap(flatten);
    return isBlock(node) || /^(?:br|t[rdh]|thead|tbody)$/.test(node.tagName)
      ? [...inner, text(' ')]
      : [{ ...node, children: inner }];
  };
  return simplify(nodes, state).flatMap(flatten);
}

function heading(node: Element, state: Simplifying): ElementContent[] {
  return [
    element(node.tagName, { id: /^[\w-]+$/.exec(attributeOf(node, 'id') ?? '')?.[0] }, oneLine(node.children, state)),
  ].filter(isVisible);
}

function list({ tagName, properties, children }: Element, state: Simplifying): ElementContent[] {
  const items: Element[] = [];
  for (const child of children) {
    const blocks = simplify(isElement(child, 'li') ? child.children : [child], state).filter(
      ({ type }) => type !== 'comment',
    );
    const last = items.at(-1);
    // A list directly inside a list belongs to the item before it.
    if (last && !isElement(child, 'li')) last.children.push(...blocks);
    else if (blocks.length > 0) items.push(element('li', {}, blocks));
  }
  const isTight = items.every(({ children: [, ...rest] }) => rest.every((block) => isElement(block, 'ul', 'ol')));
  for (const item of isTight ? items : [])
    item.children = item.children.flatMap((block) => (isElement(block, 'p') ? block.children : block));
  return items.length > 0
    ? [element(tagName, { start: Number(properties.start) > 1 ? properties.start : undefined }, items)]
    : [];
}

/** Markdown's tables have a header row and no merged cells. A table of one column is only a frame. */
function table(node: Element, state: Simplifying): ElementContent[] {
  const rows = tableRows(node.children);
  const width = Math.max(0, ...rows.map((cells) => cells.length));
  if (width < 2) return simplify(node.children, state);
  if (rows.flat().some((cell) => !hasOnly(cell))) state.dropped.add('the layout of tables');
  const [head, ...body] = rows.map((cells, at) =>
    element(
      'tr',
      {},
      Array.from({ length: width }, (_, column) =>
        element(at === 0 ? 'th' : 'td', {}, oneLine(cells[column]?.children ?? [], state)),
      ),
    ),
  );
  const captions = node.children.filter((child) => isElement(child, 'caption'));
  const parts = [element('thead', {}, head ? [head] : []), ...(body.length > 0 ? [element('tbody', {}, body)] : [])];
  return [...simplify(captions, state), element('table', {}, parts)];
}

function codeBlock(node: Element): ElementContent[] {
  const { code, language } = readCode(node);
  const className = language ? [`language-${language}`] : undefined;
  return code ? [element('pre', { className }, [element('code', {}, [text(code)])])] : [];
}
