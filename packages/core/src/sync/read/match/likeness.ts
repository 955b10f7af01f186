import { bodyHash } from '@blog/shared/hash';
import type { Identity } from '../../../project/identity.ts';
import { type CachedPost, hasText } from '../site/post-cache.ts';
import { asMarkup } from '../stamp/canonical-markup.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';

/** Two versions of one text overlap by more than this, and two texts on one subject by less. */
const ALIKE = 0.3;

/** Whether the stamp was written from a body with the same words as the identity's file has. */
export function sameBody(identity: Identity | undefined, stamp: Stamp | undefined): boolean {
  return !!stamp?.body && stamp.body === bodyHash(identity?.document?.body ?? '');
}

/** Whether the stamp was written from a file with the same title as the identity's file has. */
export function sameTitle({ document }: Identity, stamp: Stamp | undefined): boolean {
  const hash = document && postValueHash({ title: asMarkup(document.fields.title) }, ['title']);
  return !!hash && stamp?.fields[fieldCode('title')]?.file === hash;
}

/** The words of Markdown or of a post's content. A script without spaces counts by pairs of letters. */
export function wordsOf(text: string): string[] {
  const visible = text.replace(/<[^<>]*>|&#?\w+;|\]\([^()\s]*\)/g, ' ').toLowerCase();
  return visible.match(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}]{1,2}|[\p{L}\p{N}\p{M}]+/gu) ?? [];
}

/** From 0 to 1: the share of their pairs of words that two texts have in common. */
export function textOverlap(first: string, second: string): number {
  const pairsOf = (text: string): Set<string> =>
    new Set([...wordsOf(text), ''].map((word, at, words) => `${words[at - 1] ?? ''} ${word}`));
  const [a, b] = [pairsOf(first), pairsOf(second)];
  return (2 * [...a].filter((pair) => b.has(pair)).length) / (a.size + b.size);
}

/** From 0 to 1: how much of a file's text is that of a post. */
export function bodyOverlap(identity: Identity, found: CachedPost): number {
  if (sameBody(identity, found.stamp)) return 1;
  return hasText(found) ? textOverlap(identity.document?.body ?? '', found.post.content) : 0;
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
