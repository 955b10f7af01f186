import { diffArrays } from 'diff';

/** Beyond this many differing words, two texts are not versions of each other. */
const LIMIT = { maxEditLength: 600 };

/**
 * Applies to `own` the word-level edit that turns `base` into `edited`. `own` is the author's Markdown and `base` is
 * ours for the same content. So a corrected word leaves line breaks, emphasis and reference links as they are. The
 * caller must check the result.
 */
export function patchWords(own: string, base: string, edited: string): string | undefined {
  const [ours, theirs] = [tokens(own), tokens(base)];
  const spelling = diffArrays(theirs.map(folded), ours.map(folded), LIMIT);
  const edits = diffArrays(theirs, tokens(edited), LIMIT);
  if (!spelling || !edits) return undefined;

  const places: Array<number | undefined> = [];
  let next = 0;
  for (const { added, removed, count } of spelling) {
    for (let step = 0; step < count; step++) {
      if (!added) places.push(removed ? undefined : next);
      if (!removed) next++;
    }
  }
  let at = 0;
  let opening = '';
  for (const { added, removed, count, value } of edits) {
    if (added) {
      const place = places.slice(0, at).findLast((each) => each !== undefined);
      if (place === undefined) opening += value.join('');
      else ours[place] += value.join('');
      continue;
    }
    if (removed) for (const place of places.slice(at, at + count)) if (place !== undefined) ours[place] = '';
    at += count;
  }
  return opening + ours.join('');
}

function tokens(text: string): string[] {
  return text.match(/\s+|[\p{L}\p{N}]+|./gsu) ?? [];
}

function folded(token: string): string {
  return /^\s/.test(token) ? ' ' : token === '_' ? '*' : token;
}
