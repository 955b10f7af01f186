import { align, alignBackwards, type Hunk } from './align.ts';
import {
  type BaseItem,
  bySide,
  type Item,
  KEY_IN_BASE,
  keysOf,
  OTHER,
  type Reader,
  SIDES,
  type Side,
} from './items.ts';
import { pairAlike } from './likeness.ts';

/** Stands before the first item of the base. The number of its items stands after the last. */
export const START = -1;

/** What one side has made of the base. Every number is the index of an item in the base. */
export interface Version<Part> {
  /** The whole base in this side's order. An item that is not `found` follows the one before it. */
  readonly order: readonly number[];
  readonly moved: ReadonlySet<number>;
  /** The items that were recognised by their hash or their words. The others were removed or rewritten. */
  readonly found: ReadonlySet<number>;
  /** What stands in each item's place. */
  readonly parts: ReadonlyArray<readonly Part[]>;
  /** The items that were rewritten together with the one before, which has the parts of both. */
  readonly joined: ReadonlySet<number>;
  /** Equal items, of which any may be the one that was removed, repeated or moved. */
  readonly doubtful: ReadonlySet<number>;
  readonly insertions: readonly Insertion<Part>[];
}

export interface Insertion<Part> {
  readonly after: number;
  readonly before: number;
  readonly parts: readonly Part[];
}

/** For each item of a side, the index of the item of the base that it comes from. */
type Origins = Array<number | undefined>;

/** Finds out what became of each item of the base, on both sides. */
export function versionsOf<Part extends Item>(
  base: readonly BaseItem[],
  sides: Record<Side, readonly Part[]>,
  reader?: Reader<Part>,
): Record<Side, Version<Part>> {
  const baseKeys = bySide((side) => base.map(KEY_IN_BASE[side]));
  const keys = bySide((side) => keysOf(side, sides[side]));
  if (reader) {
    const equal = bySide((side) => originsOf(baseKeys[side], keys[side], align));
    for (const [side, part, origin] of findEdited(base, sides, equal, reader))
      keys[side][sides[side].indexOf(part)] = baseKeys[side][origin] as string;
  }
  return bySide((side) => {
    const headings = new Set(keys[side].filter((_, at) => reader?.startsSection(sides[side][at] as Part)));
    const [before, after] = withSections(baseKeys[side], keys[side], headings);
    const [forwards = [], backwards = []] = [align, alignBackwards].map((way) => originsOf(before, after, way));
    const version = versionOf(base.length, sides[side], forwards);
    // Among items that have moved, only its neighbours would show which of the equal ones an item is.
    const isAdrift = (origin: number): boolean => {
      const at = version.order.indexOf(origin);
      const isRepeated = before.indexOf(before[origin] ?? '') !== before.lastIndexOf(before[origin] ?? '');
      const hasNeighbours =
        (version.order[at - 1] ?? START) === origin - 1 && (version.order[at + 1] ?? base.length) === origin + 1;
      return isRepeated && !hasNeighbours;
    };
    const doubtful = [
      ...forwards.flatMap((origin, at) => (origin === backwards[at] ? [] : [origin, backwards[at]])),
      ...(version.moved.size > 0 ? version.order.filter(isAdrift) : []),
    ];
    return { ...version, doubtful: new Set(doubtful.filter(isNumber)) };
  });
}

/** Tells equal items apart by their headings, where a section has one of them in both lists. */
function withSections(base: string[], side: string[], headings: Set<string>): [string[], string[]] {
  const [before = [], after = []] = [base, side].map((keys) => {
    let heading = '';
    return keys.map((key) => {
      if (headings.has(key)) heading = key;
      return `${heading} ${key}`;
    });
  });
  const isOnce = (name: string): boolean =>
    [before, after].every((names) => names.includes(name) && names.indexOf(name) === names.lastIndexOf(name));
  const named = (keys: string[], names: string[]): string[] =>
    keys.map((key, at) =>
      base.indexOf(key) !== base.lastIndexOf(key) && isOnce(names[at] ?? '') ? (names[at] ?? '') : key,
    );
  return [named(base, before), named(side, after)];
}

function originsOf(base: string[], side: string[], way: (before: string[], after: string[]) => Hunk[]): Origins {
  const origins: Origins = side.map(() => undefined);
  const left = new Map<string, number[]>();
  for (const { from, to, start, equal } of way(base, side)) {
    for (const [at, key] of base.slice(from, to).entries()) {
      if (equal) origins[start + at] = from + at;
      else left.set(key, [...(left.get(key) ?? []), from + at]);
    }
  }
  return side.map((key, at) => origins[at] ?? left.get(key)?.shift());
}

/** The old words of an item are on the side that has not changed it. If both have, only their merge shows its hash. */
function findEdited<Part extends Item>(
  base: readonly BaseItem[],
  sides: Record<Side, readonly Part[]>,
  equal: Record<Side, Origins>,
  { textOf, mergeInside }: Reader<Part>,
): Array<[Side, Part, origin: number]> {
  const edited: Array<[Side, Part, number]> = [];
  const kept = bySide((side) => new Set(equal[side]));
  const changed = bySide((side) => new Set(sides[side].filter((_, at) => equal[side][at] === undefined)));
  const take = (side: Side, part: Part, origin: number): void => {
    changed[side].delete(part);
    edited.push([side, part, origin]);
  };
  const gone = base.filter((_, at) => !kept.file.has(at) && !kept.site.has(at));
  for (const [file, site] of gone.length > 0 ? pairAlike([...changed.file], [...changed.site], textOf) : []) {
    const item = mergeInside(file, site, gone)?.base;
    if (!item) continue;
    gone.splice(gone.indexOf(item), 1);
    take('file', file, base.indexOf(item));
    take('site', site, base.indexOf(item));
  }
  for (const side of SIDES) {
    const [others, origins] = [sides[OTHER[side]], equal[OTHER[side]]];
    const old = others.filter((_, at) => origins[at] !== undefined && !kept[side].has(origins[at]));
    for (const [before, after] of pairAlike(old, [...changed[side]], textOf))
      take(side, after, origins[others.indexOf(before)] as number);
  }
  return edited;
}

function versionOf<Part>(length: number, side: readonly Part[], origins: Origins): Omit<Version<Part>, 'doubtful'> {
  const inOrder = origins.filter(isNumber);
  const found = new Set(inOrder);
  const missingAfter = (index: number): number[] => {
    const missing: number[] = [];
    for (let next = index + 1; next < length && !found.has(next); next++) missing.push(next);
    return missing;
  };
  const withMissing = (index: number): number[] => [index, ...missingAfter(index)];
  const parts = Array.from({ length }, (): Part[] => []);
  const joined = new Set<number>();
  const insertions: Insertion<Part>[] = [];
  let [last, fresh] = [START, [] as Part[]];
  for (const [at, origin] of [...origins, length].entries()) {
    if (origin === undefined) {
      fresh.push(side[at] as Part);
      continue;
    }
    const missing = missingAfter(last);
    const after = missing.at(-1) ?? last;
    const isReplaced = missing.length > 0 && after + 1 === origin;
    if (fresh.length > 0 && !isReplaced) insertions.push({ after, before: origin, parts: fresh });
    else if (fresh.length === missing.length)
      for (const [step, part] of fresh.entries()) parts[last + 1 + step] = [part];
    else if (fresh.length > 0) {
      parts[last + 1] = fresh;
      for (const index of missing.slice(1)) joined.add(index);
    }
    if (origin < length) parts[origin] = [side[at] as Part];
    [last, fresh] = [origin, []];
  }
  const moved = movedIn(inOrder).flatMap(withMissing);
  const order = [...missingAfter(START), ...inOrder.flatMap(withMissing)];
  return { order, moved: new Set(moved), found, parts, joined, insertions };
}

/** The fewest of these indexes that have to be moved to sort them. */
export function movedIn(order: readonly number[]): number[] {
  const hunks = align(order.toSorted((a, b) => a - b).map(String), order.map(String));
  return hunks.flatMap(({ start, end, equal }) => (equal ? [] : order.slice(start, end)));
}

function isNumber(value: number | undefined): value is number {
  return value !== undefined;
}
