import { diffArrays } from 'diff';

/** Lists that differ by more than this many items are not aligned any further than their common start and end. */
const MAX_EDITS = 2000;

/** A stretch of two lists: `before[from..to)` became `after[start..end)`. */
export interface Hunk {
  from: number;
  to: number;
  start: number;
  end: number;
  equal: boolean;
}

/** Splits two lists into stretches that are equal and stretches that differ, in order. */
export function align(before: readonly string[], after: readonly string[]): Hunk[] {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [removed, added] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];

  const hunks: Hunk[] = [];
  const push = (beforeCount: number, afterCount: number, equal: boolean): void => {
    if (beforeCount + afterCount === 0) return;
    const last = hunks.at(-1) ?? { to: 0, end: 0, equal: undefined };
    const [to, end] = [last.to + beforeCount, last.end + afterCount];
    if (last.equal === equal) Object.assign(last, { to, end });
    else hunks.push({ from: last.to, to, start: last.end, end, equal });
  };
  push(head, head, true);
  const changes = diffArrays(removed, added, { maxEditLength: MAX_EDITS });
  if (!changes) push(removed.length, added.length, false);
  for (const { added, removed, count } of changes ?? [])
    push(added ? 0 : count, removed ? 0 : count, !added && !removed);
  push(tail, tail, true);
  return hunks;
}

/** As `align`, but from the end. Where equal items repeat or have swapped places, the two results differ. */
export function alignBackwards(before: readonly string[], after: readonly string[]): Hunk[] {
  return align(before.toReversed(), after.toReversed())
    .reverse()
    .map(({ from, to, start, end, equal }) => ({
      from: before.length - to,
      to: before.length - from,
      start: after.length - end,
      end: after.length - start,
      equal,
    }));
}

/** The items that stand for each other: equal ones, and those in a changed stretch that kept its length. */
export function pairUp<A extends { hash: string }, B extends { hash: string }>(
  before: readonly A[],
  after: readonly B[],
): Array<[A, B]> {
  const hashes = (items: readonly { hash: string }[]): string[] => items.map(({ hash }) => hash);
  return align(hashes(before), hashes(after))
    .filter(({ from, to, start, end }) => to - from === end - start)
    .flatMap(({ from, to, start }) => before.slice(from, to).map((item, at): [A, B] => [item, after[start + at] as B]));
}
