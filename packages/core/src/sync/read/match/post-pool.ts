import { groupBy } from '@blog/shared/group-by';
import { bodyHash } from '@blog/shared/hash';
import { siteSlug } from '../../../source/slug.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import type { CachedPost } from '../site/post-cache.ts';
import { findCopies } from './admin-copies.ts';
import { isOurs, isPulledFrom, type Match, type MatchCandidate, type MatchOptions } from './candidate.ts';
import { sameLanguage } from './language-match.ts';

type Index<Key> = Map<Key | undefined, CachedPost[]>;

/** The posts of one type during matching. A look-up returns only posts that no candidate has claimed. */
export class PostPool {
  readonly options: MatchOptions;
  readonly matches: Map<MatchCandidate, Match> = new Map();
  readonly candidates: MatchCandidate[];
  readonly #claimed: Set<number | undefined>;
  readonly #byKey: Index<string>;
  readonly #trashedByKey: Index<string>;
  readonly #renamed: CachedPost[];
  readonly #bySlug: Index<string>;
  readonly #byId: Index<number>;
  readonly #byBody: Index<string>;
  #unmatchedByBody: Map<string, MatchCandidate[]> | undefined;

  constructor(candidates: MatchCandidate[], posts: CachedPost[], options: MatchOptions) {
    this.options = options;
    this.candidates = candidates;
    this.#claimed = new Set(candidates.map(({ found }) => found?.post.id));
    const ordered = posts.toSorted((a, b) => a.post.id - b.post.id);
    const live = ordered.filter(({ post }) => post.status !== 'trash');
    const ownKey = ({ stamp }: CachedPost): string | undefined =>
      isOurs(stamp, options.project) ? stamp.key : undefined;
    const originalOf = findCopies(ordered);
    // A copy made in wp-admin does not take the place of an original that is in the trash.
    this.#byKey = groupBy(
      live.filter((found) => originalOf.get(found)?.post.status !== 'trash'),
      ownKey,
    );
    this.#trashedByKey = groupBy(ordered.filter(({ post }) => post.status === 'trash').reverse(), ownKey);
    this.#renamed = ordered.filter((found) => ownKey(found) && found.stamp?.formerKeys && !originalOf.has(found));
    this.#bySlug = groupBy(live, ({ post }) => decodeSlug(post.slug));
    this.#byId = groupBy(ordered, ({ post }) => post.id);
    this.#byBody = groupBy(
      live.filter((found) => found.stamp?.project === options.project && !found.stamp.newer && !originalOf.has(found)),
      ({ stamp }) => stamp?.body,
    );
  }

  claim(candidate: MatchCandidate, match: Match): void {
    this.matches.set(candidate, match);
    this.#claimed.add(match.found.post.id);
  }

  postOf(candidate: MatchCandidate): CachedPost | undefined {
    return candidate.found ?? this.matches.get(candidate)?.found;
  }

  /** Whether any post outside the trash has this key, claimed or not. */
  hasKey(key: string): boolean {
    return this.#byKey.has(key);
  }

  withKey(key: string): CachedPost[] {
    return this.#unclaimed(this.#byKey.get(key));
  }

  /** Newest first. */
  trashedWithKey(key: string): CachedPost[] {
    return this.#unclaimed(this.#trashedByKey.get(key));
  }

  /** The posts that had this key before they were renamed. */
  withFormerKey(key: string): CachedPost[] {
    return this.#unclaimed(this.#renamed.filter(({ stamp }) => stamp?.formerKeys?.includes(key)));
  }

  withId(id: number | undefined): CachedPost | undefined {
    return this.#unclaimed(this.#byId.get(id)).find(({ post }) => post.status !== 'trash');
  }

  withSlug(slug: string): CachedPost[] {
    return this.#unclaimed(this.#bySlug.get(siteSlug(slug)));
  }

  /** The posts with this slug that also have the candidate's parent and language. */
  inPlaceOf(candidate: MatchCandidate, slug: string): CachedPost[] {
    const parentId = candidate.parent ? this.postOf(candidate.parent)?.post.id : 0;
    return this.withSlug(slug).filter(
      (found) =>
        (found.post.parent === undefined || found.post.parent === parentId) &&
        sameLanguage(candidate, found, this.options),
    );
  }

  /** The post that the candidate's `pulled` key names. */
  pulledBy(candidate: MatchCandidate): CachedPost | undefined {
    return this.#unclaimed(this.#byId.get(candidate.pulled?.id)).find((found) => isPulledFrom(candidate, found));
  }

  /** The project's posts that were published from a body with this hash, and whose file is gone. */
  orphansWithBody(hash: string): CachedPost[] {
    return this.#unclaimed(this.#byBody.get(hash)).filter(({ stamp }) => !this.options.fileOf(stamp?.key ?? ''));
  }

  /** The candidates with this body hash that had no post when this was first called. */
  unmatchedWithBody(hash: string): MatchCandidate[] {
    this.#unmatchedByBody ??= groupBy(
      this.candidates.filter((candidate) => !this.postOf(candidate)),
      ({ identity }) => bodyHash(identity.document?.body ?? ''),
    );
    return this.#unmatchedByBody.get(hash) ?? [];
  }

  #unclaimed(posts: CachedPost[] = []): CachedPost[] {
    return posts.filter(({ post }) => !this.#claimed.has(post.id));
  }
}
