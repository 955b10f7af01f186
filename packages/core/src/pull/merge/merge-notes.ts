import { noteAppearance } from '../../convert/content/appearance.ts';
import type { ChunksWithNotes } from '../../convert/content/footnotes.ts';
import { Converter, type RenderTarget } from '../../convert/converter.ts';
import { BodyConverter } from './body-converter.ts';
import { patchWords } from './patch-words.ts';
import { type SourcePart, withDefinitions } from './source-parts.ts';

interface MergedNotes {
  /** The file's parts, with the site's notes in place of its own. */
  parts: SourcePart[];
  /** Writes the site's content with the author's labels. */
  converter: Converter;
}

/**
 * Each note on the site gets the label of the file's note with the same text, or else of a note that is left over, or
 * else a new number.
 */
export async function mergeNotes(
  parts: SourcePart[],
  content: ChunksWithNotes,
  target: RenderTarget,
): Promise<MergedNotes> {
  const { addresses } = target;
  const plain = new Converter(content, target);
  const links = parts.filter(({ kind }) => kind === 'definition');
  const read = async (label: string, text: string): Promise<{ appearance: string; base: string } | undefined> => {
    const rendered = await plain.render(withDefinitions(`[^${label}]\n\n${text}`, links));
    const [id] = rendered?.notes.keys() ?? [];
    if (!rendered || !id) return undefined;
    const base = await new Converter(rendered, target, new Map([[id, label]])).definition(id);
    return { appearance: noteAppearance(id, rendered.notes, addresses), base };
  };
  const fileNotes: { part: SourcePart; appearance?: string; base?: string }[] = [];
  for (const part of parts) if (part.label) fileNotes.push({ part, ...(await read(part.label, part.text)) });
  const appearances = new Map(
    [...content.notes.keys()].map((id) => [id, noteAppearance(id, content.notes, addresses)]),
  );

  const matches = new Map<string, (typeof fileNotes)[number]>();
  for (const exact of [true, false]) {
    for (const [id, appearance] of appearances) {
      const free = fileNotes.find(
        (note) => ![...matches.values()].includes(note) && (!exact || note.appearance === appearance),
      );
      if (free && !matches.has(id)) matches.set(id, free);
    }
  }
  const taken = new Set(fileNotes.map(({ part }) => part.label));
  let number = 0;
  const freshLabel = (): string => (taken.has(String(++number)) ? freshLabel() : String(number));
  const labels = new Map([...appearances.keys()].map((id) => [id, matches.get(id)?.part.label ?? freshLabel()]));
  const converter = new BodyConverter(content, target, labels, parts);

  // A note that is written inside its paragraph needs no definition.
  const inline = new Set<string | undefined>();
  for (const { text } of parts) {
    const rendered = text.includes('^[') ? await plain.render(withDefinitions(text, links)) : undefined;
    for (const id of rendered?.notes.keys() ?? [])
      inline.add(rendered && noteAppearance(id, rendered.notes, addresses));
  }

  const texts = new Map<SourcePart, string>();
  const added: SourcePart[] = [];
  for (const [id, label] of labels) {
    const match = matches.get(id);
    if (!match && inline.has(appearances.get(id))) continue;
    const written = await converter.definition(id);
    if (!match) added.push({ kind: 'note', before: '\n\n', text: written, label });
    else if (match.appearance === appearances.get(id)) texts.set(match.part, match.part.text);
    else {
      const patched = patchWords(match.part.text, match.base ?? '', written);
      texts.set(
        match.part,
        patched && (await read(label, patched))?.appearance === appearances.get(id) ? patched : written,
      );
    }
  }
  const kept = parts.flatMap((part, index) => {
    const text = part.label ? texts.get(part) : part.text;
    const previous = parts[index - 1];
    const before = previous?.label && !texts.has(previous) ? '\n\n' : part.before;
    return text === undefined ? [] : { ...part, before, text };
  });
  return { parts: [...kept, ...added], converter };
}
