import { type BaseItem, compareLists, mergeLists, type Region, type Side } from '../../merge/merge-lists.ts';
import { NOTE_MARK, type PostText, type TextPart, withoutHooked } from '../stamp/post-text.ts';
import { AD_SOURCE, type TextRecord } from '../stamp/stamp.ts';

export type TextRegion = Region<TextPart>;

/** The file's text and the site's, aligned with each other. `joinText` turns it into content. */
export interface TextMerge {
  readonly file: PostText;
  readonly site: PostText;
  readonly blocks: readonly TextRegion[];
  readonly notes: readonly TextRegion[];
}

/** The three-way merge of a post's blocks, and of its footnotes. */
export function mergeText(base: TextRecord, file: PostText, site: PostText): TextMerge {
  // Marks of the Footnotes block do not work with a plain list of notes, so those two cannot be mixed.
  const [ours, theirs] = [file, site].map(({ blocks }) =>
    blocks.find(({ kind }) => kind === 'notes')?.markup.includes('<ol'),
  );
  if (ours !== undefined && theirs !== undefined && ours !== theirs) return compareText(file, site, 'conflict');
  const blocks = mergeBlocks(base.blocks, withoutHooked(file).blocks, withoutHooked(site).blocks);
  return finish({ file, site, blocks, notes: mergeLists(base.notes, file.notes, site.notes) });
}

/** Aligns two texts without a base. Every difference is put down to `changedBy`. */
export function compareText(file: PostText, site: PostText, changedBy: Side | 'conflict'): TextMerge {
  const blocks = compareLists(withoutHooked(file).blocks, withoutHooked(site).blocks, changedBy);
  return finish({ file, site, blocks, notes: compareLists(file.notes, site.notes, changedBy) });
}

export function hasConflict({ blocks, notes }: TextMerge): boolean {
  return [...blocks, ...notes].some(isConflict);
}

/** Whether the site has edits that the file lacks, apart from those in conflict. */
export function hasSiteEdits({ blocks, notes }: TextMerge): boolean {
  return [...blocks, ...notes].some(({ changedBy }) => changedBy === 'site');
}

function isConflict({ changedBy }: TextRegion): boolean {
  return changedBy === 'conflict';
}

/** An ad that moves because the text has grown must not cause a conflict, so a second attempt leaves the ads out. */
function mergeBlocks(base: readonly BaseItem[], file: readonly TextPart[], site: readonly TextPart[]): TextRegion[] {
  const regions = mergeLists(base, file, site);
  const isAd = ({ source }: BaseItem): boolean => source === AD_SOURCE;
  const placed = base.filter(isAd).map((ad) => ad.site ?? ad.hash);
  const isSiteAd = (part: TextPart): boolean => isAd(part) || placed.includes(part.hash);
  if (!regions.some(isConflict) || ![...base, ...file].some(isAd)) return regions;
  const withoutAds = mergeLists(
    base.filter((item) => !isAd(item)),
    file.filter((part) => !isAd(part)),
    site.filter((part) => !isSiteAd(part)),
  );
  const editorLeftAds =
    site
      .filter(isSiteAd)
      .map(({ hash }) => hash)
      .join() === placed.join();
  return editorLeftAds ? insertBack(withoutAds, 'file', file, isAd) : insertBack(withoutAds, 'site', site, isSiteAd);
}

function finish(merge: TextMerge): TextMerge {
  const isHooked = ({ kind }: TextPart): boolean => kind === 'hooked';
  const { file, site } = merge;
  const placedByAuthor = file.blocks.some(isHooked);
  const blocks = insertBack(
    merge.blocks,
    placedByAuthor ? 'file' : 'site',
    (placedByAuthor ? file : site).blocks,
    isHooked,
  );
  return {
    ...merge,
    blocks: blocks.map((region) => (holdsDisputedMark(region, merge) ? { ...region, changedBy: 'conflict' } : region)),
  };
}

/** A note that one side removed and the other edited cannot be chosen apart from the block that has its mark. */
function holdsDisputedMark(region: TextRegion, { notes }: TextMerge): boolean {
  const disputed = notes.filter((each) => isConflict(each) && each.file.length !== each.site.length);
  if (disputed.length === 0 || region.changedBy === 'nobody') return false;
  return (['file', 'site'] as const).some((side) => {
    const marked = region[side].flatMap(({ markup }) => [...markup.matchAll(NOTE_MARK)].map(([, , id]) => id));
    return disputed.some((each) => each[side].some(({ id }) => marked.includes(id)));
  });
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
