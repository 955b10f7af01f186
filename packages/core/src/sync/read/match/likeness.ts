import { bodyHash } from '@blog/shared/hash';
import type { Identity } from '../../../project/identity.ts';
import { type CachedPost, hasText, type SitePost } from '../site/post-cache.ts';
import { asMarkup } from '../stamp/canonical-markup.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';

/** Two versions of one text overlap by more than this, and two texts on one subject by less. */
const ALIKE = 0.3;
/** Two posts from one template may be alike. Under another title, only this much shows one text, if it has some length. */
const SAME_TEXT = { overlap: 0.6, pairs: 6 };

/** Whether the stamp was written from a body with the same words as the identity's file has. */
export function sameBody(identity: Identity | undefined, stamp: Stamp | undefined): boolean {
  return !!stamp?.body && stamp.body === bodyHash(identity?.document?.body ?? '');
}

/** Whether the stamp was written from a file with the same title as the identity's file has. */
export function sameTitle(identity: Identity, stamp: Stamp | undefined): boolean {
  return !!identity.document && stamp?.fields[fieldCode('title')]?.file === titleHash(identity);
}

export function titleHash({ document }: Identity): string {
  return postValueHash({ title: asMarkup(document?.fields.title ?? '') }, ['title']);
}

/** The words of Markdown or of a post's content. A script without spaces counts by pairs of letters. */
export function wordsOf(text: string): string[] {
  const visible = text.replace(/<[^<>]*>|&#?\w+;|\]\([^()\s]*\)/g, ' ').toLowerCase();
  return visible.match(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}]{1,2}|[\p{L}\p{N}\p{M}]+/gu) ?? [];
}

function pairsOf(text: string): Set<string> {
  return new Set([...wordsOf(text), ''].map((word, at, words) => `${words[at - 1] ?? ''} ${word}`));
}

/** From 0 to 1: the share of their pairs of words that two texts have in common. */
function textOverlap(first: string, second: string): number {
  const [a, b] = [pairsOf(first), pairsOf(second)];
  return (2 * countShared(a, b)) / (a.size + b.size);
}

/** Whether one text may be the other after an edit, also one that added or cut most of it. */
export function areAlike(first: string, second: string): boolean {
  const [a, b] = [pairsOf(first), pairsOf(second)];
  return countShared(a, b) >= ALIKE * Math.min(a.size, b.size);
}

function countShared(a: Set<string>, b: Set<string>): number {
  return [...a].filter((pair) => b.has(pair)).length;
}

/** The hash of a file's body, if that is long enough to tell its post. */
export function tellingBodyHash({ document }: Identity): string | undefined {
  return document && pairsOf(document.body).size >= SAME_TEXT.pairs ? bodyHash(document.body) : undefined;
}

function bodyOverlap(identity: Identity, found: CachedPost): number {
  if (sameBody(identity, found.stamp)) return 1;
  return hasText(found) ? textOverlap(identity.document?.body ?? '', found.post.content) : 0;
}

/** A look-up of those posts that seem to be a version of a file, the closest first. */
export function findSameText(posts: SitePost[]): (identity: Identity) => SitePost[] {
  if (posts.length === 0) return () => [];
  const sized = posts.map((found) => ({ found, pairs: [...pairsOf(found.post.content)] }));
  const holders = new Map<string, number[]>();
  for (const [at, { pairs }] of sized.entries())
    for (const pair of pairs) holders.get(pair)?.push(at) ?? holders.set(pair, [at]);
  return (identity) => {
    const pairs = pairsOf(identity.document?.body ?? '');
    const shared = sized.map(() => 0);
    for (const pair of pairs) for (const at of holders.get(pair) ?? []) shared[at] = (shared[at] ?? 0) + 1;
    const [body, title] = [bodyHash(identity.document?.body ?? ''), hasOwnTitle(identity) && titleHash(identity)];
    const fitting = sized.flatMap(({ found, pairs: { length } }, at) => {
      const overlap = body && found.stamp?.body === body ? 1 : (2 * (shared[at] ?? 0)) / (pairs.size + length);
      const hasTitle = found.stamp?.fields[fieldCode('title')]?.file === title;
      const fits = hasTitle ? overlap >= ALIKE : overlap >= SAME_TEXT.overlap && pairs.size >= SAME_TEXT.pairs;
      return fits ? { found, overlap } : [];
    });
    return fitting.sort((a, b) => b.overlap - a.overlap).map(({ found }) => found);
  };
}

/** Whether the author wrote the slug, or an address that ends in it. */
export function hasOwnSlug({ document }: Identity): boolean {
  return document?.lines.slug !== undefined;
}

/** Whether the author wrote the title. One that is only the file's name says nothing of its text. */
export function hasOwnTitle({ document }: Identity): boolean {
  return !!document && !document.isTitledByName;
}

/** Above 0 if anything but their names says that a post was published from a file. Higher is surer. */
export function evidenceFor(identity: Identity, found: CachedPost): number {
  const overlap = bodyOverlap(identity, found);
  return (overlap >= ALIKE ? overlap : 0) + (hasOwnTitle(identity) && sameTitle(identity, found.stamp) ? ALIKE : 0);
}
