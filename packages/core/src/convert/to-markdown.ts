import { leadingHeading } from '../source/heading.ts';
import { AD_MARK, type Attribution } from './content/additions.ts';
import type { ChunksWithNotes } from './content/footnotes.ts';
import { Converter, type RenderTarget } from './converter.ts';
import { joinBlocks } from './markdown/flow.ts';
import { writePlain } from './plain/to-plain.ts';
import { withoutPluginAdditions } from './plugin-additions.ts';

/** What the author wrote: a post's content without the stamp, the ads and the attribution line. */
export interface PostContent extends ChunksWithNotes {
  attribution?: Attribution;
  /** The same content with its footnotes as an HTML list in the text, for notes that Markdown cannot express. */
  spelledOut: ChunksWithNotes;
}

/** Converts a post's content to Markdown. Whatever would then look different to readers is kept as block markup. */
export async function toMarkdown(published: PostContent, target: RenderTarget, title: string): Promise<string> {
  const spelledOut = await withoutPluginAdditions(published.spelledOut, target);
  const content = { ...(await withoutPluginAdditions(published, target)), spelledOut };
  if (target.plain) {
    const converter = new Converter(content, target);
    return assemble(converter, await writePlain(converter, target, target.plain), title);
  }
  for (const form of content.notes.size > 0 ? [content, content.spelledOut] : [content]) {
    const converter = new Converter(form, target);
    // The first attempt is right for most posts, so we check it with one rendering before we check block by block.
    for (const unchecked of [true, false]) {
      const body = await assemble(converter, await converter.writeAll(form.chunks, unchecked), title);
      // Check the whole body too: correct blocks can merge when joined, and a note's mark can be lost in block markup.
      const rendered = await converter.render(body);
      const isWhole = rendered?.notes.size === form.notes.size && !(unchecked && rendered.warns);
      if (isWhole && converter.looksLike(rendered)) {
        target.onChecked?.(rendered.markup);
        return body;
      }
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

/** Joins the Markdown of each chunk, and adds the footnotes. */
async function assemble(converter: Converter, parts: string[], title: string): Promise<string> {
  const { chunks, notes } = converter.content;
  const first = parts.findIndex(Boolean);
  const opening = chunks[first];
  if (opening && startsWithTitle(parts[first] ?? '', title))
    parts[first] = opening.name ? converter.verbatim(opening) : opening.source;
  const definitions: string[] = [];
  for (const id of notes.keys()) definitions.push(await converter.definition(id));
  return joinBlocks([...parts, definitions.join(definitions.some((text) => text.includes('\n')) ? '\n\n' : '\n')]);
}
