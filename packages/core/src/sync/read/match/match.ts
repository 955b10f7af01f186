import { bodyHash } from '@blog/shared/hash';
import { siteSlug } from '../../../source/slug.ts';
import type { CachedPost } from '../site/post-cache.ts';
import { depthOf, isOurs, type Match, type MatchCandidate, type MatchOptions } from './candidate.ts';
import { isKeyOfSamePlace, sameLanguage, underEarlierKey } from './language-match.ts';
import { sameBody, sameTitle } from './likeness.ts';
import { byPlaceInTree } from './moved-pages.ts';
import { PostPool } from './post-pool.ts';

/** One kind of evidence that a post belongs to a candidate. */
type MatchRule = (candidate: MatchCandidate, pool: PostPool) => Match | undefined;

/** The surest evidence comes first. Each rule is tried on all candidates before the next rule. */
const RULES: MatchRule[] = [
  byFormerKeyAndBody,
  byPulledKey,
  byKey,
  byPulledKeyWithoutLanguage,
  byKeyInEarlierLanguage,
  byFormerKey,
  byKeyBeforeLaterRename,
  byPlaceInTree,
  bySlug,
  byKeyInTrash,
  byKeyInEarlierLanguageInTrash,
  bySlugUnderAnotherParent,
  byBody,
];

/** Finds posts for the candidates of one type that have none yet. No post goes to two candidates. */
export function matchPosts(
  candidates: MatchCandidate[],
  posts: CachedPost[],
  options: MatchOptions,
): Map<MatchCandidate, Match> {
  const pool = new PostPool(candidates, posts, options);
  const parentsFirst = candidates.toSorted((a, b) => depthOf(a) - depthOf(b));
  for (const rule of RULES) {
    for (const candidate of parentsFirst) {
      const match = pool.postOf(candidate) ? undefined : rule(candidate, pool);
      if (match) pool.claim(candidate, match);
    }
  }
  return pool.matches;
}

/** A renamed file keeps its post even when another file has taken over the old slug. The bodies tell the two apart. */
function byFormerKeyAndBody({ key, former, identity }: MatchCandidate, pool: PostPool): Match | undefined {
  if (pool.hasKey(key)) return undefined;
  const followsBody = ({ stamp }: CachedPost): boolean =>
    sameBody(identity, stamp) && !sameBody(pool.options.fileOf(stamp?.key ?? ''), stamp);
  return matchOf(former.flatMap((each) => pool.withKey(each.key)).find(followsBody));
}

/** This comes before `byKey`, because an old stamp may have the same key on a post whose slug has changed since. */
function byPulledKey(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  return candidate.pulled?.stamp.key === candidate.key ? matchOf(pool.pulledBy(candidate)) : undefined;
}

/** Of several posts with the key, the one with the right slug wins, and else the oldest. */
function byKey(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  const posts = pool.withKey(candidate.key);
  const found = pool.inPlaceOf(candidate, candidate.identity.slug).find((each) => posts.includes(each)) ?? posts[0];
  return found && { found, twins: posts.filter((each) => each !== found) };
}

/** The file was pulled before the site had languages. */
function byPulledKeyWithoutLanguage(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  return candidate.pulled?.stamp.key === candidate.plainKey ? matchOf(pool.pulledBy(candidate)) : undefined;
}

function byKeyInEarlierLanguage(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  return matchOf(underEarlierKey(candidate, (key) => pool.withKey(key), pool.options));
}

function byFormerKey(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  return matchOf(unusedFormerSlugs(candidate, pool).flatMap(({ key }) => pool.withKey(key))[0]);
}

/** An old checkout has the file under the slug from before a later commit renamed it. It must not create the post again. */
function byKeyBeforeLaterRename({ key, identity }: MatchCandidate, pool: PostPool): Match | undefined {
  const isLater = ({ stamp }: CachedPost): boolean =>
    !!stamp && pool.options.checkout?.hasSeen(stamp, identity.document?.path) === false;
  return matchOf(pool.withFormerKey(key).find(isLater));
}

function bySlug(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  const { identity, key } = candidate;
  const { project, fileOf } = pool.options;
  const [found] = [identity, ...unusedFormerSlugs(candidate, pool)].flatMap(({ slug }) =>
    pool.inPlaceOf(candidate, slug),
  );
  if (!found) return undefined;
  const { stamp } = found;
  // The file now spells its slug in another way, and WordPress stores both spellings alike.
  if (isOurs(stamp, project) && sameBody(identity, stamp) && !fileOf(stamp.key)) return { found };
  // Slugs that WordPress shortens alike (`c++`, `c#`, long Korean ones) are still two posts.
  if (stamp && stamp.key !== key && siteSlug(identity.slug) !== identity.slug) return undefined;
  return { found, matchedBySlugOnly: true };
}

function byKeyInTrash(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  return matchOf([candidate, ...unusedFormerSlugs(candidate, pool)].flatMap(({ key }) => pool.trashedWithKey(key))[0]);
}

function byKeyInEarlierLanguageInTrash(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  return matchOf(underEarlierKey(candidate, (key) => pool.trashedWithKey(key), pool.options));
}

/** A page whose file changed its `parent`, or a parent that is named by a bare slug but is nested itself. */
function bySlugUnderAnotherParent(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  const { identity, parent } = candidate;
  const { options } = pool;
  const fits = (found: CachedPost): boolean => {
    const { stamp } = found;
    if (!identity.document) return !parent && sameLanguage(candidate, found, options);
    if (identity.document.tree) return false;
    if (!isOurs(stamp, options.project) || options.fileOf(stamp.key) || isKeyOfSamePlace(candidate, stamp.key))
      return false;
    return sameBody(identity, stamp) || sameTitle(identity, stamp);
  };
  return matchOf(only(pool.withSlug(identity.slug).filter(fits)));
}

/** A file was renamed without `renamedFrom`: exactly one new file and one post without a file have this body. */
function byBody(candidate: MatchCandidate, pool: PostPool): Match | undefined {
  const { coversProject, project, fileOf } = pool.options;
  const hash = coversProject && project ? bodyHash(candidate.identity.document?.body ?? '') : '';
  if (!hash) return undefined;
  const { pulled } = candidate;
  // If another file still has the key that was pulled, this file is a copy of that one.
  const source = pulled?.stamp.body === hash && !fileOf(pulled.stamp.key) ? pool.pulledBy(candidate) : undefined;
  const orphans = pool.orphansWithBody(hash);
  const found = orphans.length > 0 ? only(orphans) : source;
  return found && only(pool.unmatchedWithBody(hash)) ? { found } : undefined;
}

/** The slugs in `renamedFrom`, without those that another file has now. */
function unusedFormerSlugs({ former }: MatchCandidate, { options }: PostPool): MatchCandidate['former'] {
  return former.filter(({ key }) => !options.fileOf(key));
}

function matchOf(found: CachedPost | undefined): Match | undefined {
  return found && { found };
}

function only<Item>(items: Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}
