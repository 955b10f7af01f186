/** The room that is left between two pages, for those that come later. */
const STEP = 100;

/**
 * Rising numbers above `after`, one for each page. `current` has the number that each page has now, if any. As many as
 * possible keep theirs, so that a new or moved page seldom changes another.
 */
export function orderNumbers(current: Array<number | undefined>, after: number): number[] {
  const kept = longestRise(current, after);
  const numbers: number[] = [];
  const fillUpTo = (end: number, step: number): void => {
    while (numbers.length < end) numbers.push((numbers.at(-1) ?? after) + step);
  };
  for (const index of kept) {
    const number = current[index] as number;
    const step = Math.floor((number - (numbers.at(-1) ?? after)) / (index - numbers.length + 1));
    // The pages before this one have no room, so it moves up too.
    if (step < 1) continue;
    fillUpTo(index, Math.min(step, STEP));
    numbers.push(number);
  }
  fillUpTo(current.length, STEP);
  return numbers;
}

/** The indexes of the longest rising sequence among the numbers above `after`. */
function longestRise(numbers: Array<number | undefined>, after: number): number[] {
  /** For each length, the rise with the lowest end. */
  const rises: number[][] = [[]];
  for (const [index, number = after] of numbers.entries()) {
    const length = rises.findLastIndex((rise) => (numbers[rise.at(-1) ?? -1] ?? after) < number);
    if (length !== -1) rises[length + 1] = [...(rises[length] as number[]), index];
  }
  return rises.at(-1) as number[];
}
