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

export interface Voter {
  similarity: number;
  keys: string[];
}

const VOTERS = 10;
/** Votes count as a share of the total plus this, so that posts which are hardly similar decide nothing. */
const DOUBT = 0.01;
const IN_TITLE = 0.5;
const IN_BODY = 0.25;
const GOOD_SCORE = 0.3;

/** The most similar posts that have terms vote for theirs. A term also gains where the post names it. */
export function rankTerms(post: PostText, neighbours: Voter[], candidates: Candidate[]): RankedTerm[] {
  const voters = neighbours.filter(({ keys }) => keys.length > 0).slice(0, VOTERS);
  const total = voters.reduce((sum, { similarity }) => sum + similarity ** 2, DOUBT);
  const votes = new Map<string, number>();
  for (const { similarity, keys } of voters)
    for (const key of keys) votes.set(key, (votes.get(key) ?? 0) + similarity ** 2 / total);
  return candidates
    .map((candidate) => {
      const name = candidate.key.replace(/.*\//, '');
      const mentions = (text: string): number =>
        Math.max(countMentions(text, name), name.includes('-') ? countMentions(text, name.replaceAll('-', ' ')) : 0);
      const bonus = (mentions(post.title) > 0 ? IN_TITLE : 0) + (IN_BODY * mentions(post.body)) / MAX_MENTIONS;
      return { ...candidate, score: (votes.get(candidate.key) ?? 0) + bonus };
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

const MAX_MENTIONS = 3;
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
