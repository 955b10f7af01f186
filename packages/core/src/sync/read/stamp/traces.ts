import { align } from '../../../merge/align.ts';
import { WORD } from '../../../merge/likeness.ts';
import { withoutStamp } from './stamp-markup.ts';

// Where neither a stamp nor git tells whether a text comes from after a write, the write's traces in it do. A trace is
// a pair of neighbouring words, so that a removal leaves one too.

export interface Traces {
  /** The text has some change of the write's, or the write changed no words. */
  readonly hasSome: boolean;
  /** In some place that the write changed, the text is still as it was before. */
  readonly lacksSome: boolean;
}

/** Looks in `text` for the write that made `after` of `before`. What has been changed again by `now` tells nothing. */
export function findTraces(text: string, before: string, after: string, now: string = after): Traces {
  const [old, written] = [pairsOf(before), pairsOf(after)];
  const [has, had, got, stays] = [new Set(pairsOf(text)), new Set(old), new Set(written), new Set(pairsOf(now))];
  const places = align(old, written).flatMap(({ from, to, start, end, equal }) => {
    if (equal) return [];
    const brought = written.slice(start, end).filter((pair) => !had.has(pair) && stays.has(pair));
    const removed = old.slice(from, to).filter((pair) => !got.has(pair) && !stays.has(pair));
    const share = (pairs: string[]): number => pairs.filter((pair) => has.has(pair)).length / pairs.length;
    if (brought.length + removed.length === 0) return [];
    const isShown = brought.length > 0 ? share(brought) >= 0.5 : share(removed) < 0.5;
    return { isShown, isOld: !isShown && (removed.length === 0 || share(removed) >= 0.5) };
  });
  return {
    hasSome: places.length === 0 || places.some(({ isShown }) => isShown),
    lacksSome: places.some(({ isOld }) => isOld),
  };
}

function pairsOf(content: string): string[] {
  const words = withoutStamp(content).match(WORD) ?? [];
  return words.map((word, at) => `${words[at - 1]} ${word}`);
}
