import {
  cannotEdit,
  FIELD_KEYS,
  fieldValue,
  foldKey,
  type KeyPath,
  type ParsedFile,
  parseFile,
  setField,
  setKey,
  setValue,
} from '@blog/core/assist';
import type { Document } from '@blog/core/source';
import type { Settings } from '@blog/shared';
import { replaceRanges } from '../markdown/scan.ts';
import type { AltText } from './alt-text.ts';

export type Values = Map<string, string | string[]>;

/** The text of a file with the suggestions in it. `posts` are the project's, whose key names a new key follows. */
export function withSuggestions(
  original: ParsedFile,
  values: Values,
  altTexts: AltText[],
  posts: Document[],
  settings: Settings,
): string {
  const parse = (text: string): ParsedFile | undefined => parseFile(text, original.document, settings);
  const { text, document } = original;
  const edits = altTexts.flatMap(({ place, alt }) => ('spell' in place ? { ...place, text: place.spell(alt) } : []));
  const described = parse(text.slice(0, text.length - document.body.length) + replaceRanges(document.body, edits));
  if (!described) throw cannotEdit('alt text');
  let file = described;
  for (const { place, src, alt } of altTexts) {
    if ('spell' in place) continue;
    const asMap = place.needsSource ? parse(setKey(file.text, [place.path[0]], { src, alt }, file.document)) : file;
    file = setValue(asMap ?? file, place.path, alt, settings);
  }
  for (const [field, value] of values) {
    const usual = usualKey(field, file.document, posts, value);
    const started = usual && parse(setKey(file.text, usual, value, file.document));
    const edited = (started && setField(started, field, value, settings)) ?? setField(file, field, value, settings);
    if (!edited) throw cannotEdit(field);
    file = edited;
  }
  return file.text;
}

/** For a field that the file does not set: the key that it has left empty, else the one that most posts use. */
function usualKey(field: string, document: Document, posts: Document[], value: string | string[]): KeyPath | undefined {
  const { fields, generator } = document;
  if (fieldValue(fields, field) !== undefined || field.includes('.')) return undefined;
  if (generator?.name === 'zola') return field === 'excerpt' ? ['description'] : ['taxonomies', field];
  const names = FIELD_KEYS.find((each) => each.field === field)?.keys ?? [];
  const keysIn = ({ entries = [] }: Document): string[] =>
    entries.flatMap(({ key }) => (names.includes(foldKey(key)) ? key : []));
  // Under `category`, a theme expects one name, so a list never follows the other posts.
  const used = Array.isArray(value) ? [] : posts.flatMap(keysIn);
  const count = (key: string): number => used.filter((each) => each === key).length;
  const [key] = [...keysIn(document), ...[...new Set(used)].sort((a, b) => count(b) - count(a))];
  return key ? [key] : undefined;
}
