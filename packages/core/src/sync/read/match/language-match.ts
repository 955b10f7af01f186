import { type Identity, keyOf } from '../../../project/identity.ts';
import { defaultLanguage, findLanguage } from '../../../wordpress/languages.ts';
import type { CachedPost } from '../site/post-cache.ts';
import type { LanguageKeys, MatchCandidate, MatchOptions, SiteLanguages } from './candidate.ts';
import { sameBody, sameTitle } from './likeness.ts';

/** Points for how much a post resembles a file. */
const SAME_TITLE = 1;
const SAME_BODY = 2;

/** An identity's key on one site. `en` and `en-US` give one key where they are one language of that site. */
export function siteKey(identity: Identity, { multilingual, languages = [] }: SiteLanguages): string {
  const language = findLanguage(languages, identity.language)?.slug ?? identity.language;
  return keyOf({ ...identity, language }, multilingual);
}

export function languageKeys(identity: Identity, site: SiteLanguages): LanguageKeys {
  const { languages = [] } = site;
  const language = findLanguage(languages, identity.language)?.slug;
  const key = siteKey(identity, site);
  const codes = new Set([identity.language, ...languages.map(({ slug }) => slug)]);
  const keys = [...codes].map((code) => keyOf({ ...identity, language: code }, true));
  return { key, language, plainKey: keyOf(identity, false), otherKeys: keys.filter((other) => other !== key) };
}

/** Whether the post's language allows a match by slug alone. */
export function sameLanguage(candidate: MatchCandidate, { post, stamp }: CachedPost, options: MatchOptions): boolean {
  if (!options.multilingual) return true;
  if (candidate.identity.document && stamp && isKeyOfSamePlace(candidate, stamp.key)) return false;
  return !post.lang || post.lang === languageOnSite(candidate, options);
}

/** Whether `key` stands for the same type and slugs, in another language or in none. */
export function isKeyOfSamePlace({ plainKey, otherKeys }: LanguageKeys, key: string): boolean {
  return key === plainKey || otherKeys.includes(key);
}

/**
 * The candidate's post under an earlier key: from before the site had languages, or before the file changed its
 * language. A translation has the same slug too, so the post must also resemble the file.
 */
export function underEarlierKey(
  candidate: MatchCandidate,
  postsWithKey: (key: string) => CachedPost[],
  options: MatchOptions,
): CachedPost | undefined {
  const { identity, key, plainKey, otherKeys } = candidate;
  const [plain] = plainKey === key ? [] : postsWithKey(plainKey);
  if (plain) {
    const translations = otherKeys.flatMap((other) => options.fileOf(other) ?? []);
    const lead = likeness(identity, plain) - Math.max(0, ...translations.map((other) => likeness(other, plain)));
    const isOnlyFile = !!identity.document && !!options.project && translations.length === 0;
    const postLanguage = plain.post.lang || defaultLanguage(options.languages ?? []);
    if (lead > 0 || (lead === 0 && (isOnlyFile || postLanguage === languageOnSite(candidate, options)))) return plain;
  }
  // Without a project, the other language's file may simply be outside the run.
  const enough = options.project ? SAME_TITLE : SAME_TITLE + SAME_BODY;
  return otherKeys.flatMap((other) => {
    const alike = postsWithKey(other).filter((found) => likeness(identity, found) >= enough);
    return alike.length > 0 && !options.fileOf(other) ? alike : [];
  })[0];
}

function likeness(identity: Identity, { stamp }: CachedPost): number {
  return (sameBody(identity, stamp) ? SAME_BODY : 0) + (sameTitle(identity, stamp) ? SAME_TITLE : 0);
}

/** A post in a language that the site lacks gets the site's default language. */
function languageOnSite({ language, identity }: MatchCandidate, { languages = [] }: MatchOptions): string {
  return language ?? defaultLanguage(languages) ?? identity.language;
}
