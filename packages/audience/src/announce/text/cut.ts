/** A link in a text, without the punctuation that follows it. */
export const LINK: RegExp = /https?:\/\/\S*[^\s.,;:!?'")\]…]/g;

/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

function segments(text: string, granularity: 'grapheme' | 'word'): Intl.SegmentData[] {
  return [...new Intl.Segmenter('en', { granularity }).segment(text)];
}

export function countGraphemes(text: string): number {
  return segments(text, 'grapheme').length;
}

/** Whole graphemes, of at most `length` UTF-16 units together. No network counts more than those. */
export function firstGraphemes(text: string, length: number): string {
  return text.slice(0, segments(text, 'grapheme').find(({ index, segment }) => index + segment.length > length)?.index);
}

/** The longest start of `text` that ends with a word and fits with an ellipsis after it. It never ends inside a link. */
export function cutAtWord(text: string, fits: (cut: string) => boolean): string | undefined {
  const wordEnds = segments(text, 'word').filter(({ segment }) => /^\s/.test(segment) || UNSPACED.test(segment));
  return longestCut(text, wordEnds, fits);
}

/** For a text whose first word is too long by itself. */
export function cutAtGrapheme(text: string, fits: (cut: string) => boolean): string | undefined {
  return longestCut(text, segments(text, 'grapheme'), fits);
}

function longestCut(text: string, before: Intl.SegmentData[], fits: (cut: string) => boolean): string | undefined {
  const links = [...text.matchAll(LINK)].map(({ 0: link, index }) => ({ start: index, end: index + link.length }));
  const ends = before
    .map(({ index }) => index)
    .filter((at) => at > 0 && !links.some(({ start, end }) => at > start && at < end));
  let best: string | undefined;
  for (let low = 0, high = ends.length - 1; low <= high; ) {
    const middle = (low + high) >> 1;
    const start = text.slice(0, ends[middle]).replace(/[\s,;:.、。…–—-]+$/u, '');
    // An ellipsis that touches a link would become a part of it.
    const cut = /https?:\/\/\S+$/.test(start) ? `${text.slice(0, ends[middle]).trimEnd()} …` : `${start}…`;
    if (fits(cut)) [best, low] = [cut, middle + 1];
    else high = middle - 1;
  }
  return best;
}
