import type { Element, ElementContent } from 'hast';
import { attributeOf, element, isElement, text, textOf } from '../../render/html/tree.ts';
import { embedded } from './structure.ts';

/**
 * What stands in plain Markdown for a frame, a player or a script: the address that WordPress embeds, or else a link.
 * Empty if it has no address to show, and `undefined` for any other element.
 */
export function embeddedAsLink(node: Element, dropped: Set<string>): ElementContent[] | undefined {
  if (!/^(?:iframe|object|embed|applet|audio|video|script)$/.test(node.tagName)) return undefined;
  const inner = node.children.filter((child) => isElement(child, 'source', 'embed'));
  const [source] = [node, ...inner].flatMap((each) => attributeOf(each, 'src') ?? attributeOf(each, 'data') ?? []);
  const address = source?.replace(/^\/\//, 'https://') ?? '';
  const title = attributeOf(node, 'title') || undefined;
  if (node.tagName === 'script') {
    dropped.add('scripts');
    const gist = /^https?:\/\/gist\.github\.com\/[\w/-]+(?=\.js)/.exec(address)?.[0];
    return gist ? [embedded(node, gist, title).paragraph] : [];
  }
  if (!address) return [];
  const { paragraph, isLink } = embedded(node, address, title);
  if (isLink) dropped.add('frames and players, now links');
  return textOf(node).trim() ? [paragraph, element('p', {}, [text(textOf(node))])] : [paragraph];
}
