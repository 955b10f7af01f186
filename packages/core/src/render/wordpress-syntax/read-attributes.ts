import type { Nodes, Parents, Root, RootContent } from 'mdast';
import type { Context } from '../context.ts';
import { readAttributes } from '../dialects/tree/attribute-lists.ts';
import { isEmbeddable } from '../embeds.ts';
import { carrier } from './carrier.ts';
import { readGallery } from './gallery.ts';
import { readSpan } from './spans.ts';

/** The HTML attributes that a list may give to each kind of element, with their names in the HTML tree. */
export const SETTABLE: Record<'link' | 'image' | 'iframe' | 'embed', Record<string, string>> = {
  link: { target: 'target', rel: 'rel', style: 'style' },
  image: {
    width: 'width',
    height: 'height',
    align: 'align',
    border: 'border',
    hspace: 'hSpace',
    vspace: 'vSpace',
    style: 'style',
    caption: 'dataCaption',
    loading: 'loading',
  },
  embed: { ratio: 'dataRatio' },
  iframe: {
    width: 'width',
    height: 'height',
    style: 'style',
    allow: 'allow',
    allowfullscreen: 'allowFullScreen',
    border: 'border',
    frameborder: 'frameBorder',
    scrolling: 'scrolling',
    loading: 'loading',
    referrerpolicy: 'referrerPolicy',
  },
};

/** The classes that WordPress gives an image. Any other `.class` belongs to the blog's former theme. */
export const WORDPRESS_CLASS: RegExp = /^(?:align(?:left|right|center|none|wide|full)|size-[\w-]+|wp-image-\d+)$/;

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
  if (kind) {
    const names = SETTABLE[kind];
    const given = [...values].filter(([key]) => Object.hasOwn(names, key));
    const className = [
      ...classes.filter((name) => WORDPRESS_CLASS.test(name)),
      ...(values.get('class')?.split(' ') ?? []),
    ];
    const isOnlySize = given.every(([key, value]) => /^(?:width|height)$/.test(key) && /^\d+(?:px)?$/.test(value));
    if (isOnlySize && className.length === 0 && (kind === 'link' || kind === 'image')) return undefined;
    return carrier(kind, { ...Object.fromEntries(given.map(([key, value]) => [names[key], value])), className, id });
  }

  const align = values.get('align') ?? '';
  const isLast = index === parent.children.length - 1 && /^(?:paragraph|heading)$/.test(parent.type);
  if (!isLast || previous?.type !== 'text' || values.size > 1 || id || !/^(?:left|right|center|justify)$/.test(align))
    return undefined;
  previous.value = previous.value.trimEnd();
  return carrier('block', { style: `text-align: ${align};` });
}

/** A link with any other class may be a dialect's button. */
function kindOf(type: string, classes: string[]): keyof typeof SETTABLE | undefined {
  if (type.startsWith('image')) return 'image';
  if (!type.startsWith('link')) return undefined;
  return classes.length === 0 ? 'link' : (['iframe', 'embed'] as const).find((name) => classes.includes(name));
}
