import { LITERAL_BRACKET } from '../../render/placeholders.ts';

/** How much is escaped. The least that renders back to the same text is used, since a person would type no more. */
export type Caution = 'least' | 'more' | 'most';

const LEAST = [
  String.raw`\\(?=[!-/:-@[-\x60{-~\u00a0]|$)|\x60|~(?=~)|(?<=~)~`,
  String.raw`(?<! )\*|\*(?! )|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])`,
  String.raw`<(?=[a-zA-Z/!?])|&(?=#?\w+;)|(?<=\])\(|\[(?=[[^!])|(?<=\{)[{%#]`,
  String.raw`(?<=\bhttps?):(?=//)|(?<=(?<!/)\bwww)\.`,
].join('|');
/** An escaped `[` before a letter would switch off a shortcode, so such a pair stays. */
const BRACKET = String.raw`\[(?![a-zA-Z])|\](?<!\[[a-zA-Z][^[\]]{0,200}\])`;
const SPECIAL: Record<Caution, RegExp> = {
  least: new RegExp(LEAST, 'gu'),
  more: new RegExp(`${LEAST}|[$]|${BRACKET}|!$`, 'gu'),
  most: new RegExp(String.raw`${LEAST}|[$\\*_<>&~#!|{}]|${BRACKET}`, 'gu'),
};
/** The renderer takes these as they stand. */
const SHORTCODE = /(\[(?:embed|audio|video)\][^\s<>[\]]+\[\/\w+\]|\[[a-z][\w-]* [^\]=<>]*=[^\]<>]*\](?![(:]))/;

export function escapeText(value: string, caution: Caution): string {
  const parts = caution === 'most' ? [value] : value.split(SHORTCODE);
  return parts
    .map((part, index) => (index % 2 === 1 ? part : part.replace(SPECIAL[caution], '\\$&')))
    .join('')
    .replaceAll(LITERAL_BRACKET, '\\[')
    .replaceAll('\u00a0', '&nbsp;');
}

/** Keeps the lines of a paragraph from starting a heading, a list, a quote, a rule or a definition. */
export function escapeLineStarts(lines: string): string {
  return lines
    .replace(/^(?:#{1,6}(?= |$)|[-+*](?= |$)|>|[-=](?=[-= ]*\\?$)|\|)/gm, '\\$&')
    .replace(/^(\d{1,9})([.)])(?= |$)/gm, '$1\\$2')
    .replace(/^(\[[^[\]`\n]*\]):/gm, '$1\\:');
}

/** The address and title of a link or image, with their brackets. */
export function destination(url: string, title: string | undefined): string {
  const plain = url.replace(/\\|&(?=#?\w+;)/g, '\\$&').replace(/[ <>]/g, encodeURIComponent);
  const address = /[()]/.test(plain.replace(/\([^()]*\)/g, '')) ? plain.replace(/[()]/g, '\\$&') : plain;
  return `(${address}${title ? ` "${title.replace(/["\\]|&(?=#?\w+;)/g, '\\$&')}"` : ''})`;
}

/** A run of backticks that `code` does not hold. */
export function fenceFor(code: string, least: number): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}
