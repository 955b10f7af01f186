import type { Element, ElementContent, Root } from 'hast';
import { type Schema, sanitize } from 'hast-util-sanitize';
import { withParagraphs } from '../../convert/content/autop.ts';
import { embedded } from '../../convert/plain/structure.ts';
import { createContext } from '../../render/context.ts';
import { parseHtml } from '../../render/html/parse.ts';
import { stringify } from '../../render/html/stringify.ts';
import { attributeOf, classesOf, element, isBlank, isElement, text, textOf } from '../../render/html/tree.ts';
import { displayMath, inlineMath } from '../../render/markdown/handlers/math.ts';
import { printable, webAddress } from '../sources/values.ts';
import { DISPLAY, NOTE_MARK, replace, restoreSource, TEX } from './generated-markup.ts';
import { literal, literalCode } from './literal.ts';
import { codeBlock, figure, paragraphs, table } from './simplify.ts';

/** All that foreign HTML may hold. `clean` aims at this, and the sanitizer has the last word. */
const SCHEMA = {
  tagNames: `a abbr audio b blockquote br cite code dd del details dl dt em figcaption figure h1 h2 h3 h4 h5 h6 hr i img
    ins kbd li mark ol p pre q s small span strong sub summary sup table tbody td tfoot th thead tr u ul video`.split(
    /\s+/,
  ),
  attributes: {
    a: ['href'],
    img: ['src', 'alt'],
    audio: ['src', 'controls'],
    video: ['src', 'controls'],
    ol: ['start'],
    td: ['colSpan', 'rowSpan'],
    th: ['colSpan', 'rowSpan'],
    code: [['className', /^language-/, TEX, DISPLAY]],
    sup: [['className', NOTE_MARK]],
    span: [['className', 'text']],
  },
  protocols: { href: ['http', 'https', 'mailto', 'tel'], src: ['http', 'https', 'data'] },
  required: {},
  ancestors: {},
  clobber: [],
} satisfies Schema;

/** Elements that go with their content, which is code or a control. */
const REMOVED =
  /^(?:script|style|template|svg|object|embed|applet|canvas|input|select|textarea|button|noembed|noframes)$/;
const INVISIBLE = /^(?:title|meta|link|base|annotation|annotation-xml|source|track)$/;
const CONTAINER =
  /^(?:div|section|article|main|header|footer|aside|nav|address|center|form|fieldset|caption|hgroup|p)$/;
const INLINE_IMAGE = /^data:image\/(?:png|jpeg|gif|webp|avif);base64,[\w+/=]+$/;

export interface CleanHtml {
  html: string;
  /** The HTML of each footnote, by the id that its marks link to. */
  notes: Map<string, string>;
  images: string[];
  /** The kinds of things that were left out. */
  removed: string[];
}

interface State {
  base: string | undefined;
  images: string[];
  removed: Set<string>;
}

/** Reduces foreign HTML to text, structure, links and media. Every address in the result is absolute. */
export function cleanHtml(html: string, base: string | undefined, title: string): CleanHtml {
  const state: State = { base, images: [], removed: new Set() };
  // Many feeds hold text with blank lines, as WordPress's classic editor stores it.
  const parsed = parseHtml(/<(?:p|div|br)[\s/>]/i.test(html) ? html : withParagraphs(html), 1);
  const restored = restoreSource(parsed);
  const nodes = paragraphs(cleanAll(restored.nodes, state));
  const [first] = nodes;
  if (isElement(first, 'h1', 'h2') && textOf(first).trim() === title) nodes.shift();
  const notes = restored.notes.map((note, index): [string, string] => {
    const blocks = paragraphs(cleanAll(note, state));
    const [only] = blocks;
    const content = blocks.length === 1 && isElement(only, 'p') ? only.children : blocks;
    return [
      `fn-${index + 1}`,
      safeHtml(content)
        .join('')
        .replace(/(?:\s|&nbsp;){1,9}$/, ''),
    ];
  });
  return { html: safeHtml(nodes).join('\n'), notes: new Map(notes), images: state.images, removed: [...state.removed] };
}

function safeHtml(nodes: ElementContent[]): string[] {
  const { children } = sanitize({ type: 'root', children: nodes }, SCHEMA) as Root;
  return replace(children as ElementContent[], ownMarkup).map((node) => stringify([node], 'entity'));
}

/** Formulas and the marks of footnotes, as our renderer writes them. Nothing but their text comes from the item. */
function ownMarkup(node: Element): ElementContent[] | undefined {
  const [classes, value] = [classesOf(node), textOf(node)];
  if (classes.includes(NOTE_MARK) && /^\d+$/.test(value))
    return [element('sup', {}, [element('a', { href: `#fn-${value}` }, [text(value)])])];
  const [inner] = node.tagName === 'pre' ? node.children : [];
  if (isElement(inner, 'code') && classesOf(inner).includes(DISPLAY)) return ownMarkup(inner);
  if (!classes.includes(TEX)) return undefined;
  const context = createContext({ format: 'blocks', editor: { footnotes: true } }, 1, () => []);
  // TeX ignores the space, which keeps a bracket from starting a shortcode.
  const tex = value.replace(/\[(?=[\w-]*[a-z][\w-]|[^\0-\x7F])/gi, '[ ');
  const shown = classes.includes(DISPLAY)
    ? displayMath(context, tex, 1)
    : inlineMath(context, `$${tex.replace(/\s+/g, ' ')}$`, 1);
  return [context.messages.length > 0 ? element('code', {}, literalCode(value)) : shown];
}

function cleanAll(nodes: ElementContent[], state: State): ElementContent[] {
  return nodes.flatMap((node) => (node.type === 'element' ? clean(node, state) : literal(textOf(node))));
}

function clean(node: Element, state: State): ElementContent[] {
  const { tagName, properties } = node;
  if (Object.keys(properties).some((name) => /^on[a-z]/i.test(name))) state.removed.add('event handlers');
  if (REMOVED.test(tagName)) state.removed.add(`<${tagName}>`);
  if (REMOVED.test(tagName) || INVISIBLE.test(tagName)) return [];
  if (tagName === 'pre') return [codeBlock(node)];
  if (tagName === 'code' && classesOf(node).includes(TEX)) {
    const formula = element('code', { className: classesOf(node) }, [text(printable(textOf(node)))]);
    return [classesOf(node).includes(DISPLAY) ? element('pre', {}, [formula]) : formula];
  }
  if (/^(?:code|tt|samp)$/.test(tagName)) return textOf(node) ? [element('code', {}, literalCode(textOf(node)))] : [];
  if (tagName === 'img') return image(node, state);
  if (/^(?:iframe|audio|video)$/.test(tagName)) return player(node, state);

  const children = cleanAll(node.children, state);
  if (tagName === 'a') return link(node, children, state);
  if (tagName === 'figure') return figure(children);
  if (tagName === 'table') return table(children);
  if (CONTAINER.test(tagName)) return paragraphs(children);
  if (tagName === 'blockquote') return [element(tagName, {}, paragraphs(children))];
  const name = tagName === 'strike' ? 'del' : tagName;
  return name !== 'span' && SCHEMA.tagNames.includes(name) ? [element(name, properties, children)] : children;
}

function link(node: Element, children: ElementContent[], state: State): ElementContent[] {
  const written = attributeOf(node, 'href')?.trim();
  if (!written || children.every(isBlank)) return children;
  const href = /^(?:mailto|tel):[\w.+@%?=&()-]+$/.test(written) ? written : webAddress(written, state.base);
  if (!href) state.removed.add('links that lead to no web page');
  return href ? [element('a', { href }, children)] : children;
}

function image(node: Element, state: State): ElementContent[] {
  const { width, height } = node.properties;
  // WordPress runs a shortcode in an attribute too, and there nothing can guard a bracket.
  const alt = printable(attributeOf(node, 'alt') ?? '')
    .replace(/\s+/g, ' ')
    .replaceAll('[', '(')
    .replaceAll(']', ')')
    .trim();
  if (classesOf(node).some((name) => name === 'wp-smiley' || name === 'emoji')) return literal(alt);
  if (Number(width) <= 1 && Number(height) <= 1) {
    state.removed.add('tracking pixels');
    return [];
  }
  // A lazily loaded image has a placeholder in `src`.
  const written = ['dataSrc', 'dataLazySrc', 'src'].map((name) => attributeOf(node, name)?.trim()).find(Boolean);
  const source = written ?? attributeOf(node, 'srcSet')?.trim().split(/\s/)[0] ?? '';
  const src = INLINE_IMAGE.test(source) ? source : webAddress(source, state.base);
  if (!src) {
    state.removed.add('images without a web address');
    return literal(alt);
  }
  state.images.push(src);
  return [element('img', { src, alt })];
}

function player(node: Element, state: State): ElementContent[] {
  const sources = [node, ...node.children.filter((child) => isElement(child, 'source'))];
  const src = sources.map((source) => webAddress(attributeOf(source, 'src'), state.base)).find(Boolean);
  const shown = src ? embedded(node, src) : undefined;
  if (!shown || (shown.isLink && node.tagName === 'iframe')) state.removed.add(`<${node.tagName}>`);
  return shown ? [shown.paragraph] : [];
}
