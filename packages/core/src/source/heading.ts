import { decodeHTMLStrict } from 'entities/decode';

export interface Heading {
  /** As written, and as plain text. */
  source: string;
  text: string;
  /** The text of each code span. */
  code: string[];
  /** Where the rest of the body starts. */
  end: number;
  /** True if the heading has an image or a footnote, which a title cannot hold. */
  rich: boolean;
}

const ATX = /^ {0,3}#[ \t]+(.{1,2000})(?:\n|$)/;
const SETEXT = /^ {0,3}(?![-*+>#<|]\s|```|~~~|<|\d+[.)]\s)(\S.{0,2000})\n {0,3}=+[ \t]*(?:\n|$)/;
const HTML = /^[ \t]*<h1(?:\s[^>]{0,500})?>([\s\S]{1,2000}?)<\/h1>[ \t]*\n?/i;
const TAG =
  /<!--.*?-->|<\/?(?:a|abbr|b|br|code|del|em|font|i|img|kbd|mark|s|small|span|strong|su[bp]|u)(?:\s[^>]*)?\/?>/g;
/**
 * Escapes, code spans and autolinks. They are swapped for placeholders, so that no later rule takes them for markup.
 */
const LITERAL = /\\([!-/:-@[-`{-~])|(?<!`)(`+)(?!`)(.+?)(?<!`)\2(?!`)|<(https?:[^\s>]+)>/g;

/** The first-level heading that a body starts with. The parser is not used, so that an unchanged post never needs it. */
export function leadingHeading(body: string, syntax: 'markdown' | 'html'): Heading | undefined {
  const start = body.lastIndexOf('\n', Math.max(body.search(/\S/), 0)) + 1;
  const head = body.slice(start, start + 3000);
  const match = syntax === 'html' ? HTML.exec(head) : (ATX.exec(head) ?? SETEXT.exec(head));
  if (!match?.[1]) return undefined;
  const source = match[1]
    .trim()
    .replace(/(?:^|[ \t])#+$/, '')
    .replace(/\{#[^\s}]+\}$/, '')
    .trim();
  const plain = syntax === 'html' ? decodeHTMLStrict(source.replace(/<[^>]*>/g, '')) : plainText(source, body);
  const text = plain.replace(/[ \t\n]+/g, ' ').trim();
  const rich = /!\[|\[\^|<img\s/.test(source.replace(LITERAL, ''));
  const spans = syntax === 'html' ? [] : [...source.matchAll(LITERAL)].flatMap((span) => span[3]?.trim() ?? []);
  const elements = [...source.matchAll(/<code\b[^<>]*>([^<]+)<\/code>/gi)].map(([, inner = '']) =>
    decodeHTMLStrict(inner),
  );
  return text ? { source, text, code: [...spans, ...elements], end: start + match[0].length, rich } : undefined;
}

/** One line of Markdown as plain text, without the parser. `body` has the link definitions. */
export function plainText(source: string, body: string): string {
  if (!/[\\`*_~[<&]/.test(source)) return source;
  const literals: string[] = [];
  const isDefined = (label: string): boolean => body.toLowerCase().includes(`[${label.toLowerCase()}]:`);
  let text = source
    .replace(LITERAL, (_, escaped?: string, _ticks?: string, code?: string, address?: string) => {
      literals.push(escaped ?? address ?? code?.replace(/^ (.+) $/, '$1') ?? '');
      return `\0${literals.length - 1}\0`;
    })
    .replace(/\[\^[^\]]+\]|!\[\[[^\]]+\]\]|!\[[^\]]*\]\([^)]*\)/g, '')
    .replace(/\[\[(?:[^[\]|]*\|)?([^[\]]+)\]\]/g, '$1')
    .replace(/\[([^[\]]*)\]\((?:[^()]|\([^()]*\))*\)/g, '$1')
    .replace(/\[([^[\]]+)\](?:\[([^[\]]*)\])?/g, (all, label: string, name?: string) =>
      isDefined(name || label) ? label : all,
    )
    .replace(TAG, (tag) => (tag.startsWith('<br') ? ' ' : ''));
  for (let level = 0; level < 3; level++) {
    text = text
      .replace(/(\*{1,3}|~~)(?![\s*])(.*?[^\s*])\1/g, '$2')
      .replace(/(?<![\p{L}\p{N}_])(_{1,3})(?![\s_])(.*?[^\s_])\1(?![\p{L}\p{N}_])/gu, '$2');
  }
  return decodeHTMLStrict(text).replace(/\0(\d+)\0/g, (_, at: string) => literals[Number(at)] ?? '');
}
