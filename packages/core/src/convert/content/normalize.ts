import type { Element, ElementContent } from 'hast';
import { parseAttributes, readDelimiter } from '../../render/block-markup.ts';
import {
  attributeOf,
  classesOf,
  contentOf,
  element,
  hasOnly,
  isBlank,
  isElement,
  text,
} from '../../render/html/tree.ts';
import { LITERAL_BRACKET } from '../../render/placeholders.ts';
import type { Addresses } from './addresses.ts';
import { restoreFences } from './code-blocks.ts';

/** The blocks that Markdown can express, each with the attributes that only repeat what its HTML says. */
export const PLAIN_BLOCKS: Map<string, string[]> = new Map(
  Object.entries({
    paragraph: [],
    heading: ['level'],
    list: ['ordered', 'start'],
    'list-item': [],
    quote: [],
    code: [],
    separator: [],
    table: ['hasFixedLayout'],
    image: ['id', 'sizeSlug', 'linkDestination', 'width', 'height'],
    audio: [],
    video: [],
    embed: ['url', 'type', 'providerNameSlug', 'responsive'],
    details: ['showContent', 'summary'],
    math: ['latex'],
    more: ['customText'],
    nextpage: [],
    shortcode: [],
    html: [],
  }),
);
const SYNONYMS = new Map(Object.entries({ b: 'strong', i: 'em', s: 'del', strike: 'del' }));
/** WordPress adds these by itself, or they came with a later version of the block. */
const IMPLIED_CLASS = /^(?:wp-block-(?:heading|list|paragraph)|has-alpha-channel-opacity|wp-element-caption)$/;

/** Rewrites markup that looks the same to a reader into one form, the one nearest to what Markdown can express. */
export function normalize(nodes: ElementContent[], addresses: Addresses): ElementContent[] {
  const result: ElementContent[] = [];
  for (const node of restoreFences(nodes, addresses).flatMap((each) => normalizeNode(each, addresses))) {
    const last = result.at(-1);
    if (last?.type === 'text' && node.type === 'text') result[result.length - 1] = text(last.value + node.value);
    else if (isEmphasis(last) && isEmphasis(node) && last.tagName === node.tagName)
      last.children = normalize([...last.children, ...node.children], addresses);
    else result.push(node);
  }
  return result;
}

export function isEmphasis(node: ElementContent | undefined): node is Element & { tagName: 'strong' | 'em' | 'del' } {
  return isElement(node, 'strong', 'em', 'del') && hasOnly(node);
}

function normalizeNode(node: ElementContent, addresses: Addresses): ElementContent[] {
  if (node.type === 'comment') return isPlainDelimiter(node.value) ? [] : [node];
  if (node.type !== 'element') return [node];
  const tagName = (hasOnly(node) && SYNONYMS.get(node.tagName)) || node.tagName;
  const normalized = element(tagName, { ...node.properties }, normalize(node.children, addresses));
  const isFigure = classesOf(node).includes('wp-block-image');
  keepClasses(normalized, (name) => !IMPLIED_CLASS.test(name) && !(isFigure && name.startsWith('size-')));
  if (tagName === 'span' && hasOnly(normalized)) return normalized.children;
  if (tagName === 'p') return paragraph(normalized);
  if (tagName === 'img') return [image(normalized, addresses)];
  if (tagName === 'a') link(normalized);
  if (tagName === 'code' || tagName === 'pre') code(normalized);
  return isEmphasis(normalized) ? emphasis(normalized) : [normalized];
}

function isPlainDelimiter(comment: string): boolean {
  const delimiter = readDelimiter(comment);
  if (!delimiter) return false;
  const { closes, name, json } = delimiter;
  if (closes) return true;
  const attributes = parseAttributes(json);
  const isCallout = name === 'group' && String(attributes?.className).startsWith('callout callout-');
  const repeated = isCallout ? ['style'] : PLAIN_BLOCKS.get(name);
  if (!attributes || !repeated) return false;
  return Object.keys(attributes).every((key) => key === 'className' || key === 'anchor' || repeated.includes(key));
}

function keepClasses(node: Element, keep: (name: string) => boolean): void {
  const kept = classesOf(node).filter(keep);
  node.properties.className = kept.length > 0 ? kept : undefined;
}

function paragraph(node: Element): ElementContent[] {
  if (!hasOnly(node)) return [node];
  const end = node.children.findLastIndex((child) => child.type !== 'comment' && !isBlank(child)) + 1;
  const after = node.children.slice(end).filter((child) => child.type === 'comment');
  return end === 0 ? after : [{ ...node, children: node.children.slice(0, end) }, ...after];
}

/** Removes the class and size of a media library image, because WordPress adds them again. */
function image(node: Element, addresses: Addresses): Element {
  const known = addresses.image(attributeOf(node, 'src') ?? '');
  const plain = element('img', { alt: '', ...node.properties, title: node.properties.title || undefined });
  keepClasses(plain, (name) => !/^(?:alignnone|size-[\w-]+)$/.test(name) && !(known && name.startsWith('wp-image-')));
  for (const side of ['width', 'height'] as const) {
    if (known?.[side] && known[side] === plain.properties[side]) plain.properties[side] = undefined;
  }
  return hasOnly(plain, 'src', 'alt', 'title') ? plain : node;
}

/** The editor records on a link which post it was picked from. Readers do not see that. */
function link({ properties }: Element): void {
  if (properties.dataType && properties.dataId) Object.assign(properties, { dataType: undefined, dataId: undefined });
  if (/^(?:post|page)$/.test(String(properties.type))) Object.assign(properties, { type: undefined, id: undefined });
  if (!properties.title) properties.title = undefined;
}

function code(node: Element): void {
  const [inner, ...others] = contentOf(node);
  if (node.tagName === 'pre' && isElement(inner, 'code') && others.length === 0) {
    // Highlighters look for the language on either element.
    const className = [...new Set([...classesOf(node), ...classesOf(inner)])];
    node.properties.className = className.length > 0 ? className : undefined;
    inner.properties.className = undefined;
    inner.children = inner.children.map((child) => (isElement(child, 'br') ? text('\n') : child));
    const last = inner.children.at(-1);
    if (last?.type === 'text') last.value = last.value.replace(/\n$/, '');
  }
  node.children = node.children.map((child) =>
    child.type === 'text' ? text(child.value.replaceAll(LITERAL_BRACKET, '[')) : child,
  );
}

/** Moves spaces out of emphasis, since `*` cannot be next to one. Puts `<em>` outside `<strong>`, as `***` does. */
function emphasis(node: Element): ElementContent[] {
  const children = [...node.children];
  const peel = (index: number, pattern: RegExp): ElementContent[] => {
    const edge = children.at(index);
    if (isElement(edge, 'br')) return children.splice(index, 1);
    const space = edge?.type === 'text' ? pattern.exec(edge.value)?.[0] : undefined;
    if (edge?.type !== 'text' || !space) return [];
    const rest = edge.value.replace(pattern, '');
    children.splice(index, 1, ...(rest ? [text(rest)] : []));
    return [text(space)];
  };
  const [before, after] = [peel(0, /^\s+/), peel(-1, /(?<!\s)\s+$/)];
  const [only] = children;
  const swaps = node.tagName === 'strong' && children.length === 1 && isEmphasis(only) && only.tagName === 'em';
  const marked = swaps ? element('em', {}, [element('strong', {}, only.children)]) : { ...node, children };
  return [...before, ...(only ? [marked] : []), ...after];
}
