import type { Element, ElementContent } from 'hast';
import { calloutKind } from '../../render/callouts.ts';
import { isEmbeddable } from '../../render/embeds.ts';
import {
  attributeOf,
  classesOf,
  contentOf,
  hasOnly,
  isBlank,
  isBlock,
  isElement,
  textOf,
} from '../../render/html/tree.ts';
import { headingSlug } from '../content/appearance.ts';
import { directiveFromHtml } from '../layout/from-html.ts';
import { escapeLineStarts, fenceFor } from './escape.ts';
import { figure, gallery, table } from './figures.ts';
import { inline, rawHtml, splitAtBlankLines, type WriteOptions } from './inline.ts';

/** Returns Markdown for an element, or `undefined` if it stays HTML. The caller checks the result by rendering it. */
type Handler = (node: Element, style: WriteOptions) => string | undefined;

const HANDLERS: Map<string, Handler> = new Map(
  Object.entries({
    p: (node: Element, style: WriteOptions) => (hasOnly(node) ? paragraph(node.children, style) : undefined),
    ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, heading])),
    ul: list,
    ol: list,
    blockquote: (node: Element, style: WriteOptions) =>
      isPlain(node) ? quoted(flow(node.children, style)) : undefined,
    pre: code,
    hr: (node: Element) => (isPlain(node) ? '---' : undefined),
    div: division,
    details,
    figure,
    table,
  }),
);

/** Writes block-level nodes as Markdown. Set `inField` for a list item or a footnote, where the editor has no `<p>`. */
export function flow(nodes: ElementContent[], style: WriteOptions, inField = false): string {
  const parts: string[] = [];
  let run: ElementContent[] = [];
  const flush = (): void => {
    for (const line of inField ? splitAtBlankLines(run) : [run]) parts.push(paragraph(line, style));
    run = [];
  };
  for (const node of nodes) {
    if (!isBlock(node) && !(node.type === 'comment' && run.every(isBlank))) {
      run.push(node);
      continue;
    }
    // Text directly before a nested list belongs to a tight item, so no blank line goes between them.
    const tight = inField && !run.every(isBlank) && isElement(node, 'ul', 'ol') && !node.properties.start;
    flush();
    const written =
      (node.type === 'element' &&
        (directiveFromHtml(node, style, flow) ?? HANDLERS.get(node.tagName)?.(node, style))) ||
      htmlBlock(node);
    parts.push(tight ? `${parts.pop()}\n${written}` : written);
  }
  flush();
  return joinBlocks(parts);
}

export function joinBlocks(parts: string[]): string {
  const written: string[] = [];
  for (const part of parts.filter(Boolean)) written.push(withOtherListMarker(written.at(-1) ?? '', part));
  return written.join('\n\n');
}

/** Changes the list marker of `part` if `previous` uses the same one. Otherwise Markdown would join the two lists. */
export function withOtherListMarker(previous: string, part: string): string {
  const markerOf = (text: string): string | undefined => /^(?:[-*+]|\d+[.)])(?=\s|$)/.exec(text)?.[0].at(-1);
  const marker = markerOf(part);
  if (!marker || marker !== markerOf(previous)) return part;
  const other = { '-': '*', '.': ')', ')': '.' }[marker] ?? '-';
  return part.replace(new RegExp(`^(\\d*)[${marker}](?= |$)`, 'gm'), `$1${other}`);
}

export function indent(text: string, width: number): string {
  return text.replace(/\n(?=[^\n])/g, `\n${' '.repeat(width)}`);
}

/** Writes a node as HTML without blank lines, because a blank line ends an HTML block in Markdown. */
function htmlBlock(node: ElementContent): string {
  const html = rawHtml([node]);
  if (node.type === 'comment' || isElement(node, 'pre')) return html;
  return html.replace(/<pre[\s>][\s\S]*?<\/pre>|\n\s*\n/g, (found) =>
    found.startsWith('<') ? found.replace(/\n(?=[ \t]*\n)/g, '&#10;') : '\n',
  );
}

function isPlain(node: Element, ...others: string[]): boolean {
  const own = /^wp-block-(?:quote|separator|details)$/;
  return hasOnly(node, 'className', ...others) && classesOf(node).every((name) => own.test(name));
}

function paragraph(nodes: ElementContent[], style: WriteOptions): string {
  const [only] = nodes;
  if (nodes.length === 1 && only?.type === 'text' && isEmbeddable(only.value.trim()) && style.escapeLevel === 'least')
    return only.value.trim();
  const images = nodes.length === 1 && only?.type === 'text' && style.escapeLevel === 'least' && gallery(only.value);
  if (images) return images;
  const isCode = nodes.some((node) => isElement(node, 'script', 'style'));
  return isCode ? rawHtml(nodes).trim() : escapeLineStarts(inline(nodes, style));
}

function heading(node: Element, style: WriteOptions): string | undefined {
  if (!hasOnly(node, 'id')) return undefined;
  const id = attributeOf(node, 'id');
  const anchor = id && style.needsId(id, headingSlug(node)) ? ` {#${id}}` : '';
  return `${'#'.repeat(Number(node.tagName[1]))} ${inline(node.children, style, '<br>')}${anchor}`;
}

function list(node: Element, style: WriteOptions): string | undefined {
  const items = contentOf(node);
  if (!hasOnly(node, 'start') || !items.every((item) => isElement(item, 'li') && hasOnly(item))) return undefined;
  const start = Number(node.properties.start ?? 1);
  const written = (items as Element[]).map((item, index) => {
    const marker = node.tagName === 'ol' ? `${start + index}. ` : '- ';
    const content = flow(item.children, style, true)
      .replace(/^\[([ xX])\]/, '[$1\\]')
      .replace(/^([☐☑]) /, (_, box: string) => (box === '☐' ? '[ ] ' : '[x] '));
    return (marker + indent(content, marker.length)).trimEnd();
  });
  const isLoose = (items as Element[]).some((item) => item.children.some((child) => isElement(child, 'p')));
  return written.join(isLoose || written.some((item) => item.includes('\n\n')) ? '\n\n' : '\n');
}

function quoted(text: string): string {
  return text.replace(/^(?=(.?))/gm, (_, first: string) => (first ? '> ' : '>'));
}

function code(node: Element): string | undefined {
  const [inner, ...others] = contentOf(node);
  const [name, ...further] = classesOf(node).filter((each) => each !== 'wp-block-code');
  if (!isElement(inner, 'code') || others.length + further.length > 0 || !hasOnly(node, 'className', 'dataFence'))
    return undefined;
  if (!hasOnly(inner) || inner.children.some(({ type }) => type !== 'text')) return undefined;
  if (name && !name.startsWith('language-')) return undefined;
  const text = textOf(inner);
  const fence = fenceFor(text, 3);
  const info = [name?.slice('language-'.length), attributeOf(node, 'dataFence')].filter(Boolean).join(' ');
  return `${fence}${info}\n${text}${text && '\n'}${fence}`;
}

function details(node: Element, style: WriteOptions): string | undefined {
  const [summary, ...rest] = contentOf(node);
  if (!isElement(summary, 'summary') || !isPlain(node, 'open')) return undefined;
  const opening = `<details${node.properties.open ? ' open' : ''}>\n${rawHtml([summary])}`;
  return joinBlocks([opening, flow(rest, style), '</details>']);
}

function division(node: Element, style: WriteOptions): string | undefined {
  const kind = calloutKind(node);
  if (kind) return callout(node, kind, style);
  const annotation = (each: ElementContent): ElementContent[] =>
    each.type !== 'element' ? [] : each.tagName === 'annotation' ? [each] : each.children.flatMap(annotation);
  const [latex] = classesOf(node).join() === 'wp-block-math' ? annotation(node) : [];
  if (!latex) return undefined;
  return style.escapeLevel === 'least' ? `$$\n${textOf(latex)}\n$$` : `\`\`\`math\n${textOf(latex)}\n\`\`\``;
}

function callout(node: Element, kind: string, style: WriteOptions): string | undefined {
  const [first] = contentOf(node);
  const fold = isElement(first, 'details') ? first : undefined;
  const [head, ...rest] = contentOf(fold ?? node);
  const [title] = head?.type === 'element' ? head.children : [];
  if (!isElement(title, 'strong')) return undefined;
  const words = inline(title.children, style, '<br>');
  const own = words === kind.charAt(0).toUpperCase() + kind.slice(1) ? '' : ` ${words}`;
  const marker = `[!${kind.toUpperCase()}]${fold ? (fold.properties.open ? '+' : '-') : ''}${own}`;
  return quoted([marker, flow(rest, style)].filter(Boolean).join(isElement(rest[0], 'p') ? '\n' : '\n\n'));
}
