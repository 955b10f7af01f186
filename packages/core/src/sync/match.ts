import { siteSlug } from '../source/slug.ts';
import type { Post } from '../wordpress/contract.ts';
import { asMarkup } from './canonical-markup.ts';
import { findCopies } from './copies.ts';
import { groupBy } from './group-by.ts';
import { bodyHash } from './hash.ts';
import { BLANK, decodeSlug, heldHash } from './held.ts';
import type { Identity } from './identity.ts';
import { isKin, type LanguageKeys, type LanguageRules, sameLanguage, underEarlierKey } from './language-match.ts';
import type { Pulled } from './pulled.ts';
import { fieldCode, type Stamp } from './stamp.ts';

export interface SitePost {
  post: Post;
  stamp?: Stamp;
}

/** An identity in search of its post. */
export interface Seeker extends LanguageKeys {
  identity: Identity;
  parent?: Seeker;
  /** From `renamedFrom`. */
  former: Array<{ key: string; slug: string }>;
  pulled?: Pulled;
  found?: SitePost;
  /** The post has the slug, but nothing shows that it came from this file. */
  stranger?: boolean;
  /** Further posts with the same key. */
  twins?: SitePost[];
}

export interface MatchRules extends LanguageRules {
  project: string;
  /** Whether the seekers are all of the project's files, so that a post without one has lost it. */
  whole: boolean;
  /** The file of the project that asks for this key. */
  fileOf: (key: string) => Identity | undefined;
}

export function isOurs(stamp: Stamp | undefined, project: string): stamp is Stamp {
  return !!stamp && (!stamp.project || !project || stamp.project === project);
}

/** Gives each seeker of one type its post, surest evidence first. No post goes to two seekers. */
export function matchPosts(seekers: Seeker[], posts: SitePost[], rules: MatchRules): void {
  const claimed = new Set(seekers.map((seeker) => seeker.found?.post.id));
  const ordered = posts.toSorted((a, b) => a.post.id - b.post.id);
  const live = ordered.filter(({ post }) => post.status !== 'trash');
  const ours = (found: SitePost): string | undefined =>
    isOurs(found.stamp, rules.project) ? found.stamp.key : undefined;
  const originals = findCopies(ordered);
  // A copy does not take the place of an original that is in the trash.
  const byKey = groupBy(
    live.filter((found) => originals.get(found)?.post.status !== 'trash'),
    ours,
  );
  const bySlug = groupBy(live, ({ post }) => decodeSlug(post.slug));
  const byId = groupBy(ordered, ({ post }) => post.id);
  const trashedByKey = groupBy(ordered.filter(({ post }) => post.status === 'trash').reverse(), ours);
  const free = (found: SitePost[] = []): SitePost[] => found.filter(({ post }) => !claimed.has(post.id));
  const inPlace = (seeker: Seeker, slug: string): SitePost[] =>
    free(bySlug.get(siteSlug(slug))).filter(
      (found) => sameParent(seeker, found.post) && sameLanguage(seeker, found, rules),
    );
  const pulledFrom = (seeker: Seeker): SitePost[] =>
    free(byId.get(seeker.pulled?.id ?? 0)).filter((found) => isPulledFrom(seeker, found));

  const parentsFirst = seekers.toSorted((a, b) => depthOf(a) - depthOf(b));
  const pass = (choose: (seeker: Seeker) => SitePost | undefined): void => {
    for (const seeker of parentsFirst) {
      seeker.found ??= choose(seeker);
      claimed.add(seeker.found?.post.id);
    }
  };

  // A post follows its text to the new slug, although another article has taken over the old one.
  const hasLeft = ({ stamp }: SitePost): boolean => !sameWords({ identity: rules.fileOf(stamp?.key ?? '') }, stamp);
  pass((seeker) => {
    const former = byKey.has(seeker.key) ? [] : seeker.former.flatMap(({ key }) => free(byKey.get(key)));
    return former.find((found) => sameWords(seeker, found.stamp) && hasLeft(found));
  });
  // Before the stamps: one of them may still carry this key, on a post that has had another slug since.
  pass((seeker) => (seeker.pulled?.stamp.key === seeker.key ? pulledFrom(seeker)[0] : undefined));
  pass((seeker) => {
    const copies = free(byKey.get(seeker.key));
    const original = inPlace(seeker, seeker.identity.slug).find((found) => copies.includes(found)) ?? copies[0];
    if (copies.length > 1) seeker.twins = copies.filter((found) => found !== original);
    return original;
  });
  pass((seeker) => (seeker.pulled?.stamp.key === seeker.plainKey ? pulledFrom(seeker)[0] : undefined));
  pass((seeker) => underEarlierKey(seeker, (key) => free(byKey.get(key)), rules));
  // Otherwise a former slug that a file still asks for is that file's.
  const formerOf = (seeker: Seeker): Seeker['former'] => seeker.former.filter(({ key }) => !rules.fileOf(key));
  pass((seeker) => formerOf(seeker).flatMap(({ key }) => free(byKey.get(key)))[0]);
  pass((seeker) => {
    const [holder] = [seeker.identity, ...formerOf(seeker)].flatMap(({ slug }) => inPlace(seeker, slug));
    if (!holder) return undefined;
    const respelled = !!ours(holder) && sameWords(seeker, holder.stamp) && !rules.fileOf(holder.stamp?.key ?? '');
    // Slugs that WordPress shortens alike (`c++`, `c#`, long Korean ones) are still two posts.
    const lossy = siteSlug(seeker.identity.slug) !== seeker.identity.slug;
    if (holder.stamp && !respelled && lossy && holder.stamp.key !== seeker.key) return undefined;
    seeker.stranger = !respelled;
    return holder;
  });
  pass((seeker) => [seeker, ...formerOf(seeker)].flatMap(({ key }) => free(trashedByKey.get(key)))[0]);
  pass((seeker) => underEarlierKey(seeker, (key) => free(trashedByKey.get(key)), rules));
  pass((seeker) =>
    only(free(bySlug.get(siteSlug(seeker.identity.slug))).filter((found) => mayLieElsewhere(seeker, found, rules))),
  );

  if (!rules.whole || !rules.project) return;
  const fileless = free(live)
    .filter(({ stamp }) => stamp?.project === rules.project && !stamp.newer && !rules.fileOf(stamp.key))
    .filter((found) => !originals.has(found));
  const lost = groupBy(fileless, ({ stamp }) => stamp?.body);
  const unmatched = seekers.filter((seeker) => !seeker.found && (lost.size > 0 || seeker.pulled));
  for (const [words, heirs] of groupBy(unmatched, (seeker) => bodyHash(seeker.identity.document?.body ?? ''))) {
    const heir = only(heirs);
    if (!words || !heir) continue;
    const copiedKey = heir.pulled?.stamp.body !== words || rules.fileOf(heir.pulled.stamp.key);
    heir.found = only(lost.get(words) ?? (copiedKey ? [] : pulledFrom(heir)));
  }
}

export function depthOf(seeker: Seeker): number {
  return seeker.parent ? depthOf(seeker.parent) + 1 : 0;
}

/** An ID alone proves nothing: the file may be going to another site than it came from. */
export function isPulledFrom({ pulled }: Seeker, { post }: SitePost): boolean {
  if (pulled?.id !== post.id) return false;
  return ['slug', 'title', 'content', 'date'].some((name) => {
    const held = heldHash(post, [name]);
    return held !== BLANK && held === pulled.stamp.fields[fieldCode(name)]?.site;
  });
}

function sameParent({ parent }: Seeker, post: Post): boolean {
  return post.parent === undefined || post.parent === (parent ? parent.found?.post.id : 0);
}

function sameWords({ identity }: { identity?: Identity }, stamp: Stamp | undefined): boolean {
  return !!stamp?.body && stamp.body === bodyHash(identity?.document?.body ?? '');
}

/** A parent named by a bare slug may be nested itself; a page whose file changed its `parent` has moved. */
function mayLieElsewhere(seeker: Seeker, { post, stamp }: SitePost, rules: MatchRules): boolean {
  const { document } = seeker.identity;
  if (!document) return !seeker.parent && sameLanguage(seeker, { post, stamp }, rules);
  if (!isOurs(stamp, rules.project) || rules.fileOf(stamp.key) || isKin(seeker, stamp.key)) return false;
  return (
    sameWords(seeker, stamp) ||
    stamp.fields[fieldCode('title')]?.file === heldHash({ title: asMarkup(document.fields.title) }, ['title'])
  );
}

function only<Item>(items: Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}
