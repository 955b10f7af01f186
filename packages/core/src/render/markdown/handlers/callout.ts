import type { Element, ElementContent } from 'hast';
import type { Blockquote, Paragraph, PhrasingContent } from 'mdast';
import { calloutElement } from '../../callouts.ts';
import { element, text, trim } from '../../html/tree.ts';
import { unwrapLines } from '../../html/unwrap.ts';
import type { Handler } from '../to-html-tree.ts';

/** `> [!NOTE]` on GitHub; Obsidian adds a title, `|options`, and `+` or `-` for one that folds. */
const MARKER = /^\[!(\p{L}[\p{L}\d_-]*)(?:\|[^\]\n]*)?\]([+-]?)[ \t]*/u;

export const blockquote: Handler<Blockquote> = (node, state) => {
  const [first, ...rest] = node.children;
  const [start, ...inline] = first?.type === 'paragraph' ? first.children : [];
  const [marker, kind, fold] = start?.type === 'text' ? (MARKER.exec(start.value) ?? []) : [];
  if (start?.type !== 'text' || !marker || !kind) return element('blockquote', {}, state.wrap(state.all(node), true));

  const [titleLine, body] = splitFirstLine([{ type: 'text', value: start.value.slice(marker.length) }, ...inline]);
  const title = trim(unwrapLines(state.all(titleLine)));
  const content = state.all({ ...node, children: [body, ...rest] });
  const isOpen = fold ? fold === '+' : undefined;
  // The kind is part of a class name, so a word in another script serves only as the title.
  if (/[^\w-]/.test(kind)) return callout('note', title.length > 0 ? title : [text(kind)], content, isOpen);
  return callout(kind.toLowerCase(), title, content, isOpen);
};

/** Without a title, a callout is headed by its kind. It folds if `isOpen` is given. */
export function callout(kind: string, words: ElementContent[], content: ElementContent[], isOpen?: boolean): Element {
  const title = element('strong', {}, words.length > 0 ? words : [text(kind.charAt(0).toUpperCase() + kind.slice(1))]);
  if (isOpen === undefined) return calloutElement(kind, [element('p', {}, [title]), ...content]);
  return calloutElement(kind, [
    element('details', { open: isOpen || undefined }, [element('summary', {}, [title]), ...content]),
  ]);
}

function splitFirstLine(nodes: PhrasingContent[]): [Paragraph, Paragraph] {
  const at = nodes.findIndex((node) => node.type === 'break' || (node.type === 'text' && node.value.includes('\n')));
  const node = nodes[at];
  const [before = '', ...after] = node?.type === 'text' ? node.value.split('\n') : [];
  const head: PhrasingContent[] = node ? [...nodes.slice(0, at), { type: 'text', value: before }] : nodes;
  const tail: PhrasingContent[] = node ? [{ type: 'text', value: after.join('\n') }, ...nodes.slice(at + 1)] : [];
  return [
    { type: 'paragraph', children: head },
    { type: 'paragraph', children: tail },
  ];
}
