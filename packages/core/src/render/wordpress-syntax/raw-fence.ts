// A fence that is published as a shortcode, as a `<pre>` for a highlighter plugin, or as it is:
//
//     ```js shortcode=code lang="js"      [code lang="js"], the lines, and [/code]
//     ```java html=pre line="1"           <pre line="1">the lines</pre>
//     ```{=html}                          the lines
//
// The first word is for the author's editor. What follows the name is copied into the opening tag.

import { decodeHTML } from 'entities/decode';

const INFO = /^\S+((?: (?:tight(?:=start|=end)?|escaped(?:=quotes)?|raw))*) (?:shortcode=([\w-]+)|html=pre)( .*)?$/;
const SHORTCODE = /^\[([a-z][\w-]*)( [^\]\n`]*)?\](\n?)([\s\S]*?)(\n?)\[\/\1\]$/i;
const PRE = /^<pre( [^<>\n`]*)?>\n?([\s\S]*?)\n?<\/pre>$/;
const LANGUAGE = /\b(?:lang(?:uage)?=["']?|brush: ?)([\w#+-]+)/;
export const AS_HTML = '{=html}';

export interface Fence {
  /** The text after the opening backticks. */
  info: string;
  lines: string;
}

/** The markup that a fence stands for, or `undefined` if it is ordinary code. */
export function rawFenceMarkup({ info, lines }: Fence): string | undefined {
  if (info === AS_HTML) return lines;
  const [found, words = '', name, attributes = ''] = INFO.exec(info) ?? [];
  if (!found) return undefined;
  const flags = words.split(' ');
  const isEscaped = name ? flags.some((flag) => flag.startsWith('escaped')) : !flags.includes('raw');
  const text = isEscaped ? escapeCode(lines, flags.includes('escaped=quotes')) : lines;
  // A browser shows no line for one newline at either end.
  if (!name) return `<pre${attributes}>${text.replace(/^\n|\n$/g, '\n\n')}</pre>`;
  const [start, end] = ['start', 'end'].map((side) =>
    flags.includes('tight') || flags.includes(`tight=${side}`) ? '' : '\n',
  );
  return `[${name}${attributes}]${start}${text}${end}[/${name}]`;
}

/** The fence for one shortcode or one `<pre>` of plain text, or `undefined` for other markup. */
export function asRawFence(markup: string, isCode: boolean): Fence | undefined {
  const [, name, attributes = '', start, body = '', end] = SHORTCODE.exec(markup) ?? [];
  if (!name) return preFence(markup, isCode);
  const tight = start && end ? '' : start ? ' tight=end' : end ? ' tight=start' : ' tight';
  const language = LANGUAGE.exec(attributes)?.[1] ?? (isCode && !/code|source/i.test(name) ? name : 'text');
  const fences = [' escaped', ' escaped=quotes', ''].map((escaped) => ({
    info: `${language}${tight}${escaped} shortcode=${name}${attributes}`,
    lines: escaped ? decodeHTML(body) : body,
  }));
  return fences.slice(isCode && body.includes('&') ? 0 : -1).find((fence) => rawFenceMarkup(fence) === markup);
}

function preFence(markup: string, isCode: boolean): Fence | undefined {
  const [found, attributes = '', body = ''] = PRE.exec(markup) ?? [];
  if (!found) return undefined;
  const language = LANGUAGE.exec(attributes)?.[1] ?? 'text';
  const lines = decodeHTML(body);
  const fence = (flag: string, text: string): Fence => ({
    info: `${language}${flag} html=pre${attributes}`,
    lines: text,
  });
  // A plugin may show its text without decoding it, so there the bytes must come back.
  if (isCode) {
    if (escapeCode(lines, false) === body) return fence('', lines);
    return escapeCode(lines, true) === body ? fence(' escaped=quotes', lines) : fence(' raw', body);
  }
  // After a bare `<` WordPress misses the end tag, and curls no quote in the rest of the post.
  if (/<(?![a-z/!?])[^<>]*$/i.test(body)) return fence(' raw', body);
  // An escaped bracket keeps a shortcode from running.
  return /<[a-z/!?]|&#0*91;|&#x0*5b;/i.test(body) ? undefined : fence('', lines);
}

function escapeCode(text: string, quotes: boolean): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return quotes ? escaped.replaceAll('"', '&quot;') : escaped;
}
