import { OTHER, SIDES, type Side } from './items.ts';
import { START, type Version } from './versions.ts';

type Versions = Record<Side, Version<unknown>>;

/** The base's items with the moves of both sides. Undefined if one side's move starts, ends or lands in the other's. */
export function mergeOrder(versions: Versions): readonly number[] | undefined {
  const { file, site } = versions;
  const order = site.moved.size === 0 || file.order.join() === site.order.join() ? file.order : withBothMoves(versions);
  const joined = [...file.joined, ...site.joined];
  return order && joined.every((index) => order[order.indexOf(index) - 1] === index - 1) ? order : undefined;
}

function withBothMoves(versions: Versions): number[] | undefined {
  const arrivals = new Map<number, number[]>();
  for (const side of SIDES) {
    const { order, moved } = versions[side];
    const taken = versions[OTHER[side]].moved;
    let anchor = START;
    for (const [at, index] of order.entries()) {
      if (!moved.has(index)) anchor = index;
      else if ([order[at - 1], index, order[at + 1]].some((near = START) => taken.has(near))) return undefined;
      else arrivals.set(anchor, [...(arrivals.get(anchor) ?? []), index]);
    }
  }
  const staying = versions.file.order.filter((index) => SIDES.every((side) => !versions[side].moved.has(index)));
  return [START, ...staying].flatMap((index) => [index, ...(arrivals.get(index) ?? [])]).slice(1);
}

/**
 * The item of `order` after which an insertion goes. If a move has parted its two neighbours, that is known only at the
 * end of a section: a new section stays before the next, and other text goes along with its own.
 */
export function placeOf(
  { after, before }: { after: number; before: number },
  isSection: boolean,
  [own, order]: [own: readonly number[], merged: readonly number[]],
  startsSection: (index: number) => boolean,
): number | undefined {
  const inFront = order[(before < order.length ? order.indexOf(before) : order.length) - 1] ?? START;
  if (inFront === after || after === START) return after;
  if (before < order.length && !startsSection(before)) return undefined;
  if (isSection) return inFront;
  const sectionOf = (list: readonly number[], index: number): number | undefined =>
    list.slice(0, list.indexOf(index) + 1).findLast(startsSection);
  const section = sectionOf(own, after);
  if (sectionOf(order, after) !== section) return undefined;
  return sectionOf(order, inFront) === section ? inFront : after;
}
