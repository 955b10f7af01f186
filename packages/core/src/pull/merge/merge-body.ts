import { AD_MARK } from '../../convert/content/additions.ts';
import type { Chunk } from '../../convert/content/chunks.ts';
import type { ChunksWithNotes } from '../../convert/content/footnotes.ts';
import { Converter, type RenderTarget } from '../../convert/converter.ts';
import { joinBlocks, withOtherListMarker } from '../../convert/markdown/flow.ts';
import { withoutPluginAdditions } from '../../convert/plugin-additions.ts';
import { disableDelimiters, withoutDelimiters } from '../../render/block-markup.ts';
import { arrange, type FilePart, type Slot } from './arrange.ts';
import { mergeNotes } from './merge-notes.ts';
import { patchWords } from './patch-words.ts';
import { keepPrivateText } from './private-text.ts';
import { splitSource, withDefinitions } from './source-parts.ts';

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
  const render = (text: string): Promise<ChunksWithNotes | undefined> => converter.render(withDefinitions(text, parts));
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
  const wanted = chunks.map((chunk) => ({ chunk, appearance: converter.appearance({ ...content, chunks: [chunk] }) }));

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

  const text = await join(arrange(fileParts, wanted), async (part, edited) =>
    part
      ? keepPrivateText(part.text, edited.length > 0 ? await rewrite(part, edited) : '', target)
      : (await converter.writeAll(edited)).join(''),
  );
  const merged = (parts[0]?.before ?? '') + text;

  const whole = await converter.render(merged);
  const isSame =
    whole?.notes.size === content.notes.size && appearancesOf(whole).join('') === appearancesOf(content).join('');
  return isSame ? merged + (body.slice(body.trimEnd().length) || (merged === body ? '' : '\n')) : undefined;
}

/** Joins the slots. The author's spacing stays between unchanged parts; new text gets a blank line on both sides. */
async function join(
  slots: Slot[],
  write: (part: FilePart | undefined, edited: Chunk[]) => Promise<string>,
): Promise<string> {
  let body = '';
  let previous = '';
  for (const [index, { part, edited }] of slots.entries()) {
    const isNew = slots.slice(Math.max(0, index - 1), index + 1).some((slot) => slot.edited || slot.isMoved);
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

/** The author's label for each note id. The renderer numbers notes in the order of their marks in the text. */
function labelsIn(text: string, { notes }: ChunksWithNotes): Map<string, string> {
  const labels = [...new Set(text.match(/(?<=\[\^)[^\]\s]+(?=\])/g))];
  return new Map([...notes.keys()].map((id, index) => [id, labels[index] ?? id]));
}
