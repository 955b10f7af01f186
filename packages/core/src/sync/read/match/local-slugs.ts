import { siteSlug } from '../../../source/slug.ts';

/** The languages in which WordPress's `remove_accents` has rules of its own. */
const RULES: Array<{ language: RegExp; letters: Record<string, string> }> = [
  { language: /^de\b/, letters: { ä: 'ae', ö: 'oe', ü: 'ue', ß: 'ss' } },
  { language: /^da\b/, letters: { æ: 'ae', ø: 'oe', å: 'aa' } },
  { language: /^ca\b/, letters: { '·': '' } },
  { language: /^(?:sr|bs)\b/, letters: { đ: 'dj' } },
];

/** How sites in some languages spell a slug, where that differs from the usual way. */
export function localSlugs(slug: string): Array<{ language: RegExp; slug: string }> {
  if (!/[äöüßẞæøå·đ]/i.test(slug.normalize('NFC'))) return [];
  const characters = [...slug.normalize('NFC').toLowerCase()];
  return RULES.map(({ language, letters }) => ({
    language,
    slug: siteSlug(characters.map((character) => letters[character] ?? character).join('')),
  })).filter((local) => local.slug !== siteSlug(slug));
}
