import { message } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { changedIdentity, type Identity, projectIdentities } from '../../../project/identity.ts';
import type { Catalog } from '../../../source/catalog.ts';
import type { Document } from '../../../source/document.ts';
import { siteSlug } from '../../../source/slug.ts';
import type { Client } from '../../../wordpress/client.ts';
import type { PostCache } from '../site/post-cache.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { decodePulled } from '../stamp/pulled-key.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';
import { isOurs, type SiteLanguages } from './candidate.ts';
import { siteKey } from './language-match.ts';
import { sameBody, sameTitle } from './likeness.ts';

// A slug that the author did not choose can change: with a release, or when a namesake is added or removed. The post
// must not move with it, so on each site a file goes by the slug that its post already has there.

export interface SiteIdentityOptions extends SiteLanguages {
  project: string;
  catalog: Catalog;
  postCaches: ReadonlyMap<string, PostCache>;
}

/** Gives the identity that a file has on one site. Most files have the same on every site. */
export type OnSite = (identity: Identity) => Identity;

/** Points for how much a post resembles a file. Namesakes often share a title, and seldom a date. */
const POINTS = { date: 4, body: 2, title: 1 };

/** The slugs to look up, besides those of the identities themselves. */
export function otherSlugsOf(identities: Identity[]): string[] {
  return identities.flatMap(otherSlugs).map(siteSlug);
}

/** The identity with its `optionalType` if the site has that type, and else as a post. */
export function withSiteType(identity: Identity, postCaches: ReadonlyMap<string, unknown>): Identity {
  const { document } = identity;
  if (!document?.optionalType) return identity;
  const type = postCaches.has(document.optionalType) ? document.optionalType : 'post';
  if (type === identity.type) return identity;
  const text = `the site has no type "${identity.type}", so the file is published as a post. To choose, change \`type\`.`;
  const warnings = type === 'post' ? [message('warning', 'unknown-type', text, document.lines.type)] : [];
  return changedIdentity(identity, { type }, warnings);
}

/** The caches must hold the posts with the slugs of `wanted`, and with their other slugs. */
export async function findSiteIdentities(
  client: Client | undefined,
  wanted: Identity[],
  options: SiteIdentityOptions,
): Promise<OnSite> {
  const keyAs = (identity: Identity, slug: string): string =>
    siteKey(changedIdentity(withSiteType(identity, options.postCaches), { slug }), options);
  const keysOf = (identity: Identity): string[] =>
    [identity.slug, ...otherSlugs(identity)].map((slug) => keyAs(identity, slug));

  // WordPress or an editor may have given the post yet another slug. Only its key finds it then.
  let stamps = stampsByKey(options);
  const doubtful = wanted.filter((identity) => {
    const { released, shared } = identity.document?.otherSlugs ?? {};
    return (released ?? shared) !== undefined && !keysOf(identity).some((key) => isSurely(identity, stamps.get(key)));
  });
  if (client && doubtful.length > 0) {
    const byCache = groupBy(doubtful, (identity) =>
      options.postCaches.get(withSiteType(identity, options.postCaches).type),
    );
    await Promise.all([...byCache].map(([cache, group]) => cache?.readKeys(client, group.flatMap(keysOf))));
    stamps = stampsByKey(options);
  }

  let claims: Map<string, { identity: Identity }[]> | undefined;
  /** Whether no other file has a better claim to the post. In a tie it goes to the file whose own slug it has. */
  const hasBestClaim = (identity: Identity, key: string, stamp: Stamp): boolean => {
    if (isSurely(identity, stamp)) return true;
    claims ??= groupBy(
      projectIdentities(options.catalog).flatMap((each) => keysOf(each).map((key) => ({ key, identity: each }))),
      (claim) => claim.key,
    );
    const strength = (each: Identity): number => resemblance(each, stamp) + (keyAs(each, each.slug) === key ? 0.5 : 0);
    const rivals = (claims.get(key) ?? []).filter((claim) => claim.identity.document?.path !== identity.document?.path);
    return rivals.every((rival) => strength(rival.identity) < strength(identity));
  };

  const slugOnSite = (identity: Identity): string => {
    const { otherSlugs: names, fields } = identity.document as Document;
    const choices = [identity.slug, ...otherSlugs(identity)].map((slug) => ({ slug, key: keyAs(identity, slug) }));
    const pulledKey = decodePulled(fields.pulled)?.stamp.key;
    const posts = choices.flatMap(({ slug, key }) => {
      const stamp = stamps.get(key);
      return stamp ? { slug, key, stamp, points: resemblance(identity, stamp) } : [];
    });
    if (posts.length === 0) return choices.find(({ key }) => key === pulledKey)?.slug ?? identity.slug;
    if (names?.shared === undefined && posts.every(({ slug }) => slug === identity.slug)) return identity.slug;
    const own = posts
      // An undated post may have had both its title and its text edited since.
      .filter(
        ({ slug, stamp, points }) =>
          points > 0 || slug === identity.slug || (slug === names?.released && !stamp.fields[fieldCode('date')]),
      )
      .sort((a, b) => b.points - a.points)
      .find(({ key, stamp }) => hasBestClaim(identity, key, stamp));
    const isFree = (slug: string): boolean => !stamps.has(keyAs(identity, slug));
    return own?.slug ?? [identity.slug, ...(names?.distinct ?? [])].find(isFree) ?? identity.slug;
  };

  const known = new Map<Identity, Identity>();
  const onSite: OnSite = (identity) => {
    if (!identity.parent && !identity.document?.optionalType && otherSlugs(identity).length === 0) return identity;
    let chosen = known.get(identity);
    if (!chosen) {
      const parent = identity.parent && onSite(identity.parent);
      const placed = parent === identity.parent ? identity : changedIdentity({ ...identity, parent }, {});
      const slug = otherSlugs(placed).length > 0 ? slugOnSite(placed) : placed.slug;
      const typed = withSiteType(placed, options.postCaches);
      chosen = slug === typed.slug ? typed : changedIdentity(typed, { slug });
      known.set(identity, chosen).set(chosen, chosen);
    }
    return chosen;
  };
  return onSite;
}

function otherSlugs({ document, slug }: Identity): string[] {
  const { released, shared, distinct = [] } = document?.otherSlugs ?? {};
  return [...new Set([released, shared, ...distinct])].filter((other): other is string => !!other && other !== slug);
}

/** A post outside the trash counts for more than one in it. */
function stampsByKey({ postCaches, project }: SiteIdentityOptions): Map<string, Stamp> {
  const stamps = new Map<string, Stamp>();
  for (const { post, stamp } of [...postCaches.values()].flatMap((cache) => [...cache.posts.values()])) {
    if (isOurs(stamp, project) && (post.status !== 'trash' || !stamps.has(stamp.key))) stamps.set(stamp.key, stamp);
  }
  return stamps;
}

function isSurely(identity: Identity, stamp: Stamp | undefined): boolean {
  return (
    sameBody(identity, stamp) &&
    sameTitle(identity, stamp) &&
    (!stamp?.fields[fieldCode('date')] || sameDate(identity, stamp))
  );
}

function resemblance(identity: Identity, stamp: Stamp): number {
  const points = (isSame: boolean, what: keyof typeof POINTS): number => (isSame ? POINTS[what] : 0);
  return (
    points(sameDate(identity, stamp), 'date') +
    points(sameBody(identity, stamp), 'body') +
    points(sameTitle(identity, stamp), 'title')
  );
}

function sameDate({ document }: Identity, stamp: Stamp): boolean {
  const date = document?.fields.date;
  if (!date) return false;
  const isZoned = /(?:Z|[+-]\d\d:\d\d)$/.test(date);
  const hash = isZoned
    ? postValueHash({ date_gmt: new Date(date).toISOString().slice(0, 19) }, ['date_gmt'])
    : postValueHash({ date }, ['date']);
  return stamp.fields[fieldCode('date')]?.file === hash;
}
