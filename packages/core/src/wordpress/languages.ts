import { coversLanguage } from '@blog/shared';
import type { Language } from './plugins/polylang.ts';
import type { PostWithoutText } from './resources.ts';

const SCRIPTS: Record<string, string> = { 'zh-hans': 'zh-cn', 'zh-hant': 'zh-tw' };

/** The site's language for a file's code: by slug, by locale, `en` for `en_US`, and last `pt-BR` for the slug `pt`. */
export function findLanguage(languages: Language[], code: string): Language | undefined {
  const wanted = SCRIPTS[normalizeCode(code)] ?? normalizeCode(code);
  const tests: Array<(language: Language) => boolean> = [
    ({ slug }) => normalizeCode(slug) === normalizeCode(code) || normalizeCode(slug) === wanted,
    ({ locale }) => normalizeCode(locale) === wanted,
    ({ slug, locale }) => coversLanguage(wanted, slug) || coversLanguage(wanted, locale),
    // The two written forms of Chinese do not stand in for each other.
    ({ slug }) => slug !== 'zh' && coversLanguage(slug, wanted),
  ];
  const found = tests.map((test) => languages.filter(test)).find((some) => some.length > 0) ?? [];
  return found.length === 1 ? found[0] : found.find(({ isDefault }) => isDefault);
}

export function defaultLanguage(languages: Language[]): string | undefined {
  return languages.find(({ isDefault }) => isDefault)?.slug;
}

/**
 * A post's language, where the site shows it. Polylang's free edition does so only in the address, and there often
 * not for the default language.
 */
export function shownLanguage(languages: Language[], post: PostWithoutText, siteUrl: string): string | undefined {
  if ('lang' in post) return post.lang ? String(post.lang) : undefined;
  const link = URL.parse(post.link);
  const site = URL.parse(siteUrl);
  if (!link || !site) return undefined;
  const below = link.pathname.slice(site.pathname.replace(/\/$/, '').length);
  const folder = /^\/(?:index\.php\/)?(?:language\/)?([^/]+)\//.exec(below)?.[1];
  const subdomain = link.hostname === site.hostname ? undefined : link.hostname.split('.')[0];
  return languages.find(({ slug }) => [link.searchParams.get('lang'), folder, subdomain].includes(slug))?.slug;
}

function normalizeCode(code: string): string {
  return code.toLowerCase().replaceAll('_', '-');
}
