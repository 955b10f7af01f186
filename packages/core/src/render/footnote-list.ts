import type { Element, ElementContent, Root } from 'hast';
import { blockPattern } from './block-markup.ts';
import { richParagraphs } from './blocks/rich-text.ts';
import type { Context, Note } from './context.ts';
import { parseRawNodes } from './html/parse.ts';
import { element, isElement, text } from './html/tree.ts';

// A footnote's "mark" is the raised number in the text that links to the note.

const OPAQUE_BLOCK = blockPattern('html', 'shortcode');

/** A unified plugin that puts the notes at the end of the HTML tree, so that rehype plugins see them too. */
export function appendFootnoteList(context: Context): (tree: Root) => undefined {
  return (tree) => {
    const items = [...context.notes.values()].map(({ item }) => item);
    if (items.length > 0) tree.children.push(element('ol', { dataFootnotes: true }, items));
  };
}

/** Removes that list again. A plugin may have replaced nodes with copies, so notes and marks are found by their ids. */
export function takeFootnoteList(context: Context, nodes: ElementContent[]): ElementContent[] {
  if (context.notes.size === 0) return nodes;
  const byId = new Map<unknown, Note>([...context.notes.values()].map((note) => [note.id, note]));
  const visit = (siblings: ElementContent[]): ElementContent[] =>
    siblings.filter((node) => {
      if (node.type !== 'element') return true;
      node.children = visit(node.children);
      const listed = node.tagName === 'li' ? byId.get(node.properties.id) : undefined;
      if (listed) listed.item = node;
      const [link] = node.tagName === 'sup' ? node.children : [];
      const marked = isElement(link, 'a') ? byId.get(String(link.properties.id).replace(/-link$/, '')) : undefined;
      if (marked) marked.mark = node;
      return !(node.tagName === 'ol' && node.properties.dataFootnotes);
    });
  return visit(nodes);
}

/** The JSON for `meta.footnotes`, if the site stores it and every note is text with a mark. */
export function notesAsMeta(context: Context): string | undefined {
  const { options, features, notes } = context;
  if (options.format !== 'blocks' || !options.editor.footnotes || !features.footnotes) return undefined;
  const entries = [...notes.values()].map(({ id, mark, item }) => ({
    content: mark && richParagraphs(parseRawNodes(item.children)),
    id,
  }));
  // The editor deletes a note if its mark is not in the post's text. A mark inside another note does not count.
  const fits = entries.every(({ content }) => content !== undefined && !/ id="fn-[\w-]+-link"/.test(content));
  return fits ? JSON.stringify(entries) : undefined;
}

/** Gives each mark the attributes that the Footnotes block needs, or removes them again. */
export function setNativeMarks(context: Context, native: boolean): void {
  for (const { id, mark } of context.notes.values()) {
    if (mark) mark.properties = native ? { dataFn: id, className: ['fn'] } : {};
  }
}

/** Whether a mark is inside a Custom HTML or Shortcode block, where the editor does not look for marks. */
export function hasHiddenMark(markup: string): boolean {
  const opaque = markup.match(OPAQUE_BLOCK) ?? [];
  return opaque.some((html) => html.includes('<sup data-fn="fn-'));
}

export function notesAsList(context: Context): Element {
  return element('ol', { className: ['wp-block-footnotes'] }, [...context.notes.values()].map(listItem));
}

function listItem({ id, mark, item }: Note): Element {
  // The variation selector keeps the arrow from turning into an emoji.
  const back: ElementContent[] = mark ? [text(' '), element('a', { href: `#${id}-link` }, [text('↩\uFE0E')])] : [];
  const last = item.children.at(-1);
  if (!isElement(last, 'p')) return { ...item, children: [...item.children, ...back] };
  const ending = [...last.children, ...back];
  const children = item.children.length === 1 ? ending : [...item.children.slice(0, -1), element('p', {}, ending)];
  return { ...item, children };
}
