import { align } from './align.ts';
import { flagDoubles, flagStranded, separateInsertions } from './insertions.ts';
import {
  type BaseItem,
  bySide,
  hashesOf,
  type Item,
  KEY_IN_BASE,
  keysOf,
  OTHER,
  type Reader,
  SIDES,
  type Side,
} from './items.ts';
import { mergeOrder, placeOf } from './merge-order.ts';
import { START, type Version, versionsOf } from './versions.ts';

export type { BaseItem, Item, Side };

/** One stretch of the base, with what each side has in its place now. */
export interface Region<Part extends Item> {
  /** Who changed it. `same`: both made the same change. `both`: they made different ones, which `merged` has. */
  readonly changedBy: 'nobody' | Side | 'same' | 'both' | 'conflict';
  /** Who brought it to this place. */
  readonly movedBy?: Side;
  readonly base: readonly BaseItem[];
  readonly file: readonly Part[];
  readonly site: readonly Part[];
  readonly merged?: Part;
  /** Set for a conflict about which item this is or where it belongs, and not about its words. */
  readonly isUnclear?: boolean;
}

/** The items of the base that make one region, and the parts that belong to it. */
interface Slot<Part> extends Record<Side, Part[]> {
  readonly indexes: number[];
  isUnclear?: boolean;
}

/**
 * The three-way merge of two lists that come from `base`. Changes to different items never conflict, not even to
 * neighbours. Where it is unclear which item a change belongs to, the region covers all that it may belong to.
 */
export function mergeLists<Part extends Item>(
  base: readonly BaseItem[],
  file: readonly Part[],
  site: readonly Part[],
  reader?: Reader<Part>,
): Region<Part>[] {
  const versions = versionsOf(base, { file, site }, reader);
  const isSection = (parts: readonly Part[] = []): boolean => !!parts[0] && !!reader?.startsSection(parts[0]);
  const slots = slotsOf(versions, isSection);
  const suspects = mayHaveReturned(base, versions);
  const isMoved = versions.file.order.join() !== versions.site.order.join();
  const regions = slots.map(({ indexes, isUnclear, ...parts }): Region<Part> => {
    const region = { base: indexes.map((index) => base[index] as BaseItem), ...parts };
    const changedBy = classify(region);
    const isInDoubt =
      isUnclear ||
      (changedBy !== 'same' && SIDES.some((side) => parts[side].some((part) => suspects.has(part)))) ||
      (changedBy !== 'nobody' &&
        changedBy !== 'same' &&
        indexes.some((index) => isAmbiguous(versions, index, changedBy)));
    if (isInDoubt) return { ...region, changedBy: 'conflict', isUnclear: true };
    const movedBy = isMoved ? SIDES.find((side) => versions[side].moved.has(indexes[0] ?? START)) : undefined;
    const [ours, theirs] = [parts.file[0], parts.site[0]];
    const isPair =
      changedBy === 'conflict' && [region.base, parts.file, parts.site].every(({ length }) => length === 1);
    const merged = isPair ? reader?.mergeInside(ours as Part, theirs as Part, region.base)?.merged : undefined;
    return {
      ...region,
      changedBy: merged ? 'both' : changedBy,
      ...(movedBy && { movedBy }),
      ...(merged && { merged }),
    };
  });
  const separated = separateInsertions(regions, (part) => isSection([part]));
  return reader ? flagStranded(flagDoubles(separated, reader), reader) : separated;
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
  return base.map(KEY_IN_BASE[side]).join() === keysOf(side, items).join();
}

/** Whether the merged region has a change of this side's that the other side lacks. */
export function hasChangeOf(side: Side, { changedBy, movedBy }: Region<Item>): boolean {
  return changedBy === side || changedBy === 'both' || movedBy === side;
}

function classify({ base, file, site }: Omit<Region<Item>, 'changedBy'>): Region<Item>['changedBy'] {
  if (isUnchanged('file', base, file)) return isUnchanged('site', base, site) ? 'nobody' : 'site';
  if (isUnchanged('site', base, site)) return 'file';
  return sameHashes(file, site) ? 'same' : 'conflict';
}

/** The slots in their merged order. Where the moves clash, one slot holds all that any of them has passed. */
function slotsOf<Part>(
  versions: Record<Side, Version<Part>>,
  isSection: (parts?: readonly Part[]) => boolean,
): Slot<Part>[] {
  const startsSection = (index: number): boolean => SIDES.some((side) => isSection(versions[side].parts[index]));
  const merged = mergeOrder(versions, startsSection);
  const order = merged ?? versions.file.order.map((_, index) => index);
  const displaced = merged ? [] : order.filter((index) => SIDES.some((side) => versions[side].order[index] !== index));
  const isJoined = (index = START): boolean => SIDES.some((side) => versions[side].joined.has(index));
  const isClash = (index = START): boolean =>
    index >= (displaced[0] ?? order.length) && index <= (displaced.at(-1) ?? 0);

  // Each item has a slot, and so has the gap after it, unless the next item cannot be parted from it.
  const slots: Slot<Part>[] = [];
  const addSlot = (): Slot<Part> => slots[slots.push({ indexes: [], file: [], site: [] }) - 1] as Slot<Part>;
  const [items, gaps] = [new Map<number, Slot<Part>>(), new Map([[START, addSlot()]])];
  let open: Slot<Part> | undefined;
  for (const [at, index] of order.entries()) {
    const slot = open ?? addSlot();
    slot.indexes.push(index);
    slot.isUnclear ||= isClash(index);
    open = isJoined(order[at + 1]) || (isClash(index) && isClash(order[at + 1])) ? slot : undefined;
    items.set(index, slot);
    gaps.set(index, open ?? addSlot());
  }
  for (const side of SIDES) {
    const { order: own, parts, insertions } = versions[side];
    const other = versions[OTHER[side]];
    const insertedAfter = new Map(insertions.map((insertion) => [insertion.after, insertion]));
    for (const index of [START, ...own]) {
      items.get(index)?.[side].push(...(parts[index] ?? []));
      const insertion = insertedAfter.get(index);
      if (!insertion) continue;
      const place = merged
        ? placeOf(insertion, isSection(insertion.parts), { own, order, moved: other.moved }, startsSection)
        : index;
      const gap = (isClash(index) ? items : gaps).get(place ?? index) as Slot<Part>;
      gap[side].push(...insertion.parts);
      gap.isUnclear ||= place === undefined || (other.moved.size > 0 && other.doubtful.has(index));
    }
  }
  return slots.filter(({ indexes, file, site }) => indexes.length + file.length + site.length > 0);
}

/** Whether the other side may have meant an equal item, or has moved the item alone and would look for it in vain. */
function isAmbiguous(versions: Record<Side, Version<unknown>>, index: number, changedBy: string): boolean {
  return SIDES.some((side) => {
    const [{ found }, { doubtful, moved, order }] = [versions[side], versions[OTHER[side]]];
    if (changedBy !== side && changedBy !== 'conflict') return false;
    const at = order.indexOf(index);
    const movedWith = [order[at - 1], order[at + 1]].some((near = START) => moved.has(near) && found.has(near));
    return doubtful.has(index) || (moved.has(index) && !found.has(index) && !movedWith);
  });
}

/**
 * No words are left of an item that both sides lack. One of them may have moved and edited it, or joined it to its
 * neighbour, and keeping that would bring back what the other has removed.
 */
function mayHaveReturned<Part extends Item>(
  base: readonly BaseItem[],
  versions: Record<Side, Version<Part>>,
): Set<Part> {
  const gone = versions.file.order.filter((index) => SIDES.every((side) => isRemoved(versions[side], index)));
  if (gone.length === 0) return new Set();
  const isEdited = (side: Side, index: number): boolean =>
    !isUnchanged(side, base.slice(index, index + 1), versions[side].parts[index] ?? []);
  const inserted = bySide((side) => versions[side].insertions.flatMap(({ parts }) => parts));
  return new Set(
    SIDES.flatMap((side) => {
      const [{ parts, found }, other] = [versions[side], versions[OTHER[side]]];
      const isSuspect = (index: number): boolean =>
        !found.has(index) || gone.includes(index - 1) || gone.includes(index + 1);
      const edited = parts.filter((_, index) => other.found.has(index) && isSuspect(index) && isEdited(side, index));
      const shared = new Set(hashesOf([...other.parts.flat(), ...inserted[OTHER[side]]]));
      return [...inserted[side], ...edited.flat()].filter(({ hash }) => !shared.has(hash));
    }),
  );
}

function isRemoved({ parts, joined }: Version<unknown>, index: number): boolean {
  return parts[index]?.length === 0 && !joined.has(index);
}
