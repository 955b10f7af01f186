import { CODE_SHORTCODE } from '../../render/attachments/code-shortcodes.ts';

// The parts of a classic post whose every byte may matter to a plugin. They are never parsed as HTML.

export interface Literal {
  start: number;
  end: number;
}

/** A shortcode of several lines, on lines of its own. */
const LONG_SHORTCODE = /^\[(?!caption\b)([a-z][\w-]*)(?: [^\]\n]*)?\](?![^\n]*\[\/\1\])[\s\S]*?\[\/\1\](?=[ \t]*$)/gm;
/** A `<pre>` of nothing but text. */
const PLAIN_PRE = /<pre(?:\s[^<>]*)?>(?:[^<]|<(?![a-zA-Z/!?]))*<\/pre>/g;
const MASK = /\uFDE0(\d+)\uFDE1/g;

/** In order, and without those inside another. */
export function findLiterals(content: string): Literal[] {
  if (!/\[\/|<pre/i.test(content)) return [];
  const found = [CODE_SHORTCODE, LONG_SHORTCODE, PLAIN_PRE].flatMap((pattern) =>
    [...content.matchAll(pattern)].map(({ 0: source, index: start }) => ({
      start,
      end: start + source.length,
    })),
  );
  const literals: Literal[] = [];
  for (const literal of found.sort((a, b) => a.start - b.start))
    if (literal.start >= (literals.at(-1)?.end ?? 0)) literals.push(literal);
  return literals;
}

export function isCode(markup: string): boolean {
  return markup.search(CODE_SHORTCODE) === 0;
}

/** Whether markup has code that would not come back the same from a parser. */
export function hasFragileCode(markup: string): boolean {
  return markup.includes('[/') && [...markup.matchAll(CODE_SHORTCODE)].some(([code]) => isFragile(code));
}

/** Hides the contents of such code, and adds them to `hidden`. */
export function maskCode(markup: string, hidden: string[]): string {
  return markup.replace(CODE_SHORTCODE, (code) => {
    const [, opening = '', inner = '', closing = ''] = /^(<pre[^<>]*>)?([\s\S]*?)(<\/pre>)?$/i.exec(code) ?? [];
    return isFragile(inner) ? `${opening}\uFDE0${hidden.push(inner) - 1}\uFDE1${closing}` : code;
  });
}

export function hasMask(markup: string): boolean {
  return markup.includes('\uFDE0');
}

export function unmaskCode(markup: string, hidden: string[]): string {
  return markup.replace(MASK, (mask, index: string) => hidden[Number(index)] ?? mask);
}

function isFragile(code: string): boolean {
  return /[<>&\n\t\u00a0]| {2}/.test(code);
}
