import { leadingHeading } from '../../source/heading.ts';
import { AD_MARK } from '../content/additions.ts';
import type { Content } from '../content/read-content.ts';
import { Converter, type Target } from './converter.ts';
import { joinBlocks } from './flow.ts';

/** A post's body. Whatever would not render back to what readers see now is kept as block markup. */
export function toMarkdown(content: Content, target: Target, title: string): string {
  for (const form of content.notes.size > 0 ? [content, content.spelledOut] : [content]) {
    const converter = new Converter(form, target);
    const wanted = converter.look(form);
    // Most posts are right at the first guess, which takes one rendering instead of one for each block.
    for (const unchecked of [true, false]) {
      const body = convert(converter, title, unchecked);
      // Parts that are right alone can still run into each other, and a note can lose its mark in a kept block.
      const rendered = converter.render(body);
      const isWhole = rendered?.notes.size === form.notes.size && !(unchecked && rendered.warns);
      if (isWhole && converter.look(rendered) === wanted) return body;
    }
  }
  const converter = new Converter(content.spelledOut, target);
  const kept = content.spelledOut.chunks.map((chunk) => (chunk === AD_MARK ? chunk.source : converter.verbatim(chunk)));
  return kept.join('\n\n');
}

/** Whether reading the file would take the body's first heading for the title. */
export function startsWithTitle(body: string, title: string): boolean {
  const heading = leadingHeading(body, 'markdown');
  return !!heading && (!title || heading.text === title || heading.source === title);
}

function convert(converter: Converter, title: string, unchecked: boolean): string {
  const { chunks, notes } = converter.content;
  const parts = chunks.map((chunk) => converter.markdown(chunk, unchecked) ?? converter.verbatim(chunk));
  const first = parts.findIndex(Boolean);
  const opening = chunks[first];
  if (opening && startsWithTitle(parts[first] ?? '', title))
    parts[first] = opening.name ? converter.verbatim(opening) : opening.source;
  const definitions = [...notes.keys()].map((id) => converter.definition(id));
  return joinBlocks([...parts, definitions.join(definitions.some((text) => text.includes('\n')) ? '\n\n' : '\n')]);
}
