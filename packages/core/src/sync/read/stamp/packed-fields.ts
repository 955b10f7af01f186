import { shortHash, valueHash } from '@blog/shared/hash';
import { type FieldRecord, fieldCode } from './stamp.ts';

// The fields of a `pulled` key. People see that key in their files, so common hashes and codes get one capital letter.
// The order of both lists is part of the key's format: only add to their ends.

const COMMON_HASHES = [valueHash(null), ...['', 'publish', 'draft', 'open', 'closed'].map((text) => shortHash(text))];
const COMMON_CODES = ['author', 'comments', 'parent', 'order', 'sticky', 'template', 'postFormat'].map(fieldCode);

const HASH = '[A-Z]|[a-z\\d]{7}';
const ENTRY = new RegExp(`([A-Z]|x[a-z\\d]{5}|[a-wyz])(${HASH})(?:-(${HASH}))?`, 'gy');

/** Each field is its code and the file's hash, then `-` and the site's hash if that differs. */
export function packFields(fields: Record<string, FieldRecord>): string {
  const entries = Object.entries(fields).map(
    ([code, { file, site }]) =>
      letterFor(code, COMMON_CODES) +
      letterFor(file, COMMON_HASHES) +
      (site === file ? '' : `-${letterFor(site, COMMON_HASHES)}`),
  );
  return entries.sort().join('');
}

/** Undefined if the text is damaged. */
export function unpackFields(text: string): Record<string, FieldRecord> | undefined {
  const entries = [...text.matchAll(ENTRY)];
  if (entries.map(([entry]) => entry).join('') !== text) return undefined;
  return Object.fromEntries(
    entries.map(([, code = '', file = '', site = file]) => [
      valueFor(code, COMMON_CODES),
      { file: valueFor(file, COMMON_HASHES), site: valueFor(site, COMMON_HASHES) },
    ]),
  );
}

function letterFor(value: string, common: string[]): string {
  return common.includes(value) ? String.fromCharCode(65 + common.indexOf(value)) : value;
}

function valueFor(letter: string, common: string[]): string {
  return (/^[A-Z]$/.test(letter) && common[letter.charCodeAt(0) - 65]) || letter;
}
