import type { Outline, Outliner } from '../markdown/outline.ts';
import { fitAnswer } from './check-answer.ts';
import { fill, type Piece, type Segment } from './segments.ts';

/**
 * Asks the renderer which segments are prose, by putting a word of our own into each. A segment whose word lands in
 * code, or on no page, is not prose. One whose word changes the page's structure is `fragile`: it is some dialect's
 * syntax. Neither is sent.
 */
export async function findProse(
  pieces: Piece[],
  candidates: Segment[],
  outline: Outliner,
): Promise<{ prose: Segment[]; fragile: Segment[] }> {
  const words = new Map(candidates.map((segment, index) => [segment, `zq${index}qz`]));
  const probe = (segments: Segment[]): Promise<Outline> => {
    const chosen = new Set(segments);
    return outline(
      fill(pieces, (segment) =>
        chosen.has(segment) ? fitAnswer(segment, segment.text.replace(/\p{L}/u, `${words.get(segment)}$&`)) : undefined,
      ),
    );
  };
  const [original, all] = [await probe([]), await probe(candidates)];
  const seen = new Set((all.prose + all.labels).match(/zq\d+qz/g));
  const shown = candidates.filter((segment) => seen.has(words.get(segment) ?? ''));
  if (all.structure === original.structure) return { prose: shown, fragile: [] };
  const fragile = await bisect(shown, async (some) => (await probe(some)).structure !== original.structure);
  return { prose: shown.filter((segment) => !fragile.includes(segment)), fragile };
}

/** The items that make `fails` true. If only several do so together, all of those. */
export async function bisect<Item>(items: Item[], fails: (items: Item[]) => Promise<boolean>): Promise<Item[]> {
  if (items.length === 0 || !(await fails(items))) return [];
  if (items.length === 1) return items;
  const middle = items.length >> 1;
  const found = [...(await bisect(items.slice(0, middle), fails)), ...(await bisect(items.slice(middle), fails))];
  return found.length > 0 ? found : items;
}
