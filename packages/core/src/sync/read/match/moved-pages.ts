// A page's key has the slugs of all its parents, so a folder that moves changes the keys of all that it holds. The
// posts are then found by what they still have in common with the files.

import type { Identity } from '../../../project/identity.ts';
import { siteSlug } from '../../../source/slug.ts';
import type { CachedPost } from '../site/post-cache.ts';
import { isOurs, type Match, type MatchCandidate, type MatchOptions } from './candidate.ts';
import { sameLanguage } from './language-match.ts';
import { evidenceFor, hasOwnTitle, sameBody, sameTitle } from './likeness.ts';
import type { PostPool } from './post-pool.ts';

/** How much speaks for each pair of a page and a post. */
type Scores = Map<MatchCandidate, Map<CachedPost, number>>;

const known = new WeakMap<PostPool, Scores>();

/** A page of a tree whose post is somewhere else: its folder has moved, or it was published flat. */
export function byPlaceInTree(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  const { identity, parent } = candidate;
  if (!identity.document?.tree) return undefined;
  const [inPlace] = pool.inPlaceOf(candidate, identity.slug);
  if (inPlace) {
    const parentMoves = !!parent && pool.postOf(parent)?.stamp?.key !== parent.key;
    const movesAlong = parentMoves && (!inPlace.stamp?.body || isSurelyOurs(inPlace, pool.options.project));
    const isSame = hasNoFile(inPlace, pool.options) && (movesAlong || likeness(identity, inPlace, pool.options) > 0);
    return isSame ? { found: inPlace } : undefined;
  }
  const scores = known.get(pool) ?? scorePairs(pool);
  known.set(pool, scores);
  const [best, second] = [...(scores.get(candidate) ?? [])]
    .filter(([found]) => pool.withId(found.post.id))
    .sort(([, a], [, b]) => b - a);
  if (!best || best[1] === second?.[1]) return undefined;
  const [found, score] = best;
  const hasRival = [...scores].some(
    ([other, theirs]) => other !== candidate && !pool.postOf(other) && (theirs.get(found) ?? 0) >= score,
  );
  return hasRival ? undefined : { found };
}

/** The slugs under which a page's post may be found, wherever it is. */
export function slugsAnywhere({ slug, document }: Identity): string[] {
  const flat = document?.tree?.flat?.().fields.slug;
  return [...new Set([slug, ...(flat ? [flat] : [])].map(siteSlug))];
}

/** Whether the project published this post from a file that is no longer where it was. */
export function hasNoFile({ stamp }: CachedPost, options: Pick<MatchOptions, 'project' | 'fileOf'>): boolean {
  return isOurs(stamp, options.project) && !stamp.newer && !options.fileOf(stamp.key);
}

/** Above 0 if a post is likely to be this page's. Any two manuals have an "Overview", so a stranger's needs the same text. */
export function likeness(identity: Identity, found: CachedPost, { project }: Pick<MatchOptions, 'project'>): number {
  if (!isSurelyOurs(found, project)) return Number(sameBody(identity, found.stamp));
  if (identity.document?.tree?.listsChildren) return Number(hasOwnTitle(identity) && sameTitle(identity, found.stamp));
  return evidenceFor(identity, found);
}

function isSurelyOurs({ stamp }: CachedPost, project: string): boolean {
  return !!project && stamp?.project === project;
}

/** A page that resembles a post speaks for that pair, and for the pair of their parents. */
function scorePairs(pool: PostPool): Scores {
  const scores: Scores = new Map();
  const isFree = (candidate: MatchCandidate, found: CachedPost): boolean =>
    !pool.postOf(candidate) && hasNoFile(found, pool.options) && sameLanguage(candidate, found, pool.options);
  const add = (candidate: MatchCandidate, found: CachedPost, score: number): void => {
    const own = scores.get(candidate) ?? new Map<CachedPost, number>();
    scores.set(candidate, own.set(found, (own.get(found) ?? 0) + score));
    const [above, itsParent] = [candidate.parent, pool.withId(found.post.parent)];
    if (!above?.identity.document?.tree || !itsParent || !isFree(above, itsParent)) return;
    // A text that is not the file's may be all that is left of another page.
    if (!itsParent.stamp?.body || likeness(above.identity, itsParent, pool.options) > 0) add(above, itsParent, score);
  };
  for (const candidate of pool.candidates.filter((each) => each.identity.document?.tree && !pool.postOf(each))) {
    const namesakes = slugsAnywhere(candidate.identity).flatMap((slug) => pool.withSlug(slug));
    for (const found of namesakes.filter((each) => isFree(candidate, each))) {
      const score = likeness(candidate.identity, found, pool.options);
      if (score > 0) add(candidate, found, score);
    }
  }
  return scores;
}
