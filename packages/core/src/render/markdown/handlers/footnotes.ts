import { createHash } from 'node:crypto';
import type { FootnoteDefinition, FootnoteReference } from 'mdast';
import type { State } from 'mdast-util-to-hast';
import { type Context, lineOf, type Note, report } from '../../context.ts';
import { element, text } from '../../html/tree.ts';
import type { Handler } from '../to-html-tree.ts';

export const footnoteReference: Handler<FootnoteReference> = (node, state, context) => {
  const key = node.identifier.toUpperCase();
  const note = context.notes.get(key) ?? addNote(context, key, state.footnoteById.get(key));
  const id = note.mark ? undefined : `${note.id}-link`;
  const mark = element('sup', {}, [element('a', { href: `#${note.id}`, id }, [text(String(note.number))])]);
  note.mark ??= mark;
  return mark;
};

/** Renders the text of each note, in the order of their marks. A note may refer to another, which is then added. */
export function renderNotes(state: State, context: Context): void {
  const unused = state.footnoteById.entries();
  const addUnused = (): void => {
    for (let next = unused.next(); !next.done; next = unused.next()) {
      const [key, definition] = next.value;
      if (context.notes.has(key)) continue;
      const words = `nothing refers to footnote [^${definition.label}], so it is listed without a mark.`;
      report(context, 'unused-footnote', `${words} Refer to it, or remove it.`, lineOf(definition));
      addNote(context, key, definition);
      return;
    }
  };
  if (context.notes.size === 0) addUnused();
  for (const [key, note] of context.notes) {
    const definition = state.footnoteById.get(key);
    if (definition) note.item.children = state.all(definition);
    if (note.number === context.notes.size) addUnused();
  }
}

/** The id has a hash of the note's text, so that posts shown on one page do not share ids. */
function addNote(context: Context, key: string, definition: FootnoteDefinition | undefined): Note {
  const number = context.notes.size + 1;
  const words = JSON.stringify(definition?.children ?? [], ['children', 'value']);
  const id = `fn-${number}-${createHash('sha256').update(words).digest('hex').slice(0, 6)}`;
  const note = { id, number, item: element('li', { id }) };
  context.notes.set(key, note);
  return note;
}
