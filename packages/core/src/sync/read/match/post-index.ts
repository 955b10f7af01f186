import { groupBy } from '@blog/shared/group-by';
import { formerIdentities, type Identity, projectIdentities } from '../../../project/identity.ts';
import type { Catalog } from '../../../source/catalog.ts';
import { siteSlug } from '../../../source/slug.ts';
import type { Client } from '../../../wordpress/client.ts';
import { routeOf } from '../../../wordpress/lists.ts';
import { readHeadsBySlug } from '../../../wordpress/posts.ts';
import { readSiteLanguage } from '../../../wordpress/public-pages.ts';
import type { Post, PostHead, Site } from '../../../wordpress/resources.ts';
import { rightsOf } from '../../../wordpress/rights.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import { isErased } from '../../../wordpress/unlisted.ts';
import { type CachedPost, hasText, type PostCache } from '../site/post-cache.ts';
import { decodePulled } from '../stamp/pulled-key.ts';
import { isOurs, isPulledFrom, type Match, type MatchCandidate, type MatchOptions } from './candidate.ts';
import { languageKeys, sameLanguage, siteKey } from './language-match.ts';
import { hasOwnSlug } from './likeness.ts';
import { localSlugs } from './local-slugs.ts';
import { matchPosts } from './match.ts';

/** What is known of an address that a planned write will create or change. Only WordPress can tell the URL itself. */
export interface PendingAddress {
  /** Readers will be able to open the post. */
  readonly live: boolean;
  /** What WordPress says that the address of a draft will be. */
  readonly url?: string;
  /** The post's slug or parent changes, and with it the address of every page below it. */
  readonly moves?: boolean;
}

/** A post that the run must know: that of a file, of a file's parent, or of a link's target. Only its index changes it. */
export interface Entry extends MatchCandidate {
  readonly parent?: Entry;
  /** A post with this slug or key exists, but the user may not edit it. If it is public, this is its head. */
  readonly notEditable?: PostHead | true;
  readonly pending?: PendingAddress;
  /** For a new file: a post with much the same text that has lost its own file. */
  readonly lookalike?: CachedPost;
  /** It has a lookalike, and no `slug` says that a new post is meant. */
  readonly mayBeRenamed?: boolean;
}

export interface PostIndexOptions extends Omit<MatchOptions, 'fileOf'> {
  catalog: Catalog;
  /** By type name. */
  postCaches: ReadonlyMap<string, PostCache>;
  /** Whether a file of the project goes to this site. */
  takes: (identity: Identity) => boolean;
  /** Spends no request on a sample that shows whether the site hides posts. */
  skipsSample?: boolean;
}

/** Knows which post on the site each identity has. */
export class PostIndex {
  readonly #entries = new Map<string, Entry>();
  readonly #lookedUp = new Set<Entry>();
  readonly #options: PostIndexOptions;
  #files: Map<string, Identity[]> | undefined;

  constructor(options: PostIndexOptions) {
    this.#options = options;
  }

  get entries(): Entry[] {
    return [...this.#entries.values()];
  }

  /** Adds the identity if it is new. The next `lookUp` finds its post. */
  entryOf(identity: Identity): Entry {
    const key = this.#keyOf(identity);
    const known = this.#entries.get(key);
    // A parent may have been added by its slug alone, before its file was read.
    if (known && (known.identity.document || !identity.document)) return known;
    const entry = Object.assign(known ?? {}, {
      identity,
      ...languageKeys(identity, this.#options),
      parent: identity.parent && this.entryOf(identity.parent),
      former: formerIdentities(identity).map((former) => ({ key: this.#keyOf(former), slug: former.slug })),
      pulled: decodePulled(identity.document?.fields.pulled),
    });
    this.#entries.set(key, entry);
    return entry;
  }

  /** The project's files that have this key. The first call reads all files. */
  filesOf(key: string): Identity[] {
    const { catalog, takes } = this.#options;
    this.#files ??= groupBy(projectIdentities(catalog).filter(takes), (identity) => this.#keyOf(identity));
    return this.#files.get(key) ?? [];
  }

  /** Records that `post` is the entry's own post from now on, as after a write. */
  setPost(entry: Entry, post: Post): void {
    update(entry, { found: this.#cacheOf(entry)?.set(post), matchedBySlugOnly: false, pending: undefined });
  }

  /** Gives an entry a post that is known to be its own, so that `lookUp` does not search for it. */
  setKnownPost(entry: Entry, post: Post): void {
    this.setPost(entry, post);
    this.#lookedUp.add(entry);
  }

  /** Replaces the post that a run created for an entry by mistake. */
  setMatch(entry: Entry, match: Match | undefined, notEditable?: PostHead): void {
    const found = match && hasText(match.found) ? this.#cacheOf(entry)?.set(match.found.post) : undefined;
    const pending = found || notEditable || !entry.pending ? undefined : { live: entry.pending.live };
    update(entry, { found, matchedBySlugOnly: !!match?.matchedBySlugOnly, notEditable, pending });
  }

  /**
   * The post that an entry would have got, had `posts` been known. `takenSlug` is the entry's slug as the site spells
   * it, which depends on the site's language and plugins.
   */
  matchAmong(entry: Entry, posts: CachedPost[], takenSlug: string | undefined): Match | undefined {
    const candidate = { ...entry, found: undefined };
    const others = this.entries.filter(
      (each) => each !== entry && each.found && this.#cacheOf(each) === this.#cacheOf(entry),
    );
    const match = matchPosts([candidate, ...others], posts, this.#matchOptions()).get(candidate);
    if (match || takenSlug === siteSlug(entry.identity.slug)) return match;
    const found = [...posts, ...(this.#cacheOf(entry)?.posts.values() ?? [])].find(
      (each) =>
        decodeSlug(each.post.slug) === takenSlug &&
        (each.post.parent ?? 0) === (entry.parent?.found?.post.id ?? 0) &&
        sameLanguage(entry, each, this.#matchOptions()) &&
        !others.some((other) => other.found?.post.id === each.post.id),
    );
    return found && { found, matchedBySlugOnly: true };
  }

  setPending(entry: Entry, pending: PendingAddress | undefined): void {
    update(entry, { pending });
  }

  setLookalike(entry: Entry, lookalike: CachedPost | undefined): void {
    update(entry, { lookalike, mayBeRenamed: !!lookalike && !hasOwnSlug(entry.identity) });
  }

  dropText(entry: Entry): void {
    update(entry, { found: entry.found && this.#cacheOf(entry)?.dropText(entry.found) });
  }

  /** Reads the entries' posts again. An entry whose post was erased has none afterwards, and so gets a new one. */
  async reread(client: Client, entries: Entry[]): Promise<void> {
    const idOf = ({ found }: Entry): number => found?.post.id ?? 0;
    for (const [cache, group] of groupBy(entries, (entry) => this.#cacheOf(entry))) {
      await cache?.reread(client, group.map(idOf));
      for (const entry of group) {
        const found = cache?.posts.get(idOf(entry));
        const isEditableOrGone = !!found || !cache || (await isErased(client, routeOf(cache.type), idOf(entry)));
        update(entry, isEditableOrGone ? { found } : { found, notEditable: true });
      }
    }
  }

  /** Looks for a later stamp in the revisions of an entry's post. */
  async readRevisions(client: Client, entry: Entry): Promise<void> {
    const cache = this.#cacheOf(entry);
    if (!cache || !entry.found) return;
    await cache.readRevisions(client, entry.found);
    const found = cache.posts.get(entry.found.post.id);
    const isOwn = isOurs(found?.stamp, this.#options.project) && found.stamp.key === entry.key;
    update(entry, { found, matchedBySlugOnly: entry.matchedBySlugOnly && !isOwn });
  }

  /** Finds the post of every entry that was added since the last call. */
  async lookUp(client: Client, site: Site): Promise<void> {
    const fresh = this.entries.filter((entry) => !this.#lookedUp.has(entry));
    const lookUp = async ([cache, entries]: [PostCache | undefined, Entry[]]): Promise<void> => {
      if (cache) await this.#lookUpType(client, site, cache, entries);
      for (const entry of entries) this.#lookedUp.add(entry);
    };
    await Promise.all([...groupBy(fresh, (entry) => this.#cacheOf(entry))].map(lookUp));
  }

  async #lookUpType(client: Client, site: Site, cache: PostCache, entries: Entry[]): Promise<void> {
    await cache.readSlugs(client, slugsOf(entries.map((entry) => entry.identity)));

    // A post's slug may have been changed, so the posts that the slugs did not find are searched for by key.
    const missing = this.#notInCache(cache, entries);
    const has = (right: string): boolean => rightsOf(client).answer(right) ?? !!site.user.capabilities[right];
    const seesAll = !cache.forbidden && has('edit_others_posts') && has('edit_published_posts');
    const slugs = missing.map((entry) => siteSlug(entry.identity.slug));
    const keys = missing.flatMap((entry) => [
      ...[entry, ...entry.former].map(({ key }) => key),
      ...(this.#options.multilingual ? [entry.plainKey, ...entry.otherKeys] : []),
    ]);
    const pulledIds = missing.flatMap((entry) => entry.pulled?.id ?? []);
    const { skipsSample, coversProject, project } = this.#options;
    const [heads] = await Promise.all([
      seesAll || slugs.length === 0 ? [] : readHeadsBySlug(client, cache.type, slugs, 'public'),
      cache.readKeys(client, keys),
      coversProject && project && cache.readProject(client, project),
      cache.readLikelyIds(client, pulledIds, !skipsSample),
      skipsSample || pulledIds.length > 0 ? undefined : cache.readPublicPages(client, slugs),
    ]);

    const candidates = this.entries.filter(
      (entry) => this.#cacheOf(entry) === cache && (entry.found || !this.#lookedUp.has(entry)),
    );
    const options = this.#matchOptions();
    for (const [entry, match] of matchPosts(candidates, [...cache.posts.values()], options)) update(entry, match);

    for (const entry of missing) if (!entry.found) await this.#matchLocalSlug(client, cache, entry);

    const othersBySlug = groupBy(
      heads.filter(({ id }) => !cache.posts.has(id)),
      ({ slug }) => decodeSlug(slug),
    );
    for (const entry of missing.filter(({ found }) => !found)) {
      const head = othersBySlug
        .get(siteSlug(entry.identity.slug))
        ?.find(({ parent }) => (parent ?? 0) === (entry.parent?.found?.post.id ?? 0));
      update(entry, { notEditable: head ?? ((!seesAll && cache.isHidden(entry.key)) || undefined) });
    }
  }

  /** On a German site, `über-uns` is the post `ueber-uns`. The language is asked for only if there is such a post. */
  async #matchLocalSlug(client: Client, cache: PostCache, entry: Entry): Promise<void> {
    const parent = cache.type.hierarchical ? (entry.parent?.found?.post.id ?? 0) : undefined;
    for (const { language, slug } of localSlugs(entry.identity.slug)) {
      if (cache.withSlug(slug, parent) && language.test(await readSiteLanguage(client)))
        update(entry, this.matchAmong(entry, [], slug) ?? {});
    }
  }

  /** The entries for which the cache has neither a post with their key nor the post that they were pulled from. */
  #notInCache(cache: PostCache, entries: Entry[]): Entry[] {
    const live = [...cache.posts.values()].filter(({ post }) => post.status !== 'trash');
    const keys = new Set(live.map(({ stamp }) => (isOurs(stamp, this.#options.project) ? stamp.key : undefined)));
    const hasPulledPost = (entry: Entry): boolean => {
      const found = cache.posts.get(entry.pulled?.id ?? 0);
      return !!found && entry.pulled?.stamp.key === entry.key && isPulledFrom(entry, found);
    };
    return entries.filter((entry) => !keys.has(entry.key) && !hasPulledPost(entry));
  }

  #matchOptions(): MatchOptions {
    return { ...this.#options, fileOf: (key: string) => this.filesOf(key)[0] };
  }

  #cacheOf({ identity }: Entry): PostCache | undefined {
    return this.#options.postCaches.get(identity.type);
  }

  #keyOf(identity: Identity): string {
    return siteKey(identity, this.#options);
  }
}

function update(entry: MatchCandidate, changes: Partial<Entry>): void {
  Object.assign(entry, changes);
}

/** Every slug that the identities' posts may have on the site, former ones included. */
export function slugsOf(identities: Identity[]): string[] {
  return identities
    .flatMap((identity) => [identity, ...formerIdentities(identity)])
    .flatMap(({ slug }) => [siteSlug(slug), ...localSlugs(slug).map((local) => local.slug)])
    .filter(Boolean);
}
