// The Markdown that dialects are rewritten to. Text that ends in a newline is a block; any other may stand in a sentence.

import { oneOf } from '../literals/patterns.ts';

/** Words that name a kind of callout, and other words for them, such as a theme's colours. */
const KINDS = oneOf(`note abstract summary tldr info todo tip hint important success check done question help faq
  warning attention caution failure fail missing danger error bug example quote cite`);
const OTHER_NAMES: [words: RegExp, kind: string][] = [
  [oneOf('default primary secondary message notice callout admonition seealso'), 'note'],
  [oneOf('blue cyan purple pink gray grey light dark'), 'note'],
  [/^(?:tips|green|idea)$/, 'tip'],
  [/^(?:warn|alert|yellow|orange)$/, 'warning'],
  [/^(?:red|critical)$/, 'danger'],
  [/^information$/, 'info'],
];

export function calloutKindOf(word: string | undefined): string | undefined {
  const name = word?.toLowerCase() ?? '';
  return KINDS.test(name) ? name : OTHER_NAMES.find(([words]) => words.test(name))?.[1];
}

export type Fold = 'open' | 'closed' | undefined;

/** What follows the colons that open a container directive. */
export function containerHead(name: string, title = '', fold?: Fold): string {
  return `${name}${title.trim() ? `[${label(title)}]` : ''}${fold ? `{fold=${fold}}` : ''}`;
}

export function container(name: string, title: string | undefined, body: string, fold?: Fold): string {
  return `:::${containerHead(name, title, fold)}\n${body}\n:::\n`;
}

/** Markdown for the inside of `[...]`: on one line, and with its brackets escaped unless they are in pairs. */
export function label(markdown: string): string {
  const line = markdown
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/(?<!\\)\\$/, '\\\\');
  let depth = 0;
  for (const [mark] of line.matchAll(/\\.|[[\]]/g)) {
    depth += mark === '[' ? 1 : mark === ']' ? -1 : 0;
    if (depth < 0 || depth > 20) break;
  }
  return depth === 0 ? line : line.replace(/\\.|[[\]]/g, (mark) => (mark.length > 1 ? mark : `\\${mark}`));
}

function destination(url: string): string {
  const address = url.trim();
  return /[\s()]/.test(address) && !/\{[{%]/.test(address) ? `<${address.replace(/[<>\n]/g, encodeURI)}>` : address;
}

export function link(text: string | undefined, url: string): string {
  return `[${text?.trim() ? label(text) : url.replace(/[[\]*_\\<`]/g, '\\$&')}](${destination(url)})`;
}

export function bold(text: string): string {
  return `<strong>${text.replace(/\s+/g, ' ').trim()}</strong>`;
}

export interface Picture {
  src: string;
  alt?: string | undefined;
  caption?: string | undefined;
  width?: string | undefined;
  href?: string | undefined;
}

/** An image, or by the kind of its file a player. */
export function image({ src, alt, caption, width, href }: Picture): string {
  const pixels = /^(\d{1,4})(?:px)?$/.exec(width ?? '')?.[1];
  const words = (alt || caption || '').replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1');
  const shown = `![${label(words)}${pixels ? `|${pixels}` : ''}](${destination(src)})`;
  const linked = href ? `[${shown}](${destination(href)})` : shown;
  return caption?.trim() ? container('figure', '', `${linked}\n\n${caption.trim()}`) : linked;
}

export function linkCard(url: string, title?: string, description?: string): string {
  return container('link-card', link(title, url), description ?? '');
}

export function fence(code: string, info: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const marks = '`'.repeat(longest + 1);
  return `${marks}${info.replace(/[`\n]/g, ' ').trim()}\n${code}\n${marks}\n`;
}

export function quote(markdown: string): string {
  return `${markdown.trim().replace(/^/gm, '> ')}\n`;
}

/** The lines between a pair of tags, without the indentation that they share. */
export function dedent(body: string): string {
  const [first = '', ...rest] = body.split('\n');
  if (rest.length === 0) return body;
  const indents = rest.flatMap((line) => /^[ \t]*(?=\S)/.exec(line)?.[0].length ?? []);
  const shared = indents.reduce((least, width) => Math.min(least, width), indents[0] ?? 0);
  return [first.trimStart(), ...rest.map((line) => line.slice(shared))].join('\n').replace(/^\n+/, '').trimEnd();
}
