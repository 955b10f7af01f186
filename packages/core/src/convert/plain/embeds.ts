import type { Element, ElementContent } from 'hast';
import { embedAddress, isEmbeddable } from '../../render/embeds.ts';
import { attributeOf, element, isElement, text, textOf } from '../../render/html/tree.ts';
import { kindOf } from '../../render/references.ts';

/**
 * What stands in plain Markdown for a frame, a player or a script: the address that WordPress embeds, or else a link.
 * Empty if it has no address to show, and `undefined` for any other element.
 */
export function embeddedAsLink(node: Element, dropped: Set<string>): ElementContent[] | undefined {
  if (!/^(?:iframe|object|embed|applet|audio|video|script)$/.test(node.tagName)) return undefined;
  const inner = node.children.filter((child) => isElement(child, 'source', 'embed'));
  const [source] = [node, ...inner].flatMap((each) => attributeOf(each, 'src') ?? attributeOf(each, 'data') ?? []);
  const address = source?.replace(/^\/\//, 'https://') ?? '';
  const paragraph = (child: ElementContent): Element => element('p', {}, [child]);
  const link = (href: string): Element => paragraph(element('a', { href }, [text(attributeOf(node, 'title') || href)]));
  if (node.tagName === 'script') {
    dropped.add('scripts');
    const gist = /^https?:\/\/gist\.github\.com\/[\w/-]+(?=\.js)/.exec(address)?.[0];
    return gist ? [link(gist)] : [];
  }
  if (!address) return [];
  const fallback = textOf(node).trim() ? [paragraph(text(textOf(node)))] : [];
  const page = embedAddress(address.replace(/(?<=youtube(?:-nocookie)?\.com\/)(?:embed|v)\/([\w-]{11}).*/, 'embed/$1'));
  if (isEmbeddable(page)) return [paragraph(text(page)), ...fallback];
  if (kindOf(address) === node.tagName)
    return [paragraph(element(node.tagName, { controls: true, src: address })), ...fallback];
  dropped.add('frames and players, now links');
  return [link(address), ...fallback];
}
