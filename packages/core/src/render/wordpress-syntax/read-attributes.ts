import type { Nodes, Parents, Root, RootContent } from 'mdast';
import type { Context } from '../context.ts';
import { inPixels, readAttributes } from '../dialects/tree/attribute-lists.ts';
import { isEmbeddable } from '../embeds.ts';
import { carrier } from './carrier.ts';
import { readGallery } from './gallery.ts';
import { type ListKind, settableProperties, WORDPRESS_CLASS } from './settable.ts';
import { readSpan } from './spans.ts';

/**
 * A unified plugin that takes the attribute lists that WordPress has a use for; the dialects deal with the others. With
 * `autolink: false` it also makes bare URLs text.
 */
export function readWordPressSyntax({ options }: Context): (tree: Root) => undefined {
  const visit = (parent: Nodes): undefined => {
    if (!('children' in parent)) return;
    const children = parent.children as RootContent[];
    if (parent.type === 'paragraph') readGallery(parent);
    for (let index = 0; index < children.length; index++) {
      const node = children[index] as RootContent;
      if (node.type !== 'span') visit(node);
      else if (node.name === 'attributeList') {
        const found = carrierFor(node.value, parent, index);
        if (found) children[index] = found;
        else index -= readSpan(parent, index, node.value) ?? 0;
      } else if (node.name === 'bareUrl' && options.autolink === false) {
        const isEmbed = children.length === 1 && isEmbeddable(node.value);
        if (!isEmbed) children[index] = { type: 'text', value: node.value, position: node.position };
      }
    }
  };
  return visit;
}

function carrierFor(list: string, parent: Parents, index: number): RootContent | undefined {
  const { id, classes, values } = readAttributes(list);
  const previous = parent.children[index - 1];
  const kind = kindOf(previous?.type ?? '', classes);
  for (const key of kind === 'image' ? ['width', 'height'] : []) {
    const pixels = /(?:\d|px)$/.test(values.get(key) ?? '') ? undefined : inPixels(values.get(key));
    if (pixels) values.set(key, pixels);
  }
  if (kind) {
    const { className: others = [], ...given } = settableProperties(kind, values);
    const className = [...classes.filter((name) => WORDPRESS_CLASS.test(name)), ...(others as string[])];
    const isOnlySize = Object.entries(given).every(
      ([key, value]) => /^(?:width|height)$/.test(key) && inPixels(String(value)),
    );
    const around = kind === 'link' ? classes[0] : undefined;
    if (isOnlySize && className.length === 0 && !around && (kind === 'link' || kind === 'image')) return undefined;
    return carrier(kind, { id, ...given, className, around });
  }
  if (/^(?:strong|emphasis|delete)$/.test(previous?.type ?? '') && /^\{(?:style|datetime)=/.test(list))
    return carrier('emphasis', settableProperties('emphasis', values));

  const isLast = index === parent.children.length - 1 && /^(?:paragraph|heading)$/.test(parent.type);
  if (!isLast || previous?.type !== 'text' || id) return undefined;
  // Without its mark a list may be prose, or a generator's, whose classes and styles belong to the former theme.
  const mark = (parent.type === 'heading' ? /^\{\.(h) / : /^\{\.(p|div)[ }]/).exec(list)?.[1];
  const align = values.get('align') ?? '';
  if (!mark && (values.size > 1 || !/^(?:left|right|center|justify)$/.test(align))) return undefined;
  previous.value = previous.value.replace(/(?<![ \t\n])[ \t\n]+$/, '');
  if (!mark) return carrier('block', { style: `text-align: ${align};` });
  return carrier(mark === 'div' ? 'div' : 'block', settableProperties('text', values));
}

/** A link with any other class may be a dialect's button. */
function kindOf(type: string, classes: string[]): ListKind | undefined {
  if (type.startsWith('image')) return 'image';
  if (!type.startsWith('link')) return undefined;
  if (/^(?:tt|code)?$/.test(classes.join())) return 'link';
  return (['iframe', 'embed'] as const).find((name) => classes.includes(name));
}
