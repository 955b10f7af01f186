/** Offsets in a text. `end` is not included. */
export interface Range {
  start: number;
  end: number;
}

/** What may stand before a block on its line: indentation, and the marks of quotes and lists. */
export const LINE_PREFIX: string = String.raw`(?:[ \t>]|[-+*][ \t]|\d{1,9}[.)][ \t]){0,400}`;

/** The match of a sticky pattern at an offset, or no groups at all. */
export function matchAt(pattern: RegExp, text: string, offset: number): (string | undefined)[] {
  pattern.lastIndex = offset;
  return pattern.exec(text) ?? [];
}

export function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end === -1 ? text.length : end;
}

/** The text before an offset on its line, as far back as a line's prefix can reach. */
export function lineBefore(text: string, offset: number): string {
  const back = text.slice(Math.max(0, offset - 1000), offset);
  return back.slice(back.lastIndexOf('\n') + 1);
}

export type Search = (pattern: string, from: number) => Range | undefined;

/** Finds a pattern's next match. It remembers each answer, so many openers without a closer cost one search. */
export function searchIn(text: string): Search {
  const known = new Map<string, { search: RegExp; from: number; found: Range | undefined }>();
  return (pattern, from) => {
    const last = known.get(pattern);
    if (last && last.from <= from && (!last.found || last.found.start >= from)) return last.found;
    const search = last?.search ?? new RegExp(pattern, 'g');
    search.lastIndex = from;
    const match = search.exec(text);
    const found = match ? { start: match.index, end: search.lastIndex } : undefined;
    known.set(pattern, { search, from, found });
    return found;
  };
}

/** A look-up of the range that holds an offset. `ranges` are in order and do not overlap. */
export function rangeFinder<Found extends Range>(ranges: Found[]): (offset: number) => Found | undefined {
  return (offset) => {
    let [low, high] = [0, ranges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ranges[middle]?.end ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    const range = ranges[low];
    return range && range.start <= offset ? range : undefined;
  };
}

/** Replaces ranges that are in order and do not overlap. */
export function replaceRanges<Found extends Range>(
  text: string,
  ranges: Found[],
  by: (range: Found) => string,
): string {
  const parts = ranges.map((range, index) => text.slice(ranges[index - 1]?.end ?? 0, range.start) + by(range));
  return parts.join('') + text.slice(ranges.at(-1)?.end ?? 0);
}
