import { percentDecode } from '@blog/shared';

/** Letters that WordPress replaces although they have no accent to take off. */
const LETTERS: Record<string, string> = Object.fromEntries(
  'ªa ºo Ææae ÐðĐđd Øøo Þþth ßſs Ħħh ıi Ĳĳij ĸk ĿŀŁłl ŉŊŋn Œœoe Ŧŧt Əǝ€e ɑa £'
    .split(' ')
    .flatMap((group) => [...group.replace(/[a-z]/g, '')].map((letter) => [letter, group.replace(/[^a-z]/g, '')])),
);
const ACCENTED = /[À-ſƠơƯưǍ-ǜȘ-țẠ-ỹ]/g;
const DASHES = /[./ \u00a0\u2000-\u200a\u2011\u2013\u2014\u2028\u2029\u202f]|&(?:nbsp|[mn]dash|#160|#8209|#821[12]);/g;
const DROPPED =
  /&.+?;|[^\w\u0080-\u{10ffff}-]|[\u00ad¡¿«»‹›‘-‟•©®°…™´ˊ\u200b-\u200f\u202a-\u202e\ufeff\ufffc]|\u0300|\u0301|\u0304|\u030c|\u0341/gu;
const MAX_BYTES = 200;

/** The slug that WordPress will most likely store, percent-decoded. Some locales and plugins differ. */
export function siteSlug(slug: string): string {
  if (slug.length <= MAX_BYTES && /^[a-z0-9_]+(?:-[a-z0-9_]+)*$/.test(slug)) return slug;
  const plain = percentDecode(slug)
    .normalize('NFC')
    .replace(ACCENTED, (letter) => letter.normalize('NFD').charAt(0))
    .replace(/[£-€]/g, (letter) => LETTERS[letter] ?? letter)
    .replace(/<(?!\s)[^>]*>?/g, '');
  return tidy(cut(plain.toLowerCase()).replaceAll('×', 'x'));
}

/** A slug from a title or file name, without transliteration. Empty if the name has no usable character. */
export function slugify(name: string): string {
  // `C`, `C++` and `C#` are three subjects, and would otherwise be one slug.
  const spelled = name.replace(/(?<=\p{L})\+\+/gu, '-plus-plus-').replace(/(?<=\b[a-z])#/gi, '-sharp-');
  return tidy(
    spelled
      .normalize('NFC')
      .toLowerCase()
      .replace(/[@+\s]/g, '-'),
  );
}

function tidy(text: string): string {
  return text.replace(DASHES, '-').replace(DROPPED, '').replace(/-+/g, '-').replace(/^-|-$/g, '');
}

/** WordPress counts a non-ASCII character at its percent-encoded length. */
function cut(text: string): string {
  let kept = '';
  let size = 0;
  for (const character of text) {
    size += character < '\u0080' ? 1 : 3 * Buffer.byteLength(character);
    if (size > MAX_BYTES) break;
    kept += character;
  }
  return kept;
}
