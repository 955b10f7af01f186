import { noteLook } from '../../convert/content/appearance.ts';
import type { ChunksWithNotes } from '../../convert/content/footnotes.ts';
import { Converter, type RenderTarget } from '../../convert/converter.ts';
import { patchWords } from './patch-words.ts';
import { type SourcePart, withDefinitions } from './source-parts.ts';

interface MergedNotes {
  /** With the site's notes in place of the file's. */
  parts: SourcePart[];
  /** Writes the site's content with the author's labels. */
  converter: Converter;
}

/** Each note on the site keeps the label of the file's note that says the same, or else of one that is left over. */
export async function mergeNotes(
  parts: SourcePart[],
  content: ChunksWithNotes,
  target: RenderTarget,
): Promise<MergedNotes> {
  const { addresses } = target;
  const plain = new Converter(content, target);
  const links = parts.filter(({ kind }) => kind === 'definition');
  const read = async (label: string, text: string): Promise<{ look: string; base: string } | undefined> => {
    const rendered = await plain.render(withDefinitions(`[^${label}]\n\n${text}`, links));
    const [id] = rendered?.notes.keys() ?? [];
    if (!rendered || !id) return undefined;
    const base = await new Converter(rendered, target, new Map([[id, label]])).definition(id);
    return { look: noteLook(id, rendered.notes, addresses), base };
  };
  const own: { part: SourcePart; look?: string; base?: string }[] = [];
  for (const part of parts) if (part.label) own.push({ part, ...(await read(part.label, part.text)) });
  const looks = new Map([...content.notes.keys()].map((id) => [id, noteLook(id, content.notes, addresses)]));

  const heirs = new Map<string, (typeof own)[number]>();
  for (const exact of [true, false]) {
    for (const [id, look] of looks) {
      const free = own.find((note) => ![...heirs.values()].includes(note) && (!exact || note.look === look));
      if (free && !heirs.has(id)) heirs.set(id, free);
    }
  }
  const taken = new Set(own.map(({ part }) => part.label));
  let number = 0;
  const freshLabel = (): string => (taken.has(String(++number)) ? freshLabel() : String(number));
  const labels = new Map([...looks.keys()].map((id) => [id, heirs.get(id)?.part.label ?? freshLabel()]));
  const converter = new Converter(content, target, labels);

  const texts = new Map<SourcePart, string>();
  const added: SourcePart[] = [];
  for (const [id, label] of labels) {
    const heir = heirs.get(id);
    const written = await converter.definition(id);
    if (!heir) added.push({ kind: 'note', before: '\n\n', text: written, label });
    else if (heir.look === looks.get(id)) texts.set(heir.part, heir.part.text);
    else {
      const patched = patchWords(heir.part.text, heir.base ?? '', written);
      texts.set(heir.part, patched && (await read(label, patched))?.look === looks.get(id) ? patched : written);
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
