import {
  cannotEdit,
  findFrontMatter,
  type ParsedFile,
  parseFile,
  type RawValue,
  removeKeys,
  setField,
  setValue,
} from '@blog/core/assist';
import { type Document, relativePath } from '@blog/core/source';
import type { Settings } from '@blog/shared';
import { linkPath } from './links.ts';

/** Keys that name the source's own post, its addresses or its history. */
const OWN_KEYS =
  /^(?:slug|url|path|permalink|aliases|alias|redirectfrom|renamedfrom|pulled|imported|announce|translations|translated|id|guid|abbrlink)$/;

/**
 * The start of a new translation: a copy of its source that is a draft in the other language, with a slug of its own.
 * `move` gives the new form of a path in the front matter.
 */
export async function startTranslation(
  source: ParsedFile,
  { path, language }: { path: string; language: string },
  move: (path: string) => Promise<string | undefined>,
  settings: Settings,
): Promise<ParsedFile> {
  const { fields, lines, generator, entries = [] } = source.document;
  const stripped = removeKeys(source, OWN_KEYS, settings).text;
  const end = findFrontMatter(stripped, generator)?.end ?? 0;
  let head = stripped.slice(0, end);
  for (const old of new Set(entries.flatMap(({ value }) => textsIn(value)))) {
    const moved = /^[^\n]+\.[a-z]\w{1,4}$/i.test(old) && (await move(old));
    const whole = new RegExp(
      String.raw`(?<=[\s"'[,])${old.replace(/[^\p{L}\p{N}]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`)}(?=[\s"'\],}])`,
      'gu',
    );
    if (moved) head = head.replace(whole, () => moved);
  }
  let file = parseFile(head + stripped.slice(end), { path, file: relativePath(settings.cwd, path) }, settings);
  if (!file) throw cannotEdit('a path');

  // A folder's name may give the language too, but the file can be moved.
  if (lines.language === undefined) file = setValue(file, ['language'], language, settings);
  file = setOrFail(file, 'language', language, settings);
  // The generator must take it for a draft too.
  if (generator && generator.name !== 'pelican' && lines.status === undefined) {
    const hidesByPublished = ['jekyll', 'hexo', 'zenn'].includes(generator.name);
    file = setValue(file, [hidesByPublished ? 'published' : 'draft'], !hidesByPublished, settings);
  }
  file = setOrFail(file, 'status', 'draft', settings);
  // An announcement's text is in the source's language, but opting out holds in every language.
  if (fields.announce === false) file = setValue(file, ['announce'], false, settings);
  if (lines.slug !== undefined || file.document.fields.slug === fields.slug) {
    const base = fields.slug.replace(new RegExp(`-${fields.language}$`, 'i'), '');
    file = setOrFail(file, 'slug', `${base}-${language.toLowerCase()}`, settings);
  }
  return linkTo(file, source.document, settings);
}

/** Lists another file under `translations`. */
export function linkTo(file: ParsedFile, other: Document, settings: Settings): ParsedFile {
  const { language } = other.fields;
  const path = linkPath(file.document.path, other.path);
  const written = file.document.fields.translations?.[language];
  return written?.replace(/^\.\//, '') === path ? file : setValue(file, ['translations', language], path, settings);
}

export function setOrFail(file: ParsedFile, field: string, value: string, settings: Settings): ParsedFile {
  const edited = setField(file, field, value, settings);
  if (!edited) throw cannotEdit(field);
  return edited;
}

function textsIn(value: RawValue): string[] {
  return typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(textsIn);
}
