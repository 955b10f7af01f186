/** A letter of a script that is written without spaces, or a run of other letters and digits. */
export const WORD: RegExp =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|(?:(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}])[\p{L}\p{N}\p{M}])+/gu;

/** The words that a reader sees. */
export function wordsOf(markup: string): string[] {
  return markup.replace(/<!--[\s\S]*?-->|<[^<>]*>|&#?\w+;/g, ' ').match(WORD) ?? [];
}

/** From 0 for texts without a common word to 1 for texts with the same words. */
export function likeness(first: ReadonlySet<string>, second: ReadonlySet<string>): number {
  let shared = 0;
  for (const word of first) if (second.has(word)) shared++;
  return (2 * shared) / (first.size + second.size || 1);
}

/** From this likeness on, one text is taken for an edit of the other. */
const ALIKE = 0.5;

/** Lists with more pairs than this are not compared. */
const MAX_PAIRS = 250_000;

/** Pairs each item of `from` with at most one of `to` that is alike, the most alike first. */
export function pairAlike<From, To>(
  from: readonly From[],
  to: readonly To[],
  textOf: (item: From | To) => string,
  least: number = ALIKE,
): Map<From, To> {
  const paired = new Map<From, To>();
  const count = from.length * to.length;
  if (count === 0 || count > MAX_PAIRS) return paired;
  const others = to.map((item) => ({ item, words: new Set(wordsOf(textOf(item))), isTaken: false }));
  const pairs = from.flatMap((item) => {
    const words = new Set(wordsOf(textOf(item)));
    const scored = others.map((other) => ({ item, other, score: likeness(words, other.words) }));
    return scored.filter(({ score }) => score >= least);
  });
  for (const { item, other } of pairs.sort((a, b) => b.score - a.score)) {
    if (paired.has(item) || other.isTaken) continue;
    paired.set(item, other.item);
    other.isTaken = true;
  }
  return paired;
}
