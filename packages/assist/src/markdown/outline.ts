import { dialectOptions, NEWEST_EDITOR, renderBody } from '@blog/core/assist';
import type { Document } from '@blog/core/source';
import type { Settings } from '@blog/shared';
import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5';

/** What a body becomes when it is rendered. */
export interface Outline {
  /** Equal for two bodies that differ only in their words, and in the order of things within their sentences. */
  structure: string;
  /** All text outside code and formulas, with a line for each block. */
  prose: string;
  /** Alt text and titles. */
  labels: string;
  /** The text of each top-level paragraph. */
  paragraphs: string[];
  headings: { id: string; text: string }[];
}

export type Outliner = (body: string) => Promise<Outline>;

const INLINE =
  /^(?:a|abbr|b|br|cite|code|del|em|font|i|img|ins|kbd|mark|math|q|s|samp|small|span|strong|su[bp]|u|var)$/;
const LITERAL = /^(?:pre|code|math|script|style|textarea)$/;
/** Attributes that hold words, or that follow from a heading's words or from the order of footnotes. */
const WORDED = /^(?:alt|title|aria-.*|id|data-fn)$/;

/** Renders bodies as `document`'s own would be: in its dialect, with the project's shortcodes. */
export function outliner(document: Document, settings: Settings): Outliner {
  const options = { ...dialectOptions(settings, document), format: 'html', editor: NEWEST_EDITOR, toc: false } as const;
  return async (body) => outlineOf((await renderBody({ ...document, body }, options)).content);
}

function outlineOf(html: string): Outline {
  const outline: Outline = { structure: '', prose: '', labels: '', paragraphs: [], headings: [] };
  const inline: string[] = [];
  const visit = (node: Html.ChildNode): void => {
    if ('value' in node) outline.prose += node.value;
    if ('data' in node) inline.push(`<!--${node.data}-->`);
    if (!('tagName' in node)) return;
    const { tagName, attrs, childNodes } = node;
    const kept = attrs.filter(({ name, value }) => !WORDED.test(name) && !(name === 'href' && value.startsWith('#')));
    const isLiteral = LITERAL.test(tagName);
    const tag = `<${tagName} ${JSON.stringify(kept)}>${isLiteral ? textOf(node) : ''}`;
    for (const { name, value } of attrs) if (name === 'alt' || name === 'title') outline.labels += `${value}\n`;
    const id = attrs.find(({ name }) => name === 'id')?.value;
    if (/^h[1-6]$/.test(tagName)) outline.headings.push({ id: id ?? '', text: textOf(node) });
    if (INLINE.test(tagName)) inline.push(tag);
    else outline.structure += tag;
    if (!isLiteral) childNodes.forEach(visit);
    if (INLINE.test(tagName)) return;
    outline.structure += '</>';
    outline.prose += '\n';
  };
  for (const node of parseFragment(html).childNodes) {
    visit(node);
    if (node.nodeName === 'p') outline.paragraphs.push(textOf(node));
  }
  outline.structure += inline.sort().join('');
  return outline;
}

function textOf(node: Html.ChildNode): string {
  if ('value' in node) return node.value;
  if (!('tagName' in node)) return '';
  if (node.tagName === 'br') return ' ';
  const formula = node.attrs.find(({ name }) => name === 'data-latex')?.value;
  const isFootnoteMark = node.tagName === 'sup' && node.childNodes.some(({ nodeName }) => nodeName === 'a');
  return formula ?? (isFootnoteMark ? '' : node.childNodes.map(textOf).join(''));
}
