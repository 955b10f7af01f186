// Paragraphs that a dialect gives a meaning by their shape.

import type { Nodes, Paragraph, PhrasingContent, RootContent } from 'mdast';
import { inOrder } from '../../literals/patterns.ts';
import { directive, isAttributeList } from './attribute-lists.ts';

/** An image, and on the next line a caption in italics. */
export function withCaption(node: Paragraph): RootContent {
  const shown = node.children.filter((child) => !isAttributeList(child));
  const [first, gap, caption, ...rest] = shown;
  const picture = first?.type === 'link' && first.children.length === 1 ? first.children[0] : first;
  const isNextLine = gap?.type === 'break' || (gap?.type === 'text' && gap.value.replaceAll(' ', '') === '\n');
  if (!first || !/^image/.test(picture?.type ?? '') || !isNextLine || caption?.type !== 'emphasis' || rest.length > 0)
    return node;
  return directive(
    'figure',
    [
      { ...node, children: [first] },
      { ...node, children: caption.children },
    ],
    node,
  );
}

const BLOCK_ID = /(?:^|\s)\^([a-zA-Z\d][a-zA-Z\d-]*)$/;

/**
 * Takes Obsidian's `^id` off the end of a paragraph, and makes it the anchor. Outside a vault, only the six letters and
 * digits that Obsidian makes up count.
 */
export function takeBlockId(node: Paragraph, inVault: boolean, source: string): void {
  const last = node.children.at(-1);
  if (last?.type !== 'text') return;
  const [mark = '', id] = BLOCK_ID.exec(last.value.slice(-200)) ?? [];
  if (!id || !(inVault || /^(?=.*\d)(?=.*[a-z])[a-z\d]{6}$/.test(id))) return;
  // It may be escaped, or follow a word in other markup, as in `*x*^2`.
  if (/\S/.test(source.charAt((last.position?.end.offset ?? 0) - id.length - 2))) return;
  last.value = last.value.slice(0, -mark.length);
  node.data = { ...node.data, id };
}

/** A term with `: meanings` below it becomes a bold line and its meanings, as no block holds a definition list. */
export function asDefinitions(node: Paragraph, followsText: boolean, source: string): void {
  const { start, end } = node.position ?? {};
  const written = source.slice(start?.offset, end?.offset);
  if (!/(?:^|\n)[ \t>]*:[ \t]+\S/.test(written) || (written.startsWith(':') && !followsText)) return;
  const lines: PhrasingContent[][] = [[]];
  for (const child of node.children) {
    const [first = '', ...rest] =
      child.type === 'text' ? child.value.split(child === node.children[0] ? /(?:^|\n):[ \t]+/ : /\n:[ \t]+/) : [];
    lines.at(-1)?.push(child.type === 'text' ? { type: 'text', value: first } : child);
    for (const value of rest) lines.push([{ type: 'text', value }]);
  }
  const [term = [], ...meanings] = lines;
  if (meanings.length === 0) return;
  const isBold = term.some(({ type }) => type === 'strong');
  const parts = written.startsWith(':')
    ? meanings
    : [isBold ? term : [{ type: 'strong', children: term } as const], ...meanings];
  node.children = parts.flatMap((part, index) => (index > 0 ? [{ type: 'break' } as const, ...part] : part));
}

const ABBREVIATION = /^\*\[([^\]\n]{1,100})\]:[ \t]*(.*)$/;
const MOST_ABBREVIATIONS = 500;

/** Takes out each `*[HTML]: Hypertext Markup Language`, and marks up the word wherever it stands. */
export function applyAbbreviations(blocks: RootContent[]): RootContent[] {
  const titles = new Map<string, string>();
  const kept = blocks.filter((block) => {
    const [only, ...others] = block.type === 'paragraph' ? block.children : [];
    const lines =
      only?.type === 'text' && others.length === 0
        ? only.value.split('\n').map((line) => ABBREVIATION.exec(line))
        : [null];
    if (lines.includes(null) || titles.size + lines.length > MOST_ABBREVIATIONS) return true;
    for (const [, word = '', title = ''] of lines as RegExpExecArray[]) titles.set(word, title);
    return false;
  });
  if (titles.size === 0) return blocks;
  const words = [...titles.keys()]
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[^\w\s]/g, (mark) => (/[$-/?[-^{-}]/.test(mark) ? `\\${mark}` : mark)));
  const pattern = new RegExp(`(?<!\\w)(${words.join('|')})(?!\\w)`);
  const mark = (node: Nodes): Nodes[] => {
    if ('children' in node) Object.assign(node, { children: node.children.flatMap(mark) });
    if (node.type !== 'text' || node.value.includes('\uFDD0') || !pattern.test(node.value)) return [node];
    return node.value.split(pattern).map((value, index): Nodes => {
      const text = { type: 'text', value } as const;
      return index % 2 === 0
        ? text
        : { type: 'emphasis', children: [text], data: { hName: 'abbr', hProperties: { title: titles.get(value) } } };
    });
  };
  return kept.flatMap(mark) as RootContent[];
}

/** `**Note: **` and `**(a)**b`. A power, as in `2 ** 3`, has a space on both sides; `**kwargs` has no closer. */
const LOOSE_BOLD = inOrder(
  '',
  /(?<![\w*])\*\*(?:(?<=^\*\*)|(?! [^*]* \*\*))/,
  /( ?[^\s*/][^*\n]{0,500}?)/,
  /\*\*(?![*/]|(?<=[^:.!?] \*\*)\w)/,
);

/** Makes bold what older parsers do, and CommonMark leaves as stars for a space or a punctuation mark next to them. */
export function withLooseBold(node: PhrasingContent, source: string): PhrasingContent[] {
  if (node.type !== 'text' || !node.value.includes('**') || node.value.includes('\uFDD0')) return [node];
  const written = source.slice(node.position?.start.offset, node.position?.end.offset);
  const parts = node.value.split(LOOSE_BOLD);
  if (parts.length === 1 || /\\\*|&#|&ast/.test(written)) return [node];
  return parts.map((value, index) =>
    index % 2 === 0 ? { type: 'text', value } : { type: 'strong', children: [{ type: 'text', value }] },
  );
}
