import { diffArrays } from 'diff';
import { AD_MARK } from '../../convert/content/additions.ts';
import type { Chunk } from '../../convert/content/chunks.ts';
import type { ChunksWithNotes } from '../../convert/content/footnotes.ts';
import { Converter, type RenderTarget } from '../../convert/converter.ts';
import { apartFrom, joinBlocks } from '../../convert/markdown/flow.ts';
import { disableDelimiters, withoutDelimiters } from '../../render/block-markup.ts';
import { mergeNotes } from './merge-notes.ts';
import { patchWords } from './patch-words.ts';
import { type SourcePart, splitSource, withDefinitions } from './source-parts.ts';

/** A part of the file, and how each of its blocks looks. None for what only the author sees. */
interface Own extends SourcePart {
  looks: string[];
}

/** A part that stays; with `edited`, the site's blocks that replace it, or that are new. */
interface Slot {
  part?: Own;
  edited?: Chunk[];
}

/** Nothing but HTML comments, other than those that WordPress gives a meaning. */
const ONLY_COMMENTS = /^(?:<!--(?!more|nextpage)(?:(?!-->)[\s\S])*-->\s*)+$/;

/** The author's body with the smallest edit that makes it show the site's content; nothing if none was found. */
export async function mergeBody(
  body: string,
  content: ChunksWithNotes,
  target: RenderTarget,
): Promise<string | undefined> {
  const { parts, converter } = await mergeNotes(splitSource(body), content, target);
  const render = (text: string): Promise<ChunksWithNotes | undefined> => converter.render(withDefinitions(text, parts));
  const looksOf = (noted: ChunksWithNotes | undefined): string[] =>
    noted
      ? seen(noted.chunks)
          .map((chunk) => converter.look({ ...noted, chunks: [chunk] }))
          .filter(Boolean)
      : ['?'];
  const own: Own[] = [];
  for (const part of parts) own.push({ ...part, looks: part.kind === 'text' ? looksOf(await render(part.text)) : [] });
  const chunks = content.chunks.filter((chunk) => {
    if (chunk === AD_MARK) return false;
    if (!isAuthorComment(chunk)) return !!converter.look({ ...content, chunks: [chunk] });
    return !body.includes(withoutDelimiters(chunk.source, 'html').trim());
  });
  const wanted = chunks.map((chunk) => converter.look({ ...content, chunks: [chunk] }));

  const rewrite = async (part: Own, edited: Chunk[]): Promise<string> => {
    const written = joinBlocks(await converter.writeAll(edited));
    const rendered = await render(part.text);
    const base = rendered && new Converter(rendered, target, labelsIn(part.text, rendered));
    const spelled = base ? await base.writeAll(rendered.chunks) : [];
    const patched = patchWords(part.text, spelled.join('\n\n'), written);
    const fits = patched && looksOf(await render(patched)).join('') === converter.look({ ...content, chunks: edited });
    return fits ? patched : written;
  };

  const merged = await join(arrange(own, align(own, wanted), chunks), async (part, edited) =>
    part ? rewrite(part, edited) : (await converter.writeAll(edited)).join(''),
  );

  const whole = await converter.render(merged);
  const isSame = whole?.notes.size === content.notes.size && looksOf(whole).join('') === looksOf(content).join('');
  return isSame ? merged + (body.slice(body.trimEnd().length) || (merged === body ? '' : '\n')) : undefined;
}

/** The new body's pieces in order. Between two parts that stay, the changed ones take the site's blocks in turn. */
function arrange(own: Own[], starts: Map<Own, number>, chunks: Chunk[]): Slot[] {
  const slots: Slot[] = [];
  let next = 0;
  const addUpTo = (limit: number): void => {
    for (; next < limit; next++) slots.push({ edited: chunks.slice(next, next + 1) });
  };
  for (const [index, part] of own.entries()) {
    const ahead = own.slice(index);
    const stop = ahead.findIndex((each) => starts.has(each));
    const limit = starts.get(ahead[stop] as Own) ?? chunks.length;
    const isSettled = ahead.slice(0, stop === -1 ? undefined : stop).every(({ looks }) => looks.length === 0);
    if (isSettled && (part.looks.length > 0 || part.kind !== 'text')) addUpTo(limit);
    const stays = starts.has(part) || part.looks.length === 0;
    const end = stays ? next + part.looks.length : Math.min(limit, next + part.looks.length);
    slots.push(stays ? { part } : { part, edited: chunks.slice(next, end) });
    next = end;
  }
  addUpTo(chunks.length);
  return slots;
}

/** The author's spacing stays between parts that stay. Anything new gets a blank line on both sides. */
async function join(
  slots: Slot[],
  write: (part: Own | undefined, edited: Chunk[]) => Promise<string>,
): Promise<string> {
  let body = slots.find(({ part }) => part)?.part?.before ?? '';
  let previous = '';
  for (const [index, { part, edited }] of slots.entries()) {
    if (edited?.length === 0) continue;
    const isNew = !!edited || !!slots[index - 1]?.edited;
    const text = edited ? await write(part, edited) : (part?.text ?? '');
    const before = part && (!isNew || /\n\s*\n/.test(part.before)) ? part.before : '';
    const gap = previous && (before || '\n\n');
    previous = isNew ? apartFrom(previous, text) : text;
    body += gap + previous;
  }
  return body;
}

function seen(chunks: Chunk[]): Chunk[] {
  return chunks.filter((chunk) => !isAuthorComment(chunk));
}

/** The author's HTML comments stay in the file, whatever the editor did with them. */
function isAuthorComment({ source }: Chunk): boolean {
  const html = withoutDelimiters(source, 'html').trim();
  return ONLY_COMMENTS.test(html) && disableDelimiters(html) === html;
}

/** For each part that the site still has in one piece, the index of its first block there. */
function align(own: Own[], wanted: string[]): Map<Own, number> {
  const places: number[] = [];
  let next = 0;
  for (const { added, removed, count } of diffArrays(
    own.flatMap(({ looks }) => looks),
    wanted,
  )) {
    for (let step = 0; step < count; step++) {
      if (!added) places.push(removed ? Number.NaN : next);
      if (!removed) next++;
    }
  }
  const starts = new Map<Own, number>();
  for (const part of own) {
    const mine = places.splice(0, part.looks.length);
    const [first] = mine;
    if (first !== undefined && mine.every((place, index) => place === first + index)) starts.set(part, first);
  }
  return starts;
}

/** Notes are numbered in the order of their marks. */
function labelsIn(text: string, { notes }: ChunksWithNotes): Map<string, string> {
  const labels = [...new Set(text.match(/(?<=\[\^)[^\]\s]+(?=\])/g))];
  return new Map([...notes.keys()].map((id, index) => [id, labels[index] ?? id]));
}
