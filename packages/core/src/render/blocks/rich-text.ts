import type { Element, ElementContent } from 'hast';
import { stringify } from '../html/stringify.ts';
import { hasOnly, isBlock, isElement, someNode, trim } from '../html/tree.ts';
import { unwrapLines } from '../html/unwrap.ts';
import { isBlockComment } from '../layout/server-blocks.ts';
import { protectLiterals } from '../texturize.ts';
import type { EditorFeatures } from '../version.ts';

/** Elements that the editor's text fields would damage. */
const NOT_TEXT = new Set(
  `audio button canvas embed iframe input link meta noembed noframes noscript object picture plaintext script select
   source style svg template textarea title video xmp`.split(/\s+/),
);

function isNotText(node: ElementContent): boolean {
  if (node.type !== 'element')
    return node.type === 'comment' && (/^(?:more|nextpage)\b/.test(node.value) || isBlockComment(node));
  // A browser writes a bare attribute back as `name=""`.
  const isOdd = ([name, value]: [string, unknown]): boolean => value === true || /[^\w:-]/.test(name);
  return (
    isBlock(node) ||
    NOT_TEXT.has(node.tagName) ||
    /[^a-z\d-]/.test(node.tagName) ||
    Object.entries(node.properties).some(isOdd)
  );
}

/** The HTML for a rich text field of the editor, or `undefined` if such a field cannot hold these nodes. */
export function richText(nodes: ElementContent[]): string | undefined {
  return someNode(nodes, isNotText) ? undefined : protectLiterals(stringify(unwrapLines(trim(nodes)), 'span'));
}

/**
 * Whether the editor reads this rich text as empty, and so finds a list item or a summary invalid. Since 6.5 it does so
 * for bare tags without text, before 6.8 for comments too, and since 7.1 for tags with attributes.
 */
export function readsAsEmpty(html: string, { details, modern, impliedHeight: isSince71 }: EditorFeatures): boolean {
  const rest = modern ? html : html.replace(/<!--[\s\S]*?-->/g, '');
  const tags = isSince71 ? /^(?:<\/?(?!(?:br|img|a)\b)[a-z]+(?: [^<>]*)?>)*$/ : /^(?:<\/?(?!br>)[a-z]+>)*$/;
  return details && html !== '' && tags.test(rest);
}

/** Like `richText`, for several paragraphs in one field. Two `<br>` separate them. */
export function richParagraphs(nodes: ElementContent[]): string | undefined {
  const runs: ElementContent[][] = [[]];
  for (const node of nodes) {
    if (isElement(node, 'p') && hasOnly(node)) runs.push((node as Element).children, []);
    else runs.at(-1)?.push(node);
  }
  const parts = runs.map(richText);
  return parts.includes(undefined) ? undefined : parts.filter(Boolean).join('<br><br>');
}
