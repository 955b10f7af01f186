/** What WordPress or a generator would run, rather than show: a tag, a template tag, a shortcode, or an address. */
const ACTIVE = /<[a-z!/?]|\{[{%]|%%|\[\/?[a-z][\w-]*(?:\]| [^\]]*=)|\]\(|[a-z]:\/\/|\bwww\.|javascript:/gi;

/** The first piece of active text that `text` has more often than `original`. */
export function addedMarkup(text: string, original = ''): string | undefined {
  const kindOf = (found: string): string => (/^[<[]/.test(found) ? found.charAt(0) : found.slice(-2).toLowerCase());
  // `[Note]` is no shortcode, and `[see this](…)` is a link.
  const all = (source: string): string[] =>
    (source.replace(/\[(?=[A-Z]|(?:[^[\]]|\[[^[\]]*\])*\][([])/g, '').match(ACTIVE) ?? []) as string[];
  const allowed = all(original).map(kindOf);
  return all(text).find((found) => {
    const at = allowed.indexOf(kindOf(found));
    return at === -1 || allowed.splice(at, 1).length === 0;
  });
}

/** Control characters, and the marks that change the direction of the text after them. */
export const CONTROL: RegExp = /[\p{Cc}\p{Cs}\u2028-\u202e\ufdd0-\ufdef]/u;

export function oneLine(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').trim();
}

const sentenceSegmenter = new Intl.Segmenter('en', { granularity: 'sentence' });

/** Joined again, the sentences are the text. */
export function sentencesOf(text: string): string[] {
  const sentences: string[] = [];
  for (const { segment } of sentenceSegmenter.segment(text)) {
    if (/\b(?:Mrs?|Ms|Dr|Prof|St|vs|e\.g|i\.e|[A-Z])\. $/.test(sentences.at(-1) ?? ''))
      sentences.push(sentences.pop() + segment);
    else sentences.push(segment);
  }
  return sentences;
}
