import type { Element, ElementContent } from 'hast';
import { richParagraphs } from './blocks/rich-text.ts';
import type { Context, Note } from './context.ts';
import { element, isElement, text } from './html/tree.ts';
import { wellFormed } from './pieces.ts';

/** The JSON for `meta.footnotes`, if the site stores it and every note is text with a mark. */
export function notesAsMeta(context: Context): string | undefined {
  const { options, features, notes } = context;
  if (options.format !== 'blocks' || !options.editor.footnotes || !features.footnotes) return undefined;
  const entries = [...notes.values()].map(({ id, mark, item }) => ({
    content: mark && richParagraphs(wellFormed(item.children)),
    id,
  }));
  // The editor deletes a note whose mark it does not find in the post's text, and it does not look inside notes.
  const fits = entries.every(({ content }) => content !== undefined && !/ id="fn-[\w-]+-link"/.test(content));
  return fits ? JSON.stringify(entries) : undefined;
}

/** Makes the marks those of the footnotes block, or plain links again. */
export function setNativeMarks(context: Context, native: boolean): void {
  for (const { id, mark } of context.notes.values()) {
    if (mark) mark.properties = native ? { dataFn: id, className: ['fn'] } : {};
  }
}

/** Whether a mark stands where the editor would not find it. */
export function hasStrandedMark(markup: string): boolean {
  const opaque = markup.match(/<!-- wp:(html|shortcode) -->[\s\S]*?<!-- \/wp:\1 -->/g) ?? [];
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
