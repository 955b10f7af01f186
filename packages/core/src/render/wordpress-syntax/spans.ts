import type { Properties } from 'hast';
import type { Parents, PhrasingContent, RootContent } from 'mdast';
import { readAttributes } from '../dialects/tree/attribute-lists.ts';
import { carrier } from './carrier.ts';
import { settableProperties } from './settable.ts';

const UNDERLINE = 'text-decoration: underline;';

/**
 * Reads the attribute list at `index` if it makes a span: `[words]{.underline}`, `[words]{style="..."}`, `[words]{.u}`,
 * `` `code`{.tt} ``, or `{: .more}` for a "read more" mark inside a paragraph.
 * Returns how many children of `parent` that has removed.
 */
export function readSpan(parent: Parents, index: number, list: string): number | undefined {
  const children = parent.children as RootContent[];
  const { classes, values } = readAttributes(list);
  const previous = children[index - 1];
  const mark = classes.join(' ');
  if (mark === 'more') {
    children[index] = carrier('more');
    return 0;
  }
  if (mark === 'tt' && previous?.type === 'inlineCode') {
    previous.data = { hName: 'tt' };
    return children.splice(index, 1).length;
  }
  const data = spanData(mark, values);
  if (!data || previous?.type !== 'text' || !previous.value.endsWith(']')) return undefined;
  const opening = openingBracket(children, index);
  const first = opening && children[opening.index];
  if (!opening || first?.type !== 'text') return undefined;
  previous.value = previous.value.slice(0, -1);
  const inside = [{ ...first, value: first.value.slice(opening.at + 1) }, ...children.slice(opening.index + 1, index)];
  first.value = first.value.slice(0, opening.at);
  const span: RootContent = { type: 'emphasis', children: inside as PhrasingContent[], data };
  return children.splice(opening.index + 1, index - opening.index, span).length - 1;
}

/** The element that a list with these classes and values makes of the words in brackets before it. */
function spanData(mark: string, values: Map<string, string>): { hName: string; hProperties: Properties } | undefined {
  if (mark === 'underline') return { hName: 'span', hProperties: { style: UNDERLINE } };
  const isElementName = /^(?:span|u|tt)$/.test(mark);
  if (!isElementName && (mark || !values.get('style'))) return undefined;
  return { hName: mark || 'span', hProperties: settableProperties('text', values) };
}

/** The `[` that the `]` before `end` closes: the index of its text node, and its place in that. */
function openingBracket(children: RootContent[], end: number): { index: number; at: number } | undefined {
  let depth = 0;
  // A span is a few words, so the search is bounded.
  for (let index = end - 1; index >= Math.max(0, end - 200); index--) {
    const node = children[index];
    for (const { 0: bracket, index: at } of node?.type === 'text' ? [...node.value.matchAll(/[[\]]/g)].reverse() : []) {
      depth += bracket === ']' ? 1 : -1;
      if (depth === 0) return { index, at };
    }
  }
  return undefined;
}
