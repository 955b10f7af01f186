// Finds a post's nearest neighbours: cosine similarity over TF-IDF. Pure.

export interface PostText {
  title: string;
  body: string;
}

export interface Neighbour {
  /** The post's place in the list. */
  index: number;
  similarity: number;
}

const TITLE_WEIGHT = 3;
/** The start of a post says what it is about, and this bounds the time for a very long one. */
const MAX_CHARACTERS = 20_000;
const CJK = String.raw`\p{sc=Hangul}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー`;
const WORD = new RegExp(String.raw`([${CJK}]+)|(?:(?![${CJK}])[\p{L}\p{M}\d]){2,}[+#]*`, 'gu');

/** In lower case, and without addresses and tags. */
export function searchable(text: string): string {
  return text
    .slice(0, MAX_CHARACTERS)
    .replace(/https?:\/\/[^\s)]+|\]\([^()\s]*\)|<\/?[a-z][^<>]{0,500}>/g, ' ')
    .toLowerCase();
}

/** Korean, Japanese and Chinese count by pairs of letters, which needs no dictionary and sees through Korean particles. */
function countWords({ title, body }: PostText): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [text, weight] of [
    [title, TITLE_WEIGHT],
    [body, 1],
  ] as const) {
    const add = (word: string): void => void counts.set(word, (counts.get(word) ?? 0) + weight);
    for (const [word, run] of text.matchAll(WORD)) {
      if (!run) add(word);
      else for (let at = 1; at < run.length; at++) add(run.slice(at - 1, at + 1));
    }
  }
  return counts;
}

/** Returns a look-up of the other posts that share words with one, the most similar first. The texts are `searchable`. */
export function indexPosts(posts: PostText[]): (index: number) => Neighbour[] {
  const postings = new Map<string, { indexes: number[]; weights: number[] }>();
  const counts = posts.map(countWords);
  const frequency = new Map<string, number>();
  for (const words of counts) for (const word of words.keys()) frequency.set(word, (frequency.get(word) ?? 0) + 1);
  const vectors = counts.map((words, index) => {
    const weighted = [...words].map(([word, count]) => ({
      word,
      weight: (1 + Math.log(count)) * Math.log((posts.length + 1) / (frequency.get(word) ?? 1)),
    }));
    const length = Math.sqrt(weighted.reduce((sum, { weight }) => sum + weight * weight, 0));
    return weighted.flatMap(({ word, weight }) => {
      if (frequency.get(word) === 1) return [];
      const posting = postings.get(word) ?? { indexes: [], weights: [] };
      postings.set(word, posting);
      posting.indexes.push(index);
      posting.weights.push(weight / length);
      return { posting, weight: weight / length };
    });
  });
  return (own) => {
    const sums = new Float64Array(posts.length);
    for (const {
      posting: { indexes, weights },
      weight,
    } of vectors[own] ?? []) {
      for (let at = 0; at < indexes.length; at++) {
        const other = indexes[at] as number;
        sums[other] = (sums[other] as number) + weight * (weights[at] as number);
      }
    }
    return Array.from(sums, (similarity, index) => ({ index, similarity }))
      .filter(({ index, similarity }) => index !== own && similarity > 0)
      .sort((a, b) => b.similarity - a.similarity);
  };
}
