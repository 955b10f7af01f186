import type { Chunk } from '../../convert/content/chunks.ts';
import { align } from '../../merge/align.ts';
import { pairAlike } from '../../merge/likeness.ts';
import type { SourcePart } from './source-parts.ts';

/** A part of the file, with the appearance of each block that it renders to. A comment or definition has none. */
export interface FilePart extends SourcePart {
  appearances: string[];
}

/** A block that the new body has to show. */
export interface Wanted {
  chunk: Chunk;
  appearance: string;
}

/**
 * One piece of the new body. `part` alone is kept, `edited` alone is new on the site, and with both `edited` replaces
 * `part`.
 */
export interface Slot {
  part?: FilePart;
  edited?: Chunk[];
  isMoved?: boolean;
}

/** Orders the new body. Between two parts that were found again, the others are paired in order with the new blocks. */
export function arrange(fileParts: FilePart[], wanted: Wanted[]): Slot[] {
  const { starts, moved } = findParts(fileParts, wanted);
  const chunksAt = (from: number, to: number): Chunk[] => wanted.slice(from, to).map(({ chunk }) => chunk);
  const slots: Slot[] = [];
  let next = 0;
  const addFound = (part: FilePart, isMoved: boolean): void => {
    const isSame = part.appearances.every((appearance, at) => appearance === wanted[next + at]?.appearance);
    slots.push({ part, isMoved, ...(!isSame && { edited: chunksAt(next, next + part.appearances.length) }) });
    next += part.appearances.length;
  };
  const addUpTo = (limit: number): void => {
    while (next < limit) {
      const part = moved.get(next);
      if (part) addFound(part, true);
      else slots.push({ edited: chunksAt(next, ++next) });
    }
  };
  const gone = new Set(moved.values());
  const staying = fileParts.filter((part) => !gone.has(part));
  for (const [index, part] of staying.entries()) {
    const ahead = staying.slice(index);
    const stop = ahead.findIndex((each) => starts.has(each));
    const limit = starts.get(ahead[stop] as FilePart) ?? wanted.length;
    const onlyInvisibleAhead = ahead
      .slice(0, stop === -1 ? undefined : stop)
      .every(({ appearances }) => appearances.length === 0);
    if (onlyInvisibleAhead && (part.appearances.length > 0 || part.kind !== 'text')) addUpTo(limit);
    if (starts.has(part) || part.appearances.length === 0) {
      addFound(part, false);
      continue;
    }
    const end = Math.min(limit, next + part.appearances.length, ...[...moved.keys()].filter((at) => at >= next));
    slots.push({ part, edited: chunksAt(next, end) });
    next = end;
  }
  addUpTo(wanted.length);
  return slots;
}

/** For each part whose blocks are all still there and adjacent, edited or not, the index of the first among the new. */
function findParts(
  fileParts: FilePart[],
  wanted: Wanted[],
): { starts: Map<FilePart, number>; moved: Map<number, FilePart> } {
  const own = fileParts.flatMap(({ appearances }) => appearances);
  const [old, fresh] = [new Set(own), new Set(wanted.map(({ appearance }) => appearance))];
  const origins = pairAlike(
    wanted.filter(({ appearance }) => !old.has(appearance)),
    own.filter((appearance) => !fresh.has(appearance)).map((appearance) => ({ appearance })),
    ({ appearance }) => appearance,
  );
  const labels: Array<string | undefined> = wanted.map((each) => (origins.get(each) ?? each).appearance);
  const places = align(own, labels as string[]).flatMap(({ from, to, start, equal }) =>
    own.slice(from, to).map((_, at) => (equal ? start + at : Number.NaN)),
  );
  const starts = new Map<FilePart, number>();
  for (const part of fileParts) {
    const mine = places.splice(0, part.appearances.length);
    const [first] = mine;
    if (first === undefined || !mine.every((place, index) => place === first + index)) continue;
    starts.set(part, first);
    labels.fill(undefined, first, first + mine.length);
  }
  const moved = new Map<number, FilePart>();
  for (const part of fileParts.filter((each) => each.appearances.length > 0 && !starts.has(each))) {
    const first = labels.findIndex((_, at) => part.appearances.every((label, step) => label === labels[at + step]));
    if (first < 0) continue;
    moved.set(first, part);
    labels.fill(undefined, first, first + part.appearances.length);
  }
  return { starts, moved };
}
