import { percentDecode } from '@blog/shared';
import type { Element, Root } from 'hast';

/** A rehype plugin that points `#Second%20Part` or `#Second-Part` at the anchor that this post's heading has. */
export function matchOwnFragments(): (tree: Root, file: { toString(): string }) => undefined {
  const letters = (words: string): string => words.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  return (tree, file) => {
    const [links, ids]: [Element[], string[]] = [[], []];
    const visit = (parent: Root | Element): void => {
      for (const node of parent.children) {
        if (node.type !== 'element') continue;
        if (/^h\d$/.test(node.tagName) && node.properties.id) ids.push(String(node.properties.id));
        if (node.tagName === 'a' && String(node.properties.href).startsWith('#')) links.push(node);
        visit(node);
      }
    };
    visit(tree);
    const anchors = new Map(links.length > 0 ? ids.toReversed().map((id) => [letters(id), id]) : []);
    for (const { properties } of links) {
      const wanted = percentDecode(String(properties.href).slice(1));
      const id = letters(wanted) && anchors.get(letters(wanted));
      // HTML in the post may have that very anchor.
      const isGiven = (): boolean =>
        ['="', "='", '=', '{#', ': #'].some((mark) => String(file).includes(mark + wanted));
      if (id && !ids.includes(wanted) && !isGiven()) properties.href = `#${encodeURI(id)}`;
    }
  };
}
