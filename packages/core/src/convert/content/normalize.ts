import type { Element, ElementContent } from 'hast';
import { parseAttributes, readDelimiter } from '../../render/block-markup.ts';
import { calloutKind, calloutStyle } from '../../render/callouts.ts';
import {
  attributeOf,
  classesOf,
  contentOf,
  element,
  hasOnly,
  isBlank,
  isElement,
  text,
  textOf,
} from '../../render/html/tree.ts';
import { LITERAL_BRACKET } from '../../render/placeholders.ts';
import type { Addresses } from './addresses.ts';
import { restoreFences } from './code-blocks.ts';
import { foldCaptions, keepClasses, normalizeFigure, normalizeImage, withIdsFirst } from './images.ts';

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
    image: ['id', 'sizeSlug', 'linkDestination', 'width', 'height', 'align'],
    audio: [],
    video: [],
    embed: ['url', 'type', 'providerNameSlug', 'responsive', 'align'],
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
/** The editor notes the attachment's page on a Media & Text block. Readers do not see that. */
const MEDIA_LINK = /(?<=^ wp:media-text .*)"mediaLink":"[^"]*",/;

/** Rewrites markup that looks the same to a reader into one form, the one nearest to what Markdown can express. */
export function normalize(nodes: ElementContent[], addresses: Addresses): ElementContent[] {
  const result: ElementContent[] = [];
  for (const node of foldCaptions(restoreFences(nodes, addresses)).flatMap((each) => normalizeNode(each, addresses))) {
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
  if (node.type === 'comment')
    return isPlainDelimiter(node.value) ? [] : [{ ...node, value: node.value.replace(MEDIA_LINK, '') }];
  if (node.type !== 'element') return [node];
  const tagName = (hasOnly(node) && SYNONYMS.get(node.tagName)) || node.tagName;
  const normalized = element(tagName, { ...node.properties }, normalize(node.children, addresses));
  keepClasses(normalized, (name) => !IMPLIED_CLASS.test(name));
  const callout = calloutKind(normalized);
  if (callout) normalized.properties.style = calloutStyle(callout).style;
  if (tagName === 'figure' || tagName === 'div') return [normalizeFigure(normalized)];
  if (tagName === 'span' && hasOnly(normalized)) return normalized.children;
  if (tagName === 'p') return paragraph(normalized);
  if (tagName === 'img') return [normalizeImage(normalized, addresses)];
  if (tagName === 'a') link(normalized);
  if (tagName === 'code' || tagName === 'pre') code(normalized);
  return isEmphasis(normalized) ? emphasis(normalized) : [normalized];
}

/** Before WordPress 5.6, each provider had an Embed block of its own. */
export function currentName(block: string): string {
  return block.startsWith('core-embed/') ? 'embed' : block;
}

function isPlainDelimiter(comment: string): boolean {
  const delimiter = readDelimiter(comment);
  if (!delimiter) return false;
  const { closes, json } = delimiter;
  const name = currentName(delimiter.name);
  if (closes) return true;
  const attributes = parseAttributes(json);
  const isCallout = name === 'group' && String(attributes?.className).startsWith('callout callout-');
  const repeated = isCallout ? ['style'] : PLAIN_BLOCKS.get(name);
  if (!attributes || !repeated) return false;
  return Object.keys(attributes).every((key) => key === 'className' || key === 'anchor' || repeated.includes(key));
}

function paragraph(node: Element): ElementContent[] {
  const end = node.children.findLastIndex((child) => child.type !== 'comment' && !isBlank(child)) + 1;
  // An empty paragraph may show as a box or a gap, and a style may make its white space visible.
  const style = attributeOf(node, 'style') ?? '';
  const isBare = hasOnly(node, 'style') && /^(?:text-align: ?\w+;?)?$/.test(style);
  if (!isBare && (end === 0 || style.includes('white-space'))) return [node];
  const after = node.children.slice(end).filter((child) => child.type === 'comment');
  const children = node.children.slice(0, end).map(withIdsFirst);
  // A single line break at the end makes no new line. It does decide which way WordPress curls a quote before it.
  const [beforeLast, last] = [children.findLast((child, index) => index < end - 1 && !isBlank(child)), children.at(-1)];
  if (
    isElement(last, 'br') &&
    hasOnly(last) &&
    beforeLast &&
    !isElement(beforeLast, 'br') &&
    !/["']\s*$/.test(textOf(beforeLast))
  )
    children.pop();
  return end === 0 ? after : [{ ...node, children }, ...after];
}

/** The editor records on a link which post it was picked from. Readers do not see that. */
function link({ properties }: Element): void {
  if (properties.dataType && properties.dataId) Object.assign(properties, { dataType: undefined, dataId: undefined });
  if (/^(?:post|page)$/.test(String(properties.type))) Object.assign(properties, { type: undefined, id: undefined });
  if (!properties.title) properties.title = undefined;
  // A browser ignores the spaces around an address, but not the `%20` that Markdown would make of them.
  if (typeof properties.href === 'string') properties.href = properties.href.trim();
}

function code(node: Element): void {
  const [inner, ...others] = contentOf(node);
  if (node.tagName === 'pre' && isElement(inner, 'code') && others.length === 0) {
    // Highlighters look for the language on either element. Any other class has to stay where it is.
    const className = [...new Set([...classesOf(node), ...classesOf(inner)])];
    if (className.every((name) => name === 'wp-block-code' || name.startsWith('language-'))) {
      node.properties.className = className.length > 0 ? className : undefined;
      inner.properties.className = undefined;
    }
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
