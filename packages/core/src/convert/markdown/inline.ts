import type { Element, ElementContent } from 'hast';
import { stringify } from '../../render/html/stringify.ts';
import { attributeOf, hasOnly, isElement, textOf } from '../../render/html/tree.ts';
import { kindOf } from '../../render/references.ts';
import { markedNote } from '../content/footnotes.ts';
import { isEmphasis } from '../content/normalize.ts';
import { attributeList } from './attributes.ts';
import { destination, type EscapeLevel, escapeText, fenceFor } from './escape.ts';

/** The settings for one attempt at writing Markdown. */
export interface WriteOptions {
  escapeLevel: EscapeLevel;
  /** False if the file leaves a bare URL as text. */
  autolink?: boolean;
  /** Footnote labels, by the id of the note. */
  labels: ReadonlyMap<string, string>;
  /** Whether a heading needs an explicit `{#id}`. `slug` is the id that its text would give it. */
  needsId(id: string, slug: string): boolean;
}

const MARKS = { strong: '**', em: '*', del: '~~' };
/** Elements whose content is not prose, and so stays HTML. */
const OPAQUE = /^(?:script|style|textarea|svg|math|iframe|object|select|audio|video|picture|code)$/;
const BREAK = '\0';

/**
 * Writes inline nodes as Markdown. `<br>` becomes `lineBreak`, except at the start or end, where Markdown has no
 * breaks.
 */
export function inline(nodes: ElementContent[], style: WriteOptions, lineBreak = '\\\n'): string {
  return phrasing(nodes, style)
    .replace(/^ +|(?<! ) +$/g, '')
    .replace(/ ?\0 ?/g, BREAK)
    .replace(/^\0+|(?<!\0)\0+$/g, (breaks) => '<br>'.repeat(breaks.length))
    .replaceAll(BREAK, lineBreak);
}

export function rawHtml(nodes: ElementContent[]): string {
  return stringify(nodes, 'entity');
}

function phrasing(nodes: ElementContent[], style: WriteOptions): string {
  const parts = nodes.map((node, index) => {
    if (node.type === 'text')
      return escapeText(node.value.replace(/[ \t\n]+/g, ' '), style.escapeLevel, style.autolink);
    const written = node.type === 'element' ? span(node, style, nodes.length === 1) : rawHtml([node]);
    return written.startsWith(' ') && index === 0 ? written.slice(1) : written;
  });
  return parts.reduce((all, part) => all + (all.endsWith(' ') ? part.replace(/^ /, '') : part), '');
}

function span(node: Element, style: WriteOptions, alone: boolean): string {
  const note = markedNote(node, style.labels);
  if (note) return `[^${style.labels.get(note)}]`;
  if (isEmphasis(node) && style.escapeLevel !== 'most') {
    const mark = MARKS[node.tagName];
    return mark + phrasing(node.children, style) + mark;
  }
  const { tagName, properties, children } = node;
  if (tagName === 'br' && hasOnly(node)) return BREAK;
  const withList = linkOrImage(node, style, alone);
  if (withList) return withList;
  if (tagName === 'math' && properties.dataLatex)
    return style.escapeLevel === 'least' ? `$${properties.dataLatex}$` : `$\`${properties.dataLatex}\`$`;
  if (tagName === 'code' && hasOnly(node) && textOf(node) && children.every(({ type }) => type === 'text'))
    return codeSpan(textOf(node).replaceAll('\n', ' '));
  const closing = `</${tagName}>`;
  const empty = rawHtml([{ ...node, children: [] }]);
  if (OPAQUE.test(tagName) || !empty.endsWith(closing)) return rawHtml([node]);
  return empty.slice(0, -closing.length) + phrasing(children, style) + closing;
}

function linkOrImage(node: Element, style: WriteOptions, alone: boolean): string | undefined {
  const { tagName, properties } = node;
  const withList = (list: string | undefined, write: () => string): string | undefined =>
    list === undefined || (list && style.escapeLevel === 'most') ? undefined : write() + list;
  if (tagName === 'a' && properties.href) {
    const list = attributeList(node, 'link', ['href', 'title']);
    return withList(list, () => link(node, style, alone || !!list));
  }
  if (!properties.src) return undefined;
  if (tagName === 'img')
    return withList(attributeList(node, 'image', ['src', 'alt', 'title']), () => image(node, style));
  if (kindOf(String(properties.src)) === tagName && properties.controls && hasOnly(node, 'src', 'controls'))
    return style.escapeLevel === 'most' ? undefined : image(node, style);
  if (tagName !== 'iframe' || textOf(node).trim()) return undefined;
  return withList(attributeList(node, 'iframe', ['src', 'title'], ['.iframe']), () =>
    addressLink(String(properties.src), attributeOf(node, 'title'), style),
  );
}

/** A link that stands for what is shown from its address. `label` is plain text. */
export function addressLink(url: string, label: string | undefined, { escapeLevel }: WriteOptions): string {
  if (!label && /^https?:\/\/[^\s<>]+$/.test(url)) return `<${url}>`;
  return `[${escapeText(label ?? '', escapeLevel)}]${destination(url, undefined)}`;
}

function link(node: Element, style: WriteOptions, alone: boolean): string {
  const href = attributeOf(node, 'href') ?? '';
  const [only] = node.children;
  const showsAddress = node.children.length === 1 && only?.type === 'text' && only.value === href;
  if (showsAddress && !node.properties.title && /^https?:\/\/[^\s<>]+$/.test(href))
    return style.escapeLevel === 'least' && !alone && style.autolink !== false ? href : `<${href}>`;
  if (
    only?.type === 'text' &&
    node.children.length === 1 &&
    href === `http://${only.value}` &&
    /^www\./.test(only.value) &&
    !node.properties.title &&
    !alone &&
    style.autolink !== false &&
    style.escapeLevel === 'least'
  )
    return only.value;
  // A URL in a link's text cannot become another link, so it needs no escape.
  const label = phrasing(node.children, style).replace(/(?<=\bhttps?)\\(?=:\/\/)|(?<=\bwww)\\(?=\.)/g, '');
  return `[${label}]${destination(href, attributeOf(node, 'title'))}`;
}

export function image(node: Element, { escapeLevel }: WriteOptions, title = attributeOf(node, 'title')): string {
  const alt = escapeText(attributeOf(node, 'alt') ?? '', escapeLevel);
  const label = escapeLevel === 'least' ? alt : alt.replace(/(?<!\\)\[/g, '&#91;');
  return `![${label}]${destination(attributeOf(node, 'src') ?? '', title)}`;
}

function codeSpan(code: string): string {
  const fence = fenceFor(code, 1);
  const pad = /^`|`$|^ .*[^ ].* $/.test(code) ? ' ' : '';
  return fence + pad + code + pad + fence;
}

/** Splits a rich text field into paragraphs at each double `<br>`. */
export function splitAtBlankLines(nodes: ElementContent[]): ElementContent[][] {
  const runs: ElementContent[][] = [[]];
  for (const [index, node] of nodes.entries()) {
    const run = runs.at(-1) ?? [];
    const parts = isElement(node, 'br') && isElement(run.at(-1), 'br') && run.length > 1 && index < nodes.length - 1;
    if (parts) runs.splice(-1, 1, run.slice(0, -1), []);
    else run.push(node);
  }
  return runs;
}
