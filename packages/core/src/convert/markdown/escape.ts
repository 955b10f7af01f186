import { LITERAL_BRACKET } from '../../render/placeholders.ts';

/** How much to escape. We use the lowest level that renders correctly, because that is what a person would type. */
export type EscapeLevel = 'least' | 'more' | 'most';

const LEAST = [
  String.raw`\\(?=[!-/:-@[-\x60{-~\u00a0]|$)|\x60|~(?=~)|(?<=~)~`,
  String.raw`(?<! )\*|\*(?! )|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])`,
  String.raw`<(?=[a-zA-Z/!?])|&(?=#?\w+;)|(?<=\])\(|\[(?=[[^!])|(?<=\{)[{%#]`,
  String.raw`(?<=\bhttps?):(?=//)|(?<=(?<!/)\bwww)\.`,
].join('|');
/** Brackets to escape. A pair like `[name]` is left alone, because escaping it would switch off a shortcode. */
const BRACKET = String.raw`\[(?![a-zA-Z])|\](?<!\[[a-zA-Z][^[\]]{0,200}\])`;
/** What a dialect may read: emoji, containers, tags, attribute lists, inline notes, comments, keys and `[TOC]`. */
const DIALECT = String.raw`:(?=::|[\w+-]+:|[a-z-]+[[{])|[{^]|%(?=%)|(?<=^\[(?:TOC|toc))\]|\+(?=\+)|@(?=\[)|!(?=!!)|\?(?=\?\?)|^:(?= )|/(?=// )`;
const SPECIAL: Record<EscapeLevel, RegExp> = {
  least: new RegExp(LEAST, 'gu'),
  more: new RegExp(`${LEAST}|${DIALECT}|[$]|${BRACKET}|!$`, 'gu'),
  most: new RegExp(String.raw`${LEAST}|${DIALECT}|[$\\*_<>&~#!|{}]|${BRACKET}`, 'gu'),
};
/** Shortcodes that the renderer passes through unchanged, so nothing in them is escaped. */
const SHORTCODE = /(\[(?:embed|audio|video)\][^\s<>[\]]+\[\/\w+\]|\[[a-z][\w-]* [^\]=<>]*=[^\]<>]*\](?![(:]))/;

/** Without `autolink` a bare URL is text, and nothing in it is read as Markdown. */
const SHORTCODE_OR_URL = new RegExp(`${SHORTCODE.source.slice(0, -1)}|\\b(?:https?://|www\\.)[^\\s<>[\\]]+)`);

export function escapeText(value: string, escapeLevel: EscapeLevel, autolink = true): string {
  const parts = escapeLevel === 'most' ? [value] : value.split(autolink ? SHORTCODE : SHORTCODE_OR_URL);
  return parts
    .map((part, index) => (index % 2 === 1 ? part : part.replace(SPECIAL[escapeLevel], '\\$&')))
    .join('')
    .replaceAll(LITERAL_BRACKET, '\\[')
    .replaceAll('\u00a0', '&nbsp;');
}

/** Keeps the lines of a paragraph from starting a heading, a list, a quote, a rule or a definition. */
export function escapeLineStarts(lines: string): string {
  return lines
    .replace(
      /^(?:i(?=mport .*["'];?$)|e(?=xport (?:const|let|var|function|default|class|\{)))/gm,
      (letter) => `&#${letter.charCodeAt(0)};`,
    )
    .replace(/^(?:#{1,6}(?= |$)|[-+*](?= |$)|>|[-=](?=[-= ]*\\?$)|\|)/gm, '\\$&')
    .replace(/^(\d{1,9})([.)])(?= |$)/gm, '$1\\$2')
    .replace(/^(\[[^[\]`\n]*\]):/gm, '$1\\:');
}

/** The `(url "title")` part of a link or image. */
export function destination(url: string, title: string | undefined): string {
  const plain = url.replace(/\\|&(?=#?\w+;)/g, '\\$&').replace(/[ <>]/g, encodeURIComponent);
  const address = /[()]/.test(plain.replace(/\([^()]*\)/g, '')) ? plain.replace(/[()]/g, '\\$&') : plain;
  return `(${address}${title ? ` "${title.replace(/["\\]|&(?=#?\w+;)/g, '\\$&')}"` : ''})`;
}

/** A run of at least `least` backticks that is longer than any run in `code`. */
export function fenceFor(code: string, least: number): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}
