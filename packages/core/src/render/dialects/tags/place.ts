// Where a tag stands decides how its Markdown is written: in a list or quote, a table's row, an address or raw HTML.

import { fromMarkdown } from 'mdast-util-from-markdown';
import { toHast } from 'mdast-util-to-hast';
import { stringify } from '../../html/stringify.ts';
import { isElement } from '../../html/tree.ts';
import { oneOf } from '../../literals/patterns.ts';
import { LINE_PREFIX, type Range } from '../../literals/ranges.ts';
import { type Edit, removal, type Source } from '../edits.ts';

export interface Place extends Range {
  /** What each further line needs, to stay in the same quotes and list items. */
  indent: string;
  /** Only the marks of quotes and lists come before it on its line. */
  startsLine: boolean;
  endsLine: boolean;
  inAddress: boolean;
  inRow: boolean;
  /** The parser reads no Markdown here. */
  inHtml: boolean;
}

const PREFIX = new RegExp(`^${LINE_PREFIX}`);
export const BLOCK_ELEMENT: RegExp = oneOf(`article aside blockquote center dd details div dl dt figcaption figure
  footer h1 h2 h3 h4 h5 h6 header li ol ul p section summary table td th tr tbody thead`);
/** How far back the start of a line or paragraph is looked for. */
const REACH = 3000;

export function placeOf(text: string, start: number, end: number): Place {
  const back = text.slice(Math.max(0, start - REACH), start);
  const before = back.slice(back.lastIndexOf('\n') + 1);
  const prefix = PREFIX.exec(before)?.[0] ?? '';
  const paragraph = back.slice(back.lastIndexOf('\n\n') + 1).trimStart();
  const [, name = '', alone] = /^<\/?([a-z][a-z\d]*)(?=[\s>])([^<>]*>[ \t]*\n)?/.exec(paragraph) ?? [];
  const inHtml = (!!alone || BLOCK_ELEMENT.test(name)) && !/\n[ \t]+\n/.test(paragraph);
  return {
    start,
    end,
    indent: inHtml && !/\S/.test(prefix) ? '' : prefix.replace(/[^\t>]/g, ' '),
    startsLine: prefix === before,
    endsLine: /^[ \t]*(?:\n|$)/.test(text.slice(end, end + 200)),
    inAddress: /(?:\]\(\s*|\]:[ \t]+|\w=["'])(?:[^\s"'()<>{]|\{\{[^{}]*\}\})*$/.test(before.slice(-300)),
    inRow: before[prefix.length] === '|',
    inHtml,
  };
}

/** The edit that puts a tag's Markdown in its place. `isFence`: it needs no blank lines, which would loosen a list. */
export function placed(text: string, place: Place, { text: markdown, lines }: Source, isFence = false): Edit {
  const { start, end, indent, startsLine, endsLine } = place;
  if (markdown.trim() === '')
    return place.inHtml ? removal(text, place) : { start, end, text: markdown.replace(/\n/g, '') };
  const isBlock = markdown.includes('\n');
  if (place.inAddress) return { start, end, text: markdown.trim() };
  if (place.inRow) return { start, end, text: (isBlock ? flattened(markdown) : markdown).replace(/(?<!\\)\|/g, '\\|') };
  if (!isBlock) return { start, end, text: place.inHtml ? inlineHtml(markdown) : markdown };

  // Blank lines part it from its neighbours. A list item must not start with one.
  const opensItem = startsLine && /[^\s>]/.test(text.slice(text.lastIndexOf('\n', start) + 1, start));
  const isTight = isFence && startsLine && !place.inHtml;
  const lead = opensItem || isTight ? [] : startsLine ? [''] : ['', ''];
  const body = markdown.trimEnd().split('\n');
  const all = [...lead, ...body, ...(isTight ? [] : ['']), ...(endsLine ? [] : [''])];
  const [first = 1, last = first] = [lines[0], lines[body.length - 1]];
  return {
    start,
    end: endsLine ? end : end + (/^[ \t]*/.exec(text.slice(end, end + 200))?.[0].length ?? 0),
    text: all.join(`\n${indent}`),
    lines: all.map((_, index) => (index < lead.length ? first : (lines[index - lead.length] ?? last))),
  };
}

/** A table's cell holds one line. */
function flattened(markdown: string): string {
  const lines = markdown.split('\n').map((line) => line.replace(/^:::[\w-]*(?:\[(.*)\])?(?:\{.*\})?$/, '$1').trim());
  return lines.filter(Boolean).join('<br>');
}

/** Inline Markdown as HTML. Its addresses are resolved later, with those of the HTML around it. */
export function inlineHtml(markdown: string): string {
  if (!/[*_`[\\]/.test(markdown) || markdown.length > 5000 || /\{[{%]/.test(markdown)) return markdown;
  const sized = markdown.replace(/\|\d+\]\(/g, '](').replace(/\)\{\.button\}/g, ')');
  const tree = toHast(fromMarkdown(sized.replace(/\s*\n\s*/g, ' ')), { allowDangerousHtml: true });
  const [only, ...others] = 'children' in tree ? tree.children : [];
  return only?.type === 'element' && isElement(only, 'p') && others.length === 0
    ? stringify(only.children, 'entity')
    : markdown;
}

/** The text between a pair of tags, without the `>` of the quotes that the pair stands in. */
export function unquoted(body: string, indent: string): string {
  const depth = indent.split('>').length - 1;
  return depth === 0 ? body : body.replace(new RegExp(`\\n(?:[ \\t]*>){1,${depth}} ?`, 'g'), '\n');
}

/** Unquoted lines without the indentation of the list item that they stand in, if all of them have it. */
export function withoutIndent(body: string, indent: string): string {
  const own = indent.replace(/^.*> ?/, '');
  const isIndented = body.split('\n').every((line, index) => index === 0 || line.startsWith(own) || !line.trim());
  return own && isIndented ? body.replaceAll(`\n${own}`, '\n') : body;
}

/** The body's line for each line of a tag's Markdown, found by looking for the tag's own lines in it. */
export function alignLines(markdown: string, own: Source): number[] {
  const candidates = own.text.split('\n').flatMap((text, index) => {
    const words = text.replace(/^[\s>]+/, '').trimEnd();
    return words && index > 0 ? { words, line: own.lines[index] ?? 1 } : [];
  });
  let [next, line] = [0, own.lines[0] ?? 1];
  return markdown.split('\n').map((text) => {
    const found = candidates.slice(next, next + 4).findIndex(({ words }) => text.trimEnd().endsWith(words));
    next += found + 1;
    if (found >= 0) line = candidates[next - 1]?.line ?? line;
    return line;
  });
}
