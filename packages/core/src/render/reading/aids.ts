// Reading aids: elements that keep a post legible on any theme and on a phone. Most blocks take no style of their own,
// so an aid stands inside the block's text. Each uses only what WordPress keeps for an Author.

import type { Element, ElementContent, Properties } from 'hast';
import { classesOf, element, isElement, text, textOf } from '../html/tree.ts';

/** A pull recognises an aid by this class, so it must not change. */
const AID = 'blog-aid';

export function aid(tagName: string, properties: Properties = {}, children: ElementContent[] = []): Element {
  return element(tagName, { className: [AID], ...properties }, children);
}

export function isAid(node: ElementContent | undefined): boolean {
  return node?.type === 'element' && classesOf(node).includes(AID);
}

/**
 * Code that runs left to right, and scrolls where it would wrap. Before WordPress 6.9 an Author may use neither
 * `display` nor `white-space`, but WordPress's own styles make this class a flex box.
 */
export function scrolling(code: ElementContent[], ...css: string[]): Element {
  const style = ['overflow:auto', ...css].join(';');
  return aid('span', { className: [AID, 'is-layout-flex'], dir: 'ltr', style }, [
    aid('span', { style: 'width:max-content;flex-shrink:0' }, code),
  ]);
}

/** The nodes as they were before they got aids. */
export function withoutAids(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node): ElementContent | ElementContent[] => {
    if (node.type !== 'element') return node;
    const children = withoutAids(node.children);
    if (!isAid(node)) return { ...node, children };
    // An editor may have typed words into an aid.
    if (isElement(node, 'sup')) return textOf(node) === ',' ? [] : element('sup', {}, children);
    return textOf(node) === '’' ? text("'") : children;
  });
}
