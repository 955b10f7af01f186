import { align, alignBackwards, type Hunk } from './align.ts';

/** A block or a footnote, of which the merge sees only hashes. */
export interface Item {
  readonly hash: string;
  /** For an item of the file: the hash of what the author wrote, if the item can change without the author. */
  readonly source?: string;
}

/** An item of the file at the last publish. */
export interface BaseItem extends Item {
  /** The hash that the item had on the site, if that was not `hash`. */
  readonly site?: string;
}

export type Side = 'file' | 'site';

/** One stretch of the base, with what each side has in its place now. */
export interface Region<Part extends Item> {
  /** Who changed it. `same`: both made the same change. */
  readonly changedBy: 'nobody' | Side | 'same' | 'conflict';
  readonly base: readonly BaseItem[];
  readonly file: readonly Part[];
  readonly site: readonly Part[];
}

const KEY_IN_BASE: Record<Side, (item: BaseItem) => string> = {
  file: (item) => item.source ?? item.hash,
  site: (item) => item.site ?? item.hash,
};

/**
 * The three-way merge of two lists that come from `base`. Changes to different items never conflict, not even to
 * neighbours. Where it is unclear which item a change belongs to, the region covers all that it may belong to.
 */
export function mergeLists<Part extends Item>(
  base: readonly BaseItem[],
  file: readonly Part[],
  site: readonly Part[],
): Region<Part>[] {
  const fileCuts = cutsOf(base.map(KEY_IN_BASE.file), file.map(KEY_IN_BASE.file));
  const siteCuts = cutsOf(base.map(KEY_IN_BASE.site), hashesOf(site));
  const regions: Region<Part>[] = [];
  let last = 0;
  for (let point = 1; point < fileCuts.length; point++) {
    if (fileCuts[point] === undefined || siteCuts[point] === undefined) continue;
    const region = classify(
      base.slice(last >> 1, point >> 1),
      file.slice(fileCuts[last], fileCuts[point]),
      site.slice(siteCuts[last], siteCuts[point]),
    );
    if (region.base.length + region.file.length + region.site.length > 0) regions.push(region);
    last = point;
  }
  return separateInsertions(flagMoves(regions, base));
}

/** Compares two lists that have no base. Every difference is put down to `changedBy`. */
export function compareLists<Part extends Item>(
  file: readonly Part[],
  site: readonly Part[],
  changedBy: Side | 'conflict',
): Region<Part>[] {
  return align(hashesOf(file), hashesOf(site)).flatMap(({ from, to, start, end, equal }): Region<Part>[] => {
    if (to - from !== end - start)
      return [{ changedBy, base: [], file: file.slice(from, to), site: site.slice(start, end) }];
    return file.slice(from, to).map((item, at) => ({
      changedBy: equal ? 'nobody' : changedBy,
      base: equal ? [item] : [],
      file: [item],
      site: site.slice(start + at, start + at + 1),
    }));
  });
}

export function sameHashes(first: readonly Item[], second: readonly Item[]): boolean {
  return hashesOf(first).join() === hashesOf(second).join();
}

/** Whether a side still has exactly what the base had. */
export function isUnchanged(side: Side, base: readonly BaseItem[], items: readonly Item[]): boolean {
  const keys = side === 'file' ? items.map(KEY_IN_BASE.file) : hashesOf(items);
  return base.map(KEY_IN_BASE[side]).join() === keys.join();
}

function hashesOf(items: readonly Item[]): string[] {
  return items.map(({ hash }) => hash);
}

/**
 * The base has a gap before each item and after the last. Point `2n` is the start of gap `n`, and point `2n + 1` its
 * end. This gives each point's offset in `side`, or undefined where the alignment does not tell.
 */
function cutsOf(base: string[], side: string[]): Array<number | undefined> {
  const forwards = offsetsOf(align(base, side), base.length, side.length);
  const backwards = offsetsOf(alignBackwards(base, side), base.length, side.length);
  return forwards.map((offset, point) => (offset === backwards[point] ? offset : undefined));
}

function offsetsOf(hunks: Hunk[], baseLength: number, sideLength: number): Array<number | undefined> {
  const offsets = new Array<number | undefined>(2 * baseLength + 2).fill(undefined);
  offsets[0] = 0;
  offsets[2 * baseLength + 1] = sideLength;
  for (const { from, to, start, end } of hunks.filter((hunk) => hunk.to > hunk.from)) {
    offsets[2 * from + 1] = start;
    offsets[2 * to] = end;
    // Inside a stretch, the items can be told apart only if all were removed, or if each has one successor.
    if (end > start && end - start !== to - from) continue;
    for (let gap = from + 1; gap < to; gap++)
      offsets.fill(end > start ? start + gap - from : start, 2 * gap, 2 * gap + 2);
  }
  return offsets;
}

function classify<Part extends Item>(
  base: readonly BaseItem[],
  file: readonly Part[],
  site: readonly Part[],
): Region<Part> {
  const parts = { base, file, site };
  if (isUnchanged('file', base, file))
    return { ...parts, changedBy: isUnchanged('site', base, site) ? 'nobody' : 'site' };
  if (isUnchanged('site', base, site)) return { ...parts, changedBy: 'file' };
  return { ...parts, changedBy: sameHashes(file, site) ? 'same' : 'conflict' };
}

/**
 * A move is a removal here and an insertion there. If the other side also changed the item, keeping that insertion
 * would bring back or double its old text. So the item returns to its old region, which becomes a conflict.
 */
function flagMoves<Part extends Item>(regions: Region<Part>[], base: readonly BaseItem[]): Region<Part>[] {
  const result = [...regions];
  for (const [index, region] of regions.entries()) {
    if (region.changedBy !== 'same' && region.changedBy !== 'conflict') continue;
    for (const side of ['file', 'site'] as const) {
      const keyOf = KEY_IN_BASE[side];
      for (const key of region.base.map(keyOf)) {
        if (base.filter((item) => keyOf(item) === key).length > 1) continue;
        const isMoved = (item: Part): boolean => keyOf(item) === key;
        const at = result.findIndex(
          (other, place) =>
            place !== index && (other.changedBy === side || isInsertion(other)) && other[side].some(isMoved),
        );
        const [from, to] = [result[at], result[index] as Region<Part>];
        if (!from || (from.changedBy === 'same' && region.changedBy === 'same')) continue;
        result[at] = { ...from, [side]: from[side].filter((item) => !isMoved(item)) };
        result[index] = { ...to, changedBy: 'conflict', [side]: [...to[side], ...from[side].filter(isMoved)] };
      }
    }
  }
  return result;
}

function isInsertion({ base, changedBy }: Region<Item>): boolean {
  return base.length === 0 && changedBy === 'conflict';
}

/**
 * Insertions at one place are all kept. At the top the site's come first, and elsewhere last, as an editor's notice or
 * update does. An insertion that the other side also made, as part of a change next to it, is kept only once.
 */
function separateInsertions<Part extends Item>(regions: Region<Part>[]): Region<Part>[] {
  return regions.flatMap((region, index): Region<Part>[] => {
    if (region.base.length > 0 || region.changedBy === 'same') return [region];
    const around = regions.slice(Math.max(0, index - 1), index + 2);
    const countShared = (side: Side, other: Side): number => {
      const added = around.filter(({ changedBy }) => changedBy === other || changedBy === 'conflict');
      const hashes = new Set(added.flatMap((each) => hashesOf(each[other])));
      return region[side].filter(({ hash }) => hashes.has(hash)).length;
    };
    const shared = { file: countShared('file', 'site'), site: countShared('site', 'file') };
    const only = (side: Side): Region<Part> => ({
      changedBy: side,
      base: [],
      file: [],
      site: [],
      [side]: region[side],
    });
    if (shared.file + shared.site === 0) {
      const order = index === 0 ? (['site', 'file'] as const) : (['file', 'site'] as const);
      return order.filter((side) => region[side].length > 0).map(only);
    }
    const { file, site } = region;
    if (site.length > 0 && shared.site === site.length)
      return file.length > 0 ? [{ ...region, changedBy: 'file' }] : [];
    if (file.length > 0 && shared.file === file.length)
      return site.length > 0 ? [{ ...region, changedBy: 'site' }] : [];
    return [{ ...region, changedBy: 'conflict' }];
  });
}
