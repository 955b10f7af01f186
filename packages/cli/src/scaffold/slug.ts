import { slugify } from '@blog/core/source';

/** WordPress cuts a slug at 200 bytes once it is percent-encoded; the rest is room for its `-2`. */
const MAX_ENCODED_LENGTH = 190;
const MAX_LENGTH = 80;
/** File names that Windows refuses, or that `blog` does not read as a post with that slug. */
const RESERVED_NAME: RegExp = /^(con|prn|aux|nul|com\d|lpt\d|index|readme)$/;
const LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', þ: 'th', ı: 'i' };

function fits(slug: string): boolean {
  return slug.length <= MAX_LENGTH && encodeURIComponent(slug).length <= MAX_ENCODED_LENGTH;
}

/** Lower-case words joined by hyphens. Latin letters lose their accents; other scripts stay as they are. */
export function slugForTitle(title: string): string {
  const words = title
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?<=\p{Script=Latin})\p{M}+|['’]|\p{Variation_Selector}|\p{Me}/gu, '')
    .replace(/[ßæœøłđþı]/g, (letter) => LETTERS[letter] ?? letter)
    .normalize('NFC')
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:\+\+|#)?/gu);
  const [first = '', ...rest] = (words ?? []).map(slugify).filter(Boolean);
  const letters = [...first].slice(0, MAX_LENGTH);
  while (!fits(letters.join(''))) letters.pop();
  let slug = letters.join('');
  for (const word of rest) {
    if (!fits(`${slug}-${word}`)) break;
    slug += `-${word}`;
  }
  return slug;
}

export function fileNameFor(slug: string): string {
  return RESERVED_NAME.test(slug) ? `${slug}-post.md` : `${slug}.md`;
}
