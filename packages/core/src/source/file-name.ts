import { basename, dirname, extname } from 'node:path';
import type { Settings } from '@blog/shared';
import { coversLanguage } from '@blog/shared';
import { dateInPath } from './front-matter/date.ts';
import { isLanguageFolder, isLanguageSuffix } from './language.ts';
import { slugify } from './slug.ts';

/** The defaults that come from a file's name. */
export interface FileName {
  title: string;
  /** Empty when the name has nothing to make one from. */
  slug: string;
  /** Set if an earlier release made another slug of this name. */
  releasedSlug?: string;
  /** Notion ends the name with the page's id. */
  isNotionPage?: boolean;
  date: string | undefined;
  language: string | undefined;
}

export function readFileName(path: string, settings: Settings): FileName {
  const [, bundle] = /([^/\\]+)\.textbundle[/\\]text\.\w+$/i.exec(path) ?? [];
  if (bundle) return { ...readFileName(`${bundle}.md`, settings), releasedSlug: 'text' };
  let name = basename(path, extname(path));
  const [, page] = /^(.+) [\da-f]{32}$/.exec(name) ?? [];
  const withoutId = page ? readFileName(`${page}.md`, settings) : undefined;
  if (withoutId?.slug)
    return { ...withoutId, releasedSlug: slugify(name.replace(/^\d{4}-\d\d?-\d\d?-/, '')), isNotionPage: true };
  const suffix = extname(name).slice(1);
  const language = suffix && isLanguageSuffix(suffix, settings) ? suffix : undefined;
  if (language) name = basename(name, `.${language}`);
  if (/^(?:_?index|readme)$/i.test(name)) name = bundleName(dirname(path), settings);
  name = name.normalize('NFC');
  const title = name.replace(/^\d{4}-\d\d?-\d\d?-(?=.)/, '');
  const slug = slugify(title);
  return {
    title,
    slug: language && slug && !hasOwnSlugs(language, settings) ? slugify(`${slug}-${language}`) : slug,
    date: dateInPath(name),
    language,
  };
}

/** The name for an `index.md` comes from its folder. `trip/ko/index.md` gives `trip-ko`. */
function bundleName(folder: string, settings: Settings): string {
  const name = basename(folder);
  return isLanguageFolder(folder, name, settings) ? `${basename(dirname(folder))}-${name}` : name;
}

/**
 * Whether a language is the default or has sites to itself. If not, the slug of `post.ko.md` keeps its `ko`, because
 * most sites cannot give two languages the same slug.
 */
function hasOwnSlugs(language: string, { defaultLanguage, sites }: Settings): boolean {
  const takers = sites.filter(({ languages }) => languages?.some((code) => coversLanguage(code, language)) ?? true);
  return (
    language === defaultLanguage || (takers.length > 0 && takers.every(({ languages }) => languages?.length === 1))
  );
}
