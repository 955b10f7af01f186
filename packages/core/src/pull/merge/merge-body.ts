import { diffArrays } from 'diff';
import { AD_MARK } from '../../convert/content/additions.ts';
import type { Chunk } from '../../convert/content/chunks.ts';
import type { ChunksWithNotes } from '../../convert/content/footnotes.ts';
import { Converter, type RenderTarget } from '../../convert/converter.ts';
import { joinBlocks, withOtherListMarker } from '../../convert/markdown/flow.ts';
import { withoutPluginAdditions } from '../../convert/plugin-additions.ts';
import { disableDelimiters, withoutDelimiters } from '../../render/block-markup.ts';
import { mergeNotes } from './merge-notes.ts';
import { patchWords } from './patch-words.ts';
import { keepPrivateText } from './private-text.ts';
import { type SourcePart, splitSource, withDefinitions } from './source-parts.ts';

/** A part of the file, with the appearance of each block that it renders to. A comment or definition has none. */
interface FilePart extends SourcePart {
  appearances: string[];
}

/**
 * One piece of the new body. `part` alone is kept, `edited` alone is new on the site, and with both `edited` replaces
 * `part`.
 */
interface Slot {
  part?: FilePart;
  edited?: Chunk[];
}

/** Nothing but HTML comments, other than those that WordPress gives a meaning. */
const ONLY_COMMENTS = /^(?:<!--(?!more|nextpage)(?:(?!-->)[\s\S])*-->\s*)+$/;

/**
 * Makes the smallest edit to the author's body that renders as the site's content. Returns `undefined` if it finds
 * none.
 */
export async function mergeBody(
  body: string,
  published: ChunksWithNotes,
  target: RenderTarget,
): Promise<string | undefined> {
  const content = await withoutPluginAdditions(published, target, body);
  const { parts, converter } = await mergeNotes(await splitSource(body, target), content, target);
  const render = (text: string): Promise<ChunksWithNotes | undefined> =>
    converter.render(withDefinitions(text, parts, target.dialect));
  const appearancesOf = (noted: ChunksWithNotes | undefined): string[] =>
    noted
      ? withoutAuthorComments(noted.chunks)
          .map((chunk) => converter.appearance({ ...noted, chunks: [chunk] }))
          .filter(Boolean)
      : ['?'];
  const fileParts: FilePart[] = [];
  for (const part of parts)
    fileParts.push({ ...part, appearances: part.kind === 'text' ? appearancesOf(await render(part.text)) : [] });
  const chunks = content.chunks.filter((chunk) => {
    if (chunk === AD_MARK) return false;
    if (!isAuthorComment(chunk)) return !!converter.appearance({ ...content, chunks: [chunk] });
    return !body.includes(withoutDelimiters(chunk.source, 'html').trim());
  });
  const wanted = chunks.map((chunk) => converter.appearance({ ...content, chunks: [chunk] }));

  const rewrite = async (part: FilePart, edited: Chunk[]): Promise<string> => {
    const written = joinBlocks(await converter.writeAll(edited));
    const rendered = await render(part.text);
    const base = rendered && new Converter(rendered, target, labelsIn(part.text, rendered));
    const spelled = base ? await base.writeAll(rendered.chunks) : [];
    const patched = patchWords(part.text, spelled.join('\n\n'), written);
    const fits =
      patched && appearancesOf(await render(patched)).join('') === converter.appearance({ ...content, chunks: edited });
    return fits ? patched : written;
  };

  const merged = await join(arrange(fileParts, align(fileParts, wanted), chunks), async (part, edited) =>
    part
      ? keepPrivateText(part.text, edited.length > 0 ? await rewrite(part, edited) : '', target)
      : (await converter.writeAll(edited)).join(''),
  );

  const whole = await converter.render(merged);
  const isSame =
    whole?.notes.size === content.notes.size && appearancesOf(whole).join('') === appearancesOf(content).join('');
  return isSame ? merged + (body.slice(body.trimEnd().length) || (merged === body ? '' : '\n')) : undefined;
}

/** Orders the new body. Between two unchanged parts, the changed parts are paired in order with the site's blocks. */
function arrange(fileParts: FilePart[], starts: Map<FilePart, number>, chunks: Chunk[]): Slot[] {
  const slots: Slot[] = [];
  let next = 0;
  const addUpTo = (limit: number): void => {
    for (; next < limit; next++) slots.push({ edited: chunks.slice(next, next + 1) });
  };
  for (const [index, part] of fileParts.entries()) {
    const ahead = fileParts.slice(index);
    const stop = ahead.findIndex((each) => starts.has(each));
    const limit = starts.get(ahead[stop] as FilePart) ?? chunks.length;
    const onlyInvisibleAhead = ahead
      .slice(0, stop === -1 ? undefined : stop)
      .every(({ appearances }) => appearances.length === 0);
    if (onlyInvisibleAhead && (part.appearances.length > 0 || part.kind !== 'text')) addUpTo(limit);
    const stays = starts.has(part) || part.appearances.length === 0;
    const end = stays ? next + part.appearances.length : Math.min(limit, next + part.appearances.length);
    slots.push(stays ? { part } : { part, edited: chunks.slice(next, end) });
    next = end;
  }
  addUpTo(chunks.length);
  return slots;
}

/** Joins the slots. The author's spacing stays between unchanged parts; new text gets a blank line on both sides. */
async function join(
  slots: Slot[],
  write: (part: FilePart | undefined, edited: Chunk[]) => Promise<string>,
): Promise<string> {
  let body = slots.find(({ part }) => part)?.part?.before ?? '';
  let previous = '';
  for (const [index, { part, edited }] of slots.entries()) {
    const isNew = !!edited || !!slots[index - 1]?.edited;
    const text = edited ? await write(part, edited) : (part?.text ?? '');
    if (!text) continue;
    const before = part && (!isNew || /\n\s*\n/.test(part.before)) ? part.before : '';
    const gap = previous && (before || '\n\n');
    previous = isNew ? withOtherListMarker(previous, text) : text;
    body += gap + previous;
  }
  return body;
}

function withoutAuthorComments(chunks: Chunk[]): Chunk[] {
  return chunks.filter((chunk) => !isAuthorComment(chunk));
}

/** The author's HTML comments stay in the file, whatever the editor did with them. */
function isAuthorComment({ source }: Chunk): boolean {
  const html = withoutDelimiters(source, 'html').trim();
  return ONLY_COMMENTS.test(html) && disableDelimiters(html) === html;
}

/** For each part whose blocks are all unchanged and adjacent on the site, the index of its first block there. */
function align(fileParts: FilePart[], wanted: string[]): Map<FilePart, number> {
  const places: number[] = [];
  let next = 0;
  for (const { added, removed, count } of diffArrays(
    fileParts.flatMap(({ appearances }) => appearances),
    wanted,
  )) {
    for (let step = 0; step < count; step++) {
      if (!added) places.push(removed ? Number.NaN : next);
      if (!removed) next++;
    }
  }
  const starts = new Map<FilePart, number>();
  for (const part of fileParts) {
    const mine = places.splice(0, part.appearances.length);
    const [first] = mine;
    if (first !== undefined && mine.every((place, index) => place === first + index)) starts.set(part, first);
  }
  return starts;
}

/** The author's label for each note id. The renderer numbers notes in the order of their marks in the text. */
function labelsIn(text: string, { notes }: ChunksWithNotes): Map<string, string> {
  const labels = [...new Set(text.match(/(?<=\[\^)[^\]\s]+(?=\])/g))];
  return new Map([...notes.keys()].map((id, index) => [id, labels[index] ?? id]));
}
