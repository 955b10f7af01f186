import type { ElementContent, Text } from 'hast';
import { element, isElement, someNode, text, trim } from './tree.ts';

/** Writing systems that use no spaces, and their punctuation. Korean uses spaces. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}\u3001-\u303F\u30FB\u30FC\uFF01-\uFF9F]`;
const SHARED = '[“”‘’…—]';
const NO_SPACE = new RegExp(`${UNSPACED}\n(?:${UNSPACED}|${SHARED})|${SHARED}\n${UNSPACED}|[、。，：；！？]\n`, 'u');
const VERBATIM = /^(?:pre|script|style|textarea|math)$/;
const BREAK: Text = { type: 'text', value: '\0' };

/** Joins hard-wrapped lines in place: WordPress shows a newline in a paragraph as a break. */
export function unwrapLines(nodes: ElementContent[]): ElementContent[] {
  if (!someNode(nodes, (node) => node.type === 'text' && node.value.includes('\n'))) return nodes;
  const texts = textsOf(nodes);
  texts.forEach((node, index) => {
    if (!node.value.includes('\n')) return;
    const previous = texts[index - 1];
    node.value = node.value.replace(/(?<![ \t])[ \t]*\n[ \t\n]*/g, (space, at: number, value: string) => {
      if (at === 0 && previous === BREAK) return '';
      const end = at + space.length;
      const before = at > 0 ? value.slice(Math.max(0, at - 2), at) : (previous?.value.slice(-2) ?? '');
      const after = value.slice(end, end + 2) || (texts[index + 1]?.value.slice(0, 2) ?? '');
      return NO_SPACE.test(`${before}\n${after}`) ? '' : ' ';
    });
  });
  return nodes;
}

/** Makes each newline in a paragraph a break, unless the author has written one there. */
export function breakLines(nodes: ElementContent[]): ElementContent[] {
  const isBreak = (node: ElementContent | undefined): boolean =>
    isElement(node, 'br') || (node?.type === 'raw' && /^<\/?br\b/i.test(node.value));
  const broken = (siblings: ElementContent[]): ElementContent[] =>
    siblings.flatMap((node, index) => {
      if (node.type === 'element' && !VERBATIM.test(node.tagName)) node.children = broken(node.children);
      if (node.type !== 'text' || !node.value.includes('\n')) return node;
      const value = isBreak(siblings[index - 1]) ? node.value.trimStart() : node.value;
      return value
        .split(/\n+/)
        .flatMap((line, at) => [...(at > 0 ? [element('br')] : []), ...(line ? [text(line)] : [])]);
    });
  return broken(trim(nodes));
}

function textsOf(nodes: ElementContent[]): Text[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'element') return node.type === 'text' ? node : [];
    if (node.tagName === 'br') return BREAK;
    return VERBATIM.test(node.tagName) ? [] : textsOf(node.children);
  });
}
