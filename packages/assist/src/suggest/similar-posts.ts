// Finds a post's nearest neighbours: cosine similarity over TF-IDF. Pure.

export interface PostText {
  title: string;
  body: string;
}

const TITLE_WEIGHT = 3;
/** The start of a post says what it is about, and this bounds the time for a very long one. */
const MAX_CHARACTERS = 20_000;
const CJK_RUN = /[\p{sc=Hangul}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー]+/gu;
const WORD = /[\p{L}\p{M}\d]{2,}[+#]*/gu;

/** In lower case, and without addresses and tags. */
export function searchable(text: string): string {
  return text
    .slice(0, MAX_CHARACTERS)
    .replace(/https?:\/\/[^\s)]+|\]\([^()\s]*\)|<\/?[a-z][^<>]{0,500}>/g, ' ')
    .toLowerCase();
}

/** Sparse: the weight of `ids[n]` is `weights[n]`. An id is a word's, or in the index a post's. */
interface Vector {
  ids: number[];
  weights: number[];
}

/**
 * The weight of each word in a post, before IDF. Korean, Japanese and Chinese count by pairs of letters, which needs no
 * dictionary and sees through Korean particles. `vocabulary` gives each word its id.
 */
function countWords({ title, body }: PostText, vocabulary: Map<string | number, number>): Vector {
  const counts = new Map<number, number>();
  const add = (word: string | number, weight: number): void => {
    const id = vocabulary.get(word) ?? vocabulary.size;
    if (id === vocabulary.size) vocabulary.set(word, id);
    counts.set(id, (counts.get(id) ?? 0) + weight);
  };
  const addAll = (text: string, weight: number): void => {
    for (const word of text.replace(CJK_RUN, ' ').match(WORD) ?? []) add(word, weight);
    for (const run of text.match(CJK_RUN) ?? []) {
      // A pair as one number saves making millions of strings.
      for (let at = 1; at < run.length; at++) add((run.charCodeAt(at - 1) << 16) | run.charCodeAt(at), weight);
    }
  };
  addAll(title, TITLE_WEIGHT);
  addAll(body, 1);
  return { ids: [...counts.keys()], weights: [...counts.values()].map((count) => 1 + Math.log(count)) };
}

/** Returns a look-up of how similar each post is to one, from 0 to 1. To itself it is 0. The texts are `searchable`. */
export function indexPosts(posts: PostText[]): (index: number) => Float64Array {
  const vocabulary = new Map<string | number, number>();
  const vectors = posts.map((post) => countWords(post, vocabulary));
  const postsByWord = Array.from(vocabulary, (): Vector => ({ ids: [], weights: [] }));
  const postsWith = (word: number): Vector => postsByWord[word] as Vector;
  for (const [index, { ids }] of vectors.entries()) for (const word of ids) postsWith(word).ids.push(index);
  for (const vector of vectors) {
    const weights = vector.ids.map(
      (word, at) => (vector.weights[at] as number) * Math.log((posts.length + 1) / postsWith(word).ids.length),
    );
    const length = Math.sqrt(weights.reduce((sum, weight) => sum + weight * weight, 0));
    vector.weights = weights.map((weight) => weight / length);
    for (const [at, word] of vector.ids.entries()) postsWith(word).weights.push(vector.weights[at] as number);
  }
  return (own) => {
    const sums = new Float64Array(posts.length);
    const vector = vectors[own] ?? { ids: [], weights: [] };
    for (const [place, word] of vector.ids.entries()) addScaled(sums, postsWith(word), vector.weights[place] as number);
    sums[own] = 0;
    return sums;
  };
}

function addScaled(sums: Float64Array, { ids, weights }: Vector, factor: number): void {
  for (let at = 0; at < ids.length; at++) {
    const id = ids[at] as number;
    sums[id] = (sums[id] as number) + factor * (weights[at] as number);
  }
}
