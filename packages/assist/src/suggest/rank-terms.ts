// Ranks a taxonomy's terms for a post, without a model. Pure.

import type { PostText } from './similar-posts.ts';

export interface Candidate {
  /** The name, folded. Terms are compared by it. */
  key: string;
  /** As the project or the site spells it. */
  name: string;
}

export interface RankedTerm extends Candidate {
  score: number;
}

const VOTERS = 10;
/** Votes count as a share of the total plus this, so that posts which are hardly similar decide nothing. */
const DOUBT = 0.01;
const IN_TITLE = 0.5;
const IN_BODY = 0.25;
/** The body's bonus is whole at this many mentions. */
const MAX_MENTIONS = 3;
const GOOD_SCORE = 0.3;

/** `Guides/Docker` is the term `Docker`. */
export function leafOf({ key }: Candidate): string {
  return key.slice(key.lastIndexOf('/') + 1);
}

/**
 * The most similar posts that have terms vote for theirs. A term also gains where the post names it. `similarities` and
 * `terms` have an item for each post.
 */
export function rankTerms(
  post: PostText,
  similarities: Float64Array,
  terms: Candidate[][],
  candidates: Candidate[],
): RankedTerm[] {
  const weights = similarities.map((similarity, index) => (terms[index]?.length ? similarity ** 2 : 0));
  const least = weights.toSorted().at(-VOTERS) || Number.MIN_VALUE;
  const votes = new Map<string, number>();
  let total = DOUBT;
  weights.forEach((weight, index) => {
    if (weight < least) return;
    total += weight;
    for (const { key } of terms[index] ?? []) votes.set(key, (votes.get(key) ?? 0) + weight);
  });
  return candidates
    .map((candidate) => {
      const { key, name } = candidate;
      const leaf = leafOf(candidate);
      const mentions = (text: string): number =>
        countMentions(text, leaf) || (leaf.includes('-') ? countMentions(text, leaf.replaceAll('-', ' ')) : 0);
      const bonus = (mentions(post.title) > 0 ? IN_TITLE : 0) + (IN_BODY * mentions(post.body)) / MAX_MENTIONS;
      return { key, name, score: (votes.get(key) ?? 0) / total + bonus };
    })
    .sort((a, b) => b.score - a.score);
}

/** The terms that are worth suggesting. There may be none. */
export function goodTerms(ranked: RankedTerm[], most: number): string[] {
  const least = Math.max(GOOD_SCORE, (ranked[0]?.score ?? 0) / 2);
  return ranked
    .filter(({ score }) => score >= least)
    .slice(0, most)
    .map(({ name }) => name);
}

const LATIN = /[a-z\d\u00c0-\u052f]/;

/** `go` is not in `google`, but `도커` is in `도커를`. */
function countMentions(text: string, name: string): number {
  if (name.length < 2) return 0;
  const joins = (a = '', b = ''): boolean => LATIN.test(a) && LATIN.test(b);
  let count = 0;
  for (let at = text.indexOf(name); at !== -1 && count < MAX_MENTIONS; at = text.indexOf(name, at + name.length)) {
    if (!joins(text[at - 1], name[0]) && !joins(name.at(-1), text[at + name.length])) count++;
  }
  return count;
}
