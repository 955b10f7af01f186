import type { Side } from '../../../merge/merge-lists.ts';
import { hasBlocks } from '../../../render/block-markup.ts';
import { NOTE_LIST, NOTE_MARK, type TextPart } from '../stamp/post-text.ts';
import type { TextMerge, TextRegion } from './merge-text.ts';

/** Chooses what stands in the place of a conflict. It may return parts of both sides, and parts of its own. */
export type Resolver = (region: TextRegion, isNote: boolean) => readonly TextPart[];

export interface JoinedText {
  readonly content: string;
  /** The JSON for `meta.footnotes`; empty if the content has no Footnotes block. */
  readonly footnotes: string;
  /** The blocks and notes that were taken from the site. */
  readonly fromSite: string;
}

/** A note of the result, and the note of each side that it stands for. */
interface NoteSlot {
  note: TextPart;
  file?: TextPart;
  site?: TextPart;
}

export function prefer(side: Side): Resolver {
  return (region) => region[side];
}

/** The content of a merge. Footnotes are put in the order of their marks, and numbered again. */
export function joinText(merge: TextMerge, resolve: Resolver): JoinedText {
  const siteParts = new Set([...merge.site.blocks, ...merge.site.notes]);
  const sideOf = (part: TextPart): Side => part.marksOf ?? (siteParts.has(part) ? 'site' : 'file');
  const slots = merge.notes.flatMap((region) => noteSlots(region, resolve));
  const ids = new Map<NoteSlot, string>();
  const idOf = (slot: NoteSlot): string => {
    const own = slot.note.id ?? '';
    const id = ids.get(slot) ?? ([...ids.values()].includes(own) ? `${own}-${ids.size + 1}` : own);
    ids.set(slot, id);
    return id;
  };
  const slotFor = (side: Side, id: string): NoteSlot | undefined => {
    const known = slots.find((slot) => slot[side]?.id === id);
    // The other side has removed this note, but its mark is still in the text.
    const note = known ? undefined : merge[side].notes.find((each) => each.id === id);
    if (note) slots.push({ note, [side]: note });
    return known ?? (note && slots.at(-1));
  };
  const renumber = (part: TextPart): string =>
    part.markup.replace(NOTE_MARK, (mark, start: string, id: string, end: string) => {
      const slot = slotFor(sideOf(part), id);
      return slot ? `${start.replaceAll(id, () => idOf(slot))}${[...ids.keys()].indexOf(slot) + 1}${end}` : mark;
    });

  const chosen = merge.blocks.flatMap((region) => partsOf(region, resolve, false));
  const blocks = withOneNotesBlock(chosen, merge);
  const markups = blocks.map(renumber);
  // A note that never had a mark stays in the list. One whose mark was removed goes with it.
  const hasMark = ({ note }: NoteSlot): boolean =>
    [...merge[sideOf(note)].blocks, ...merge[sideOf(note)].notes].some(({ markup }) =>
      markup.includes(`"#${note.id}"`),
    );
  for (const slot of slots) if (!hasMark(slot)) idOf(slot);
  const notes: Array<{ content: string; id: string }> = [];
  // A note may have the mark of another, which `renumber` then adds to `ids`.
  for (const [{ note }, id] of ids)
    notes.push({ content: renumber(note).replaceAll(`"#${note.id}-link"`, () => `"#${id}-link"`), id });

  const at = blocks.findIndex(({ kind }) => kind === 'notes');
  const isList = NOTE_LIST.test(markups[at] ?? '');
  const items = notes.map(({ id, content }) => `<li id="${id}">${content}</li>`).join('');
  if (at >= 0 && notes.length === 0) markups.splice(at, 1);
  else if (isList) markups[at] = markups[at]?.replace(NOTE_LIST, (_, start, __, end) => start + items + end) ?? '';
  const fromSite = [...blocks, ...[...ids.keys()].map(({ note }) => note)].filter(
    (part) => siteParts.has(part) || part.marksOf,
  );
  return {
    content: withParagraphTags(markups, merge).join('\n\n'),
    footnotes: isList || notes.length === 0 ? '' : JSON.stringify(notes),
    fromSite: fromSite.map(({ markup }) => markup).join('\n'),
  };
}

function partsOf(region: TextRegion, resolve: Resolver, isNote: boolean): readonly TextPart[] {
  const { changedBy, base, file, site } = region;
  if (changedBy === 'conflict') return resolve(region, isNote);
  if (changedBy === 'both') return region.merged ? [region.merged] : [];
  if (changedBy === 'file' || changedBy === 'site') return region[changedBy];
  if (changedBy === 'same' || site.length === 0) return file;
  // The site's spelling stays, unless the block renders anew. The hash does not show which note a repeated mark names.
  const isRenewed = file.some(({ hash, markup }, at) => hash !== base[at]?.hash || markup.includes('<sup><a href="#'));
  return isRenewed ? file : site;
}

function noteSlots(region: TextRegion, resolve: Resolver): NoteSlot[] {
  const { file, site } = region;
  if (file.length === site.length) {
    const parts = region.changedBy === 'conflict' ? undefined : partsOf(region, resolve, true);
    return file.flatMap((ours, at) => {
      const theirs = site[at] as TextPart;
      const [note] = parts ? parts.slice(at) : resolve({ ...region, file: [ours], site: [theirs] }, true);
      return note ? { note, file: ours, site: theirs } : [];
    });
  }
  // With unequal numbers of notes there is no telling which is which, so each mark keeps the note of its own side.
  const parts = region.changedBy === 'conflict' ? [...file, ...site] : partsOf(region, resolve, true);
  return parts.map((note) => (file.includes(note) ? { note, file: note } : { note, site: note }));
}

/** Both sides may have added the block that shows the notes, or one may have removed it while the other needs it. */
function withOneNotesBlock(blocks: TextPart[], { file, site }: TextMerge): TextPart[] {
  const isNotes = ({ kind }: TextPart): boolean => kind === 'notes';
  const notesBlock = blocks.findLast(isNotes) ?? file.blocks.find(isNotes) ?? site.blocks.find(isNotes);
  const result = blocks.filter((part) => !isNotes(part) || part === notesBlock);
  if (!notesBlock || (site.blocks.some(isNotes) && result.includes(notesBlock))) return result;
  // A new one goes after whatever the editor has added at the end.
  const others = result.filter((part) => part !== notesBlock);
  const following = file.blocks
    .slice(file.blocks.indexOf(notesBlock) + 1 || file.blocks.length)
    .map(({ hash }) => hash);
  const at = others.findLastIndex(({ hash, kind }) => !kind && !following.includes(hash)) + 1;
  return others.toSpliced(at, 0, notesBlock);
}

/** WordPress adds no `<p>` to content that has a block. So when the file brings the first block, bare text needs its own. */
function withParagraphTags(markups: string[], { site }: TextMerge): string[] {
  if (!markups.some(hasBlocks) || site.blocks.some(({ markup }) => hasBlocks(markup))) return markups;
  const isBare = (markup: string): boolean => /^(?:[^<]|<(?:a|b|i|em|strong|code|span|img|del|su[bp])\b)/.test(markup);
  return markups.map((markup) => (isBare(markup) ? `<p>${markup.replaceAll('\n', '<br>')}</p>` : markup));
}
