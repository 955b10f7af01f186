import {
  type BaseItem,
  compareLists,
  hasChangeOf,
  mergeLists,
  type Region,
  type Side,
} from '../../../merge/merge-lists.ts';
import { type PostText, type TextPart, withoutHooked } from '../stamp/post-text.ts';
import { AD_SOURCE, type TextRecord } from '../stamp/stamp.ts';
import type { TextReader } from './text-reader.ts';

export type TextRegion = Region<TextPart>;

/** The file's text and the site's, aligned with each other. `joinText` turns it into content. */
export interface TextMerge {
  readonly file: PostText;
  readonly site: PostText;
  readonly blocks: readonly TextRegion[];
  readonly notes: readonly TextRegion[];
}

/** The three-way merge of a post's blocks, and of its footnotes. */
export function mergeText(base: TextRecord, file: PostText, site: PostText, reader: TextReader): TextMerge {
  // Marks of the Footnotes block do not work with a plain list of notes, so those two cannot be mixed.
  const [ours, theirs] = [file, site].map(({ blocks }) =>
    blocks.find(({ kind }) => kind === 'notes')?.markup.includes('<ol'),
  );
  if (ours !== undefined && theirs !== undefined && ours !== theirs) return compareText(file, site, 'conflict');
  const blocks = mergeBlocks(base.blocks, withoutHooked(file).blocks, withoutHooked(site).blocks, reader);
  const unclaimed = [...base.notes];
  const baseNotes = new Map<BaseItem, BaseItem[]>(
    base.blocks.map((item) => [item, unclaimed.splice(0, item.noteCount ?? 0)]),
  );
  const mergeNotesOf = (region: TextRegion): TextRegion[] => {
    const before = region.base.flatMap((item) => baseNotes.get(item) ?? []);
    const [inFile, onSite] = [notesOf(region.file), notesOf(region.site)];
    // If neither side changed the block, its marks show which note is which.
    if (region.changedBy !== 'nobody' || inFile.length !== before.length || onSite.length !== before.length)
      return mergeLists(before, inFile, onSite, reader);
    return before.flatMap((item, at) => mergeLists([item], inFile.slice(at, at + 1), onSite.slice(at, at + 1), reader));
  };
  return withNotes(
    { file, site, blocks, notes: mergeLists(unclaimed, unmarkedNotes(file), unmarkedNotes(site)) },
    mergeNotesOf,
  );
}

/** Aligns two texts without a base. Every difference is put down to `changedBy`. */
export function compareText(file: PostText, site: PostText, changedBy: Side | 'conflict'): TextMerge {
  const blocks = compareLists(withoutHooked(file).blocks, withoutHooked(site).blocks, changedBy);
  const notes = compareLists(unmarkedNotes(file), unmarkedNotes(site), changedBy);
  return withNotes({ file, site, blocks, notes }, (region) =>
    compareLists(notesOf(region.file), notesOf(region.site), changedBy),
  );
}

export function hasConflict({ blocks, notes }: TextMerge): boolean {
  return [...blocks, ...notes].some(isConflict);
}

/** Whether the site has edits that the file lacks, apart from those in conflict. */
export function hasSiteEdits({ blocks, notes }: TextMerge): boolean {
  return [...blocks, ...notes].some((region) => hasChangeOf('site', region));
}

function isConflict({ changedBy }: TextRegion): boolean {
  return changedBy === 'conflict';
}

/** An ad that moves because the text has grown must not cause a conflict, so a second attempt leaves the ads out. */
function mergeBlocks(
  base: readonly BaseItem[],
  file: readonly TextPart[],
  site: readonly TextPart[],
  reader: TextReader,
): TextRegion[] {
  const regions = mergeLists(base, file, site, reader);
  const isAd = ({ source }: BaseItem): boolean => source === AD_SOURCE;
  const placed = base.filter(isAd).map((ad) => ad.site ?? ad.hash);
  const isSiteAd = (part: TextPart): boolean => isAd(part) || placed.includes(part.hash);
  const movesAd = ({ movedBy, base: items }: TextRegion): boolean => !!movedBy && items.some(isAd);
  if (!regions.some((region) => isConflict(region) || movesAd(region)) || ![...base, ...file].some(isAd))
    return regions;
  const withoutAds = mergeLists(
    base.filter((item) => !isAd(item)),
    file.filter((part) => !isAd(part)),
    site.filter((part) => !isSiteAd(part)),
    reader,
  );
  const editorLeftAds =
    site
      .filter(isSiteAd)
      .map(({ hash }) => hash)
      .join() === placed.join();
  return editorLeftAds ? insertBack(withoutAds, 'file', file, isAd) : insertBack(withoutAds, 'site', site, isSiteAd);
}

/** Adds the notes of each region of blocks to a merge that has only the unmarked ones, and puts back hooked blocks. */
function withNotes(merge: TextMerge, mergeNotesOf: (region: TextRegion) => TextRegion[]): TextMerge {
  const notes = merge.blocks.map(mergeNotesOf);
  const blocks = merge.blocks.map((region, at): TextRegion => {
    // A note that was added or removed needs its mark to go with it, so that block must come from the same side.
    const isOutOfStep = ({ file, site, changedBy }: TextRegion): boolean =>
      file.length !== site.length && changedBy !== (region.merged?.marksOf ?? region.changedBy);
    return notes[at]?.some(isOutOfStep) ? { ...region, changedBy: 'conflict' } : region;
  });
  const isHooked = ({ kind }: TextPart): boolean => kind === 'hooked';
  const side = merge.file.blocks.some(isHooked) ? 'file' : 'site';
  return {
    ...merge,
    blocks: insertBack(blocks, side, merge[side].blocks, isHooked),
    notes: [...notes.flat(), ...merge.notes],
  };
}

function notesOf(blocks: readonly TextPart[]): TextPart[] {
  return blocks.flatMap(({ notes }) => notes ?? []);
}

function unmarkedNotes({ blocks, notes }: PostText): TextPart[] {
  return notes.slice(notesOf(blocks).length);
}

/** Puts the blocks of one side that were left out of a merge back, each after the block that it followed. */
function insertBack(
  regions: readonly TextRegion[],
  side: Side,
  blocks: readonly TextPart[],
  isLeftOut: (part: TextPart) => boolean,
): TextRegion[] {
  const result = [...regions];
  const lastKept = blocks.findLastIndex((part) => !isLeftOut(part));
  for (const [index, part] of blocks.entries()) {
    if (!isLeftOut(part)) continue;
    const before = blocks.slice(0, index);
    const after = result.findLastIndex((region) => region[side].some((other) => before.includes(other)));
    const region: TextRegion = { changedBy: 'nobody', base: [], file: [], site: [], [side]: [part] };
    result.splice(index > lastKept ? result.length : after + 1, 0, region);
  }
  return result;
}
