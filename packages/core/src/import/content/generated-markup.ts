// Undoes what generators make of code, formulas and footnotes. It works on foreign HTML before that is cleaned.

import type { Element, ElementContent } from 'hast';
import { readCode } from '../../convert/plain/structure.ts';
import { attributeOf, classesOf, element, isElement, text, textOf } from '../../render/html/tree.ts';

/** The class of a `<code>` that holds TeX. With `DISPLAY` too, it stands alone. */
export const TEX = 'blog-tex';
export const DISPLAY = 'blog-display';
/** The class of a `<sup>` that holds the number of a footnote. */
export const NOTE_MARK = 'blog-note';

/** Line numbers of Pygments, Rouge, Chroma, Hexo, Zola, highlight.js and Prism. */
const LINE_NUMBERS = /^(?:ln|lnt|linenos?|linenodiv|(?:rouge-)?gutter|line-number|line-numbers-rows|hljs-ln-numbers)$/;
const NOTE_LIST = /^(?:footnotes?|footnotes-list|wp-block-footnotes)$/;

export interface Restored {
  nodes: ElementContent[];
  /** The content of each footnote, in the order of their first marks. */
  notes: ElementContent[][];
}

export function restoreSource(nodes: ElementContent[]): Restored {
  return takeNotes(replace(nodes, (node) => formula(node) ?? code(node)));
}

/** Replaces each element for which `by` gives nodes, and looks into the others. */
export function replace(
  nodes: ElementContent[],
  by: (node: Element) => ElementContent[] | undefined,
): ElementContent[] {
  return nodes.flatMap((node) =>
    node.type === 'element' ? (by(node) ?? { ...node, children: replace(node.children, by) }) : node,
  );
}

function findAll(nodes: ElementContent[], test: (node: Element) => boolean): Element[] {
  return nodes.flatMap((node) => (node.type !== 'element' ? [] : test(node) ? node : findAll(node.children, test)));
}

function hasClass(node: Element, pattern: RegExp): boolean {
  return classesOf(node).some((name) => pattern.test(name));
}

/** KaTeX writes a formula three times: as MathML, as TeX, and as positioned letters. MathJax 2 keeps it in a script. */
function formula(node: Element): ElementContent[] | undefined {
  const type = node.tagName === 'script' ? (attributeOf(node, 'type') ?? '') : '';
  if (!type.startsWith('math/tex') && node.tagName !== 'math' && !hasClass(node, /^katex(?:-display)?$/))
    return undefined;
  const [source] = type ? [node] : findAll(node.children, (each) => /tex/i.test(String(each.properties.encoding)));
  // Without its TeX, the MathML's letters are all there is.
  if (!source) return [findAll([node], (each) => each.tagName === 'math')[0] ?? node];
  const isDisplay =
    type.includes('display') ||
    findAll([node], (each) => each.properties.display === 'block' || hasClass(each, /^katex-display$/)).length > 0;
  const tex = textOf(source).replace(/^\s*% <!\[CDATA\[|%\]\]>\s*$/g, '');
  return [element('code', { className: isDisplay ? [TEX, DISPLAY] : [TEX] }, [text(tex.trim())])];
}

/** Code without its line numbers, and with the language that a wrapper names. */
function code(node: Element): ElementContent[] | undefined {
  const isWrapper = /^(?:div|figure)$/.test(node.tagName) && hasClass(node, /^(?:highlight|language-.+)$/);
  const cells = node.tagName === 'table' ? findAll(node.children, (each) => isElement(each, 'td')) : [];
  if (node.tagName !== 'pre' && !isWrapper && !(cells.length === 2 && isNumbers(cells[0]))) return undefined;
  const bare = replace([node], (each) => (isNumbers(each) || isStyledNumber(each) ? [] : undefined));
  const outer = findAll(bare, (each) => each.tagName === 'pre');
  const [pre] = outer;
  if (!pre || outer.length > 1) return undefined;
  // Rouge has a table with another `<pre>` inside the first, and Zola a row for each line.
  const [inner = pre] = findAll(pre.children, (each) => each.tagName === 'pre');
  const lines = replace(inner.children, (each) =>
    each.tagName === 'tr' ? [element('div', {}, each.children.slice(-1))] : undefined,
  );
  const named = isWrapper && /^(?:highlight |.*language-)([\w#+-]+)/.exec(classesOf(node).join(' '))?.[1];
  const lang = readCode(pre).language ?? (named && !/^(?:plain(?:text)?|text)$/.test(named) ? named : undefined);
  const around = replace(bare, (each) => (each.tagName === 'pre' ? [] : undefined));
  const caption = around.map(textOf).join('').trim() ? around : [];
  return [...caption, element('pre', { lang }, [text(readCode({ ...inner, children: lines }).code)])];
}

function isNumbers(node: Element | undefined): boolean {
  if (!node || (node.tagName !== 'td' && !hasClass(node, LINE_NUMBERS))) return false;
  const digits = textOf(node).replace(/\s/g, '');
  const isMarked = findAll([node], (each) => hasClass(each, LINE_NUMBERS) || isStyledNumber(each)).length > 0;
  return /^\d*$/.test(digits) && isMarked;
}

/** Chroma without classes keeps its numbers from being selected. */
function isStyledNumber(node: Element): boolean {
  return /user-select: ?none/.test(attributeOf(node, 'style') ?? '') && /^\s*\d+\s*$/.test(textOf(node));
}

/** A note is an item of a list of footnotes, or Zola's definition. One that no mark leads to stays where it is. */
function takeNotes(nodes: ElementContent[]): Restored {
  const isList = (node: Element): boolean => hasClass(node, NOTE_LIST) || node.properties.role === 'doc-endnotes';
  const items = [
    ...findAll(findAll(nodes, isList), (node) => node.tagName === 'li'),
    ...findAll(nodes, (node) => hasClass(node, /^footnote-definition$/)),
  ];
  const byId = new Map(items.map((item) => [attributeOf(item, 'id'), item]));
  const used: Element[] = [];
  const marked = replace(nodes, (node) => {
    if (items.includes(node)) return [node];
    const links = /^(?:sup|a)$/.test(node.tagName) ? findAll([node], (each) => each.tagName === 'a') : [];
    const id = links.length === 1 && links[0] && /#(.+)/.exec(attributeOf(links[0], 'href') ?? '')?.[1];
    const item = id && textOf(node).length < 12 && byId.get(id);
    if (!item) return undefined;
    if (!used.includes(item)) used.push(item);
    return [element('sup', { className: [NOTE_MARK] }, [text(String(used.indexOf(item) + 1))])];
  });
  const without = (all: ElementContent[]): ElementContent[] =>
    replace(all, (node) => {
      if (used.includes(node)) return [];
      return isList(node) && used.length > 0 && !without(node.children).map(textOf).join('').trim() ? [] : undefined;
    });
  const isWayBack = (node: Element): boolean =>
    hasClass(node, /back|^reversefootnote$|^footnote-definition-label$/) ||
    (node.tagName === 'a' && /^\s*(?:↩|\[return\])/.test(textOf(node)));
  return {
    nodes: without(marked),
    notes: used.map(({ children }) => replace(children, (node) => (isWayBack(node) ? [] : undefined))),
  };
}
