import type { Catalog } from '../source/catalog.ts';
import { siteSlug } from '../source/slug.ts';
import type { Client } from '../wordpress/client.ts';
import type { PostHead, Site } from '../wordpress/contract.ts';
import { readHeadsBySlug } from '../wordpress/posts.ts';
import { groupBy } from './group-by.ts';
import { decodeSlug } from './held.ts';
import { formerIdentities, type Identity, projectIdentities } from './identity.ts';
import { languageKeys, siteKey } from './language-match.ts';
import { isOurs, isPulledFrom, type MatchRules, matchPosts, type Seeker } from './match.ts';
import { decodePulled } from './pulled.ts';
import type { Survey } from './survey.ts';

/** A post that the run has to know about: one of its files', or a parent or link target of one. */
export interface Entry extends Seeker {
  parent?: Entry;
  looked?: boolean;
  /** A post with this slug or key exists, but the user may not edit it. Its head, where it is public. */
  foreign?: PostHead | true;
  /** Set while the run is about to create the post or, in a dry run, to change its address. */
  upcoming?: { live: boolean };
  /** In a dry run: the post, or one above it, would get another slug or parent. */
  renaming?: boolean;
}

export interface DirectoryOptions extends Omit<MatchRules, 'fileOf'> {
  catalog: Catalog;
  /** By type name. */
  surveys: Map<string, Survey>;
  /** Whether a file of the project is for this site. */
  takes: (identity: Identity) => boolean;
}

/** Knows which post on the site each identity has. */
export class Directory {
  readonly #entries = new Map<string, Entry>();
  readonly #options: DirectoryOptions;
  #files: Map<string, Identity[]> | undefined;

  constructor(options: DirectoryOptions) {
    this.#options = options;
  }

  get entries(): Entry[] {
    return [...this.#entries.values()];
  }

  entryOf(identity: Identity): Entry {
    const key = this.#keyOf(identity);
    const known = this.#entries.get(key);
    // A parent that only its slug named may have been entered before its file.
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

  /** The project's files that ask for a key. The first call reads them all. */
  filesOf(key: string): Identity[] {
    const { catalog, takes } = this.#options;
    this.#files ??= groupBy(projectIdentities(catalog).filter(takes), (identity) => this.#keyOf(identity));
    return this.#files.get(key) ?? [];
  }

  /** Finds the post of every entry that has not been looked for. */
  async lookUp(client: Client, site: Site): Promise<void> {
    const fresh = this.entries.filter((entry) => !entry.looked);
    const look = async ([type, entries]: [string, Entry[]]): Promise<void> => {
      const survey = this.#options.surveys.get(type);
      if (survey) await this.#lookUpType(client, site, survey, entries);
      for (const entry of entries) entry.looked = true;
    };
    await Promise.all([...groupBy(fresh, (entry) => entry.identity.type)].map(look));
  }

  async #lookUpType(client: Client, site: Site, survey: Survey, entries: Entry[]): Promise<void> {
    const { project } = this.#options;
    await survey.readSlugs(client, slugsOf(entries.map((entry) => entry.identity)));

    // A post's slug may be anything by now, so whatever the slugs did not turn up is searched for by its key.
    const live = [...survey.posts.values()].filter(({ post }) => post.status !== 'trash');
    const seen = new Set(live.map(({ stamp }) => (isOurs(stamp, project) ? stamp.key : undefined)));
    const hasPulledPost = (entry: Entry): boolean => {
      const found = survey.posts.get(entry.pulled?.id ?? 0);
      return !!found && entry.pulled?.stamp.key === entry.key && isPulledFrom(entry, found);
    };
    const unseen = entries.filter((entry) => !seen.has(entry.key) && !hasPulledPost(entry));
    const seesAll =
      !survey.barred && ['edit_others_posts', 'edit_published_posts'].every((right) => site.user.capabilities[right]);
    const slugs = unseen.map((entry) => siteSlug(entry.identity.slug));
    const [heads] = await Promise.all([
      seesAll || slugs.length === 0 ? [] : readHeadsBySlug(client, survey.type, slugs, 'public'),
      survey.readKeys(
        client,
        unseen.flatMap((entry) => [
          ...[entry, ...entry.former].map(({ key }) => key),
          ...(this.#options.multilingual ? [entry.plainKey, ...entry.otherKeys] : []),
        ]),
      ),
      survey.readIds(
        client,
        unseen.flatMap((entry) => entry.pulled?.id ?? []),
      ),
    ]);

    const seekers = this.entries.filter(
      (entry) => entry.identity.type === survey.type.name && (entry.found || !entry.looked),
    );
    matchPosts(seekers, [...survey.posts.values()], {
      ...this.#options,
      fileOf: (key: string) => this.filesOf(key)[0],
    });

    const others = groupBy(
      heads.filter(({ id }) => !survey.posts.has(id)),
      ({ slug }) => decodeSlug(slug),
    );
    for (const entry of unseen.filter(({ found }) => !found)) {
      const head = others
        .get(siteSlug(entry.identity.slug))
        ?.find(({ parent }) => (parent ?? 0) === (entry.parent?.found?.post.id ?? 0));
      entry.foreign = head ?? ((!seesAll && survey.hiddenKeys.has(entry.key)) || undefined);
    }
  }

  #keyOf(identity: Identity): string {
    return siteKey(identity, this.#options);
  }
}

/** Every slug under which the identities' posts may stand. */
export function slugsOf(identities: Identity[]): string[] {
  return identities
    .flatMap((identity) => [identity, ...formerIdentities(identity)])
    .map(({ slug }) => siteSlug(slug))
    .filter(Boolean);
}
