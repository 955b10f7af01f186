import type { Language } from '../wordpress/plugins/polylang.ts';
import { asMarkup } from './canonical-markup.ts';
import { bodyHash } from './hash.ts';
import { heldHash } from './held.ts';
import { type Identity, keyOf } from './identity.ts';
import { defaultLanguage, findLanguage } from './languages.ts';
import type { MatchRules, Seeker, SitePost } from './match.ts';
import { fieldCode } from './stamp.ts';

const SAME_TITLE = 1;
const SAME_WORDS = 2;

export interface LanguageRules {
  multilingual: boolean;
  /** Absent offline, and for a site without languages. */
  languages?: Language[];
}

/** How a site's languages bear on an identity's key. */
export interface LanguageKeys {
  key: string;
  /** The site's slug for the language; absent where the site lacks it. */
  language?: string;
  /** The key on a site without languages, which a post from before Polylang carries. */
  plainKey: string;
  /** The keys of the same place in other languages. */
  otherKeys: string[];
}

/** `en` and `en-US` are one key where they are one language of the site. */
export function siteKey(identity: Identity, { multilingual, languages = [] }: LanguageRules): string {
  const language = findLanguage(languages, identity.language)?.slug ?? identity.language;
  return keyOf({ ...identity, language }, multilingual);
}

export function languageKeys(identity: Identity, rules: LanguageRules): LanguageKeys {
  const { languages = [] } = rules;
  const language = findLanguage(languages, identity.language)?.slug;
  const key = siteKey(identity, rules);
  const codes = new Set([identity.language, ...languages.map(({ slug }) => slug)]);
  const keys = [...codes].map((code) => keyOf({ ...identity, language: code }, true));
  return { key, language, plainKey: keyOf(identity, false), otherKeys: keys.filter((other) => other !== key) };
}

/** Whether the post may be the seeker's by its slug alone. */
export function sameLanguage(seeker: Seeker, { post, stamp }: SitePost, rules: MatchRules): boolean {
  if (!rules.multilingual) return true;
  if (seeker.identity.document && stamp && isKin(seeker, stamp.key)) return false;
  return !post.lang || post.lang === languageOnSite(seeker, rules);
}

export function isKin({ plainKey, otherKeys }: LanguageKeys, key: string): boolean {
  return key === plainKey || otherKeys.includes(key);
}

/**
 * The seeker's post under an earlier key: from before the site had languages, or before the file changed its own.
 * A translation has the same place too, so the post has to resemble the file.
 */
export function underEarlierKey(
  seeker: Seeker,
  stamped: (key: string) => SitePost[],
  rules: MatchRules,
): SitePost | undefined {
  const { identity, key, plainKey, otherKeys } = seeker;
  const [plain] = plainKey === key ? [] : stamped(plainKey);
  if (plain) {
    const rivals = otherKeys.flatMap((other) => rules.fileOf(other) ?? []);
    const lead = likeness(identity, plain) - Math.max(0, ...rivals.map((rival) => likeness(rival, plain)));
    const alone = !!identity.document && !!rules.project && rivals.length === 0;
    const spoken = plain.post.lang || defaultLanguage(rules.languages ?? []);
    if (lead > 0 || (lead === 0 && (alone || spoken === languageOnSite(seeker, rules)))) return plain;
  }
  // Without a project, the other language's file may simply be outside the run.
  const enough = rules.project ? SAME_TITLE : SAME_TITLE + SAME_WORDS;
  return otherKeys.flatMap((other) => {
    const alike = stamped(other).filter((found) => likeness(identity, found) >= enough);
    return alike.length > 0 && !rules.fileOf(other) ? alike : [];
  })[0];
}

function likeness({ document }: Identity, { stamp }: SitePost): number {
  if (!document || !stamp) return 0;
  const title = heldHash({ title: asMarkup(document.fields.title) }, ['title']);
  return (
    (stamp.body === bodyHash(document.body) && stamp.body ? SAME_WORDS : 0) +
    (stamp.fields[fieldCode('title')]?.file === title ? SAME_TITLE : 0)
  );
}

/** A post in a language that the site lacks gets the default one. */
function languageOnSite({ language, identity }: Seeker, { languages = [] }: MatchRules): string {
  return language ?? defaultLanguage(languages) ?? identity.language;
}
