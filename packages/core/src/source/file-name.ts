import { basename, dirname, extname } from 'node:path';
import type { Settings } from '@blog/shared';
import { dateInPath } from './front-matter/date.ts';
import { coversLanguage, isLanguageFolder, isLanguageSuffix } from './language.ts';
import { slugify } from './slug.ts';

/** What its name says about a file. */
export interface FileName {
  title: string;
  /** Empty when the name has nothing to make one from. */
  slug: string;
  date: string | undefined;
  language: string | undefined;
}

export function readFileName(path: string, settings: Settings): FileName {
  let name = basename(path, extname(path));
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

/** In `trip/ko/index.md` the post is the trip. */
function bundleName(folder: string, settings: Settings): string {
  const name = basename(folder);
  return isLanguageFolder(folder, name, settings) ? `${basename(dirname(folder))}-${name}` : name;
}

/** Elsewhere `post.ko.md` keeps its `ko`, since most sites cannot give two languages one slug. */
function hasOwnSlugs(language: string, { defaultLanguage, sites }: Settings): boolean {
  const takers = sites.filter(({ languages }) => languages?.some((code) => coversLanguage(code, language)) ?? true);
  return (
    language === defaultLanguage || (takers.length > 0 && takers.every(({ languages }) => languages?.length === 1))
  );
}
