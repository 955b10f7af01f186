import type { ElementContent } from 'hast';
import type { Code, Heading, Html, ListItem, Nodes, Paragraph, Root, Table } from 'mdast';
import { html as vocabulary } from 'parse5';
import { defaultHandlers } from 'remark-rehype';
import { lineOf, report } from '../../context.ts';
import { embedAddress, isEmbeddable } from '../../embeds.ts';
import { rawHtml } from '../../html/raw.ts';
import { contentOf, element, isBlock, isElement, text, textOf, trim } from '../../html/tree.ts';
import { breakLines, unwrapLines } from '../../html/unwrap.ts';
import { LIMITS, tooLarge } from '../../limits.ts';
import { hiddenSourceOf } from '../hide.ts';
import type { Handler } from '../to-html-tree.ts';
import { renderNotes } from './footnotes.ts';
import { displayMath } from './math.ts';

export const root: Handler<Root> = (node, state, context) => {
  const nodes = state.all(node);
  renderNotes(state, context);
  return nodes;
};

export const paragraph: Handler<Paragraph> = (node, state, context, parent) => {
  const blocks = [paragraphBlocks(node, state, context, parent)].flat();
  const id = node.data?.id;
  if (!id) return blocks;
  // An anchor on the paragraph would keep an image from becoming a block, and a list item's text has no paragraph.
  const last = blocks.at(-1);
  if (!isElement(last, 'p') || !textOf(last).trim()) return [...blocks, element('p', { id })];
  if (parent?.type === 'listItem') last.children.push(element('span', { id }));
  else last.properties.id = id;
  return blocks;
};

const paragraphBlocks: Handler<Paragraph> = (node, state, context, parent) => {
  const joinLines = context.options.dialect?.breaks ? breakLines : unwrapLines;
  const inList = parent?.type === 'listItem';
  const [only] = node.children.length === 1 ? node.children : [];
  if (only?.type === 'span' && !inList) {
    // WordPress embeds a URL only if it is plain text, alone in its paragraph.
    if (only.name === 'bareUrl' && isEmbeddable(only.value)) return element('p', {}, [text(embedAddress(only.value))]);
    if (only.value.startsWith('$$')) return displayMath(context, only.value.slice(2, -2), lineOf(node));
  }
  const liftsImages = context.options.format === 'blocks' && !inList;
  const result: ElementContent[] = [];
  let run: ElementContent[] = [];
  const flush = (): void => {
    const lines = liftsImages ? splitOffImages(trim(run)) : [trim(run)];
    for (const line of lines) if (line.length > 0) result.push(element('p', {}, joinLines(line)));
    run = [];
  };
  const isPreformatted = context.inside.code > 0;
  const children = state.all(node);
  if (isPreformatted) return element('p', {}, children);
  if (!liftsImages && children.length > 0 && !children.some(standsAlone)) return element('p', {}, joinLines(children));
  for (const child of children) {
    if (standsAlone(child)) {
      flush();
      result.push(child);
    } else {
      run.push(child);
    }
  }
  flush();
  return result;
};

function standsAlone(node: ElementContent): boolean {
  return isBlock(node) || node.type === 'comment';
}

/**
 * An image on its own line at the start or end of a paragraph is split off, to become an Image block. Linked images,
 * such as badges, stay.
 */
function splitOffImages(nodes: ElementContent[]): ElementContent[][] {
  const isImage = (node: ElementContent | undefined): boolean => isElement(node, 'img', 'video', 'audio');
  const isText = (node: ElementContent | undefined, pattern: RegExp): boolean =>
    node?.type === 'text' && pattern.test(node.value);
  if (nodes.some((node) => node.type === 'raw')) return [nodes];
  const before: ElementContent[][] = [];
  const after: ElementContent[][] = [];
  let rest = nodes;
  while (isImage(rest[0]) && isText(rest[1], /^\n/)) {
    before.push(rest.slice(0, 1));
    rest = trim(rest.slice(1));
  }
  while (isImage(rest.at(-1)) && isText(rest.at(-2), /\n$/)) {
    after.unshift(rest.slice(-1));
    rest = trim(rest.slice(0, -1));
  }
  return [...before, rest, ...after];
}

export const heading: Handler<Heading> = (node, state, context) => {
  let children = unwrapLines(state.all(node));
  const last = children.at(-1);
  const given = last?.type === 'text' ? /\{:? ?#([^\s{}]+) ?\}$/.exec(last.value) : null;
  if (given) children = trim([...children.slice(0, -1), text(given.input.slice(0, given.index))]);
  const title = children
    .filter((child) => !isElement(child, 'sup'))
    .map(titleOf)
    .join('');
  const id = node.data?.id ?? given?.[1] ?? context.slugger.slug(title);
  const result = element(`h${node.depth}`, { id: id || undefined }, children);
  return node.data?.unlisted ? { ...result, data: { unlisted: true, position: {} } } : result;
};

function titleOf(node: ElementContent): string {
  return node.type === 'element' && node.tagName === 'math' ? String(node.properties.dataLatex) : textOf(node);
}

export const code: Handler<Code> = (node, _state, context) => {
  if (node.lang === 'math' && node.value.trim()) return displayMath(context, node.value, lineOf(node));
  // `rust,ignore`, `js{1,3}`, `js:file.js` and `{.js}` all name a language first.
  const language = /^\{?\.?([^\s,{}:]+)/.exec(node.lang ?? '')?.[1];
  const isEmpty = node.value === '' && (node.position?.end.line ?? 0) - lineOf(node) < 2;
  const className = language ? [`language-${language}`] : undefined;
  const inner = element('code', { className }, [text(isEmpty ? '' : `${node.value}\n`)]);
  const data = { lang: node.lang, meta: node.meta, position: {} };
  return { ...element('pre', {}, [{ ...inner, data }]), position: node.position };
};

/** A task gets a box character, not `<input>`: WordPress strips that for Authors, and a List block cannot hold it. */
export const listItem: Handler<ListItem> = (node, state, _context, parent) => {
  const [first, ...rest] = node.children;
  const isTask = typeof node.checked === 'boolean' && first?.type === 'paragraph';
  const box = { type: 'text', value: node.checked ? '☑ ' : '☐ ' } as const;
  const children = isTask ? [{ ...first, children: [box, ...first.children] }, ...rest] : node.children;
  // The default handler scans all items of the list for each item, which is quadratic. So it gets an empty list.
  const list = parent?.type === 'list' ? parent : undefined;
  if (list && node === list.children[0]) list.spread ||= list.children.some((item) => item.spread);
  return defaultHandlers.listItem(state, { ...node, checked: null, children }, list && { ...list, children: [] });
};

export const table: Handler<Table> = (node, state) => {
  // GitHub drops a row's extra cells. We widen the table, so that no text is lost.
  const width = node.children.reduce((most, row) => Math.max(most, row.children.length), 0);
  if (width * node.children.length > LIMITS.tableCells)
    throw tooLarge('this table', LIMITS.tableCells, 'cells', lineOf(node));
  const align = Array.from({ length: width }, (_, column) => node.align?.[column] ?? null);
  const result = defaultHandlers.table(state, { ...node, align });
  result.children = contentOf(result);
  return result;
};

/** Tags that hide all text up to their end tag. */
const SWALLOWING = /^<(script|style|textarea|title|iframe|xmp|noembed|noframes|plaintext|template|select)\b/i;
/** Text that is parsed as an HTML tag by accident, as in `List<String>` or `<your name>`. */
const BARE_TAG = /^<([a-z][\w-]*)(?: [\w -]*)?>$/i;
/** The layouts that a hand-written block may stand in. */
const HOLDS_BLOCKS = /^(?:column|cover|media-text|group)$/;

export const html: Handler<Html> = (node, _state, context, parent) => {
  // `<!-- fixed -->` above a table gives all columns the same width, for which Markdown has no syntax.
  const siblings: Nodes[] = /^<!--\s*fixed\s*-->$/.test(node.value) ? (parent?.children ?? []) : [];
  const next = siblings[siblings.indexOf(node) + 1];
  if (next?.type === 'table') {
    next.data = { hProperties: { className: ['has-fixed-layout'] } };
    return [];
  }
  const swallowing = SWALLOWING.exec(node.value)?.[1]?.toLowerCase();
  const isInline = !/^(?:root|blockquote|listItem|footnoteDefinition|containerDirective)$/.test(parent?.type ?? 'root');
  const isClosed = (name: string): boolean =>
    (parent?.children ?? []).some((other) => other.type === 'html' && other.value.toLowerCase() === `</${name}>`);
  if (swallowing && isInline && !isClosed(swallowing)) return text(node.value);
  const word = isInline ? BARE_TAG.exec(node.value)?.[1]?.toLowerCase() : undefined;
  if (word && vocabulary.getTagID(word) === vocabulary.TAG_ID.UNKNOWN && !isClosed(word)) {
    const advice = 'Put it in backticks, or write \\< for its <.';
    report(
      context,
      'hidden-text',
      `${node.value} is read as an HTML tag, so readers do not see it. ${advice}`,
      lineOf(node),
    );
  }
  const [comment = '', placeholder = ''] = /^ *<!--(\uFDD0\d+\uFDD1)\n*-->/.exec(node.value) ?? [];
  const entry = hiddenSourceOf(context.hidden, placeholder);
  const holdsBlocks =
    parent?.type === 'root' || (parent?.type === 'containerDirective' && HOLDS_BLOCKS.test(parent.name));
  if (entry?.kind !== 'block' || !holdsBlocks) return rawHtml(context, node.value, lineOf(node));
  return [
    { type: 'comment', value: placeholder, position: node.position },
    ...rawHtml(context, node.value.slice(comment.length), node.position?.end.line ?? 1),
  ];
};
