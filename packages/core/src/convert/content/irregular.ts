import { needsClosing, type Token, tokenize } from '../../render/html/tokens.ts';
import { hasMask } from './literals.ts';

// WordPress makes paragraphs of a classic post by its blank lines alone, and leaves broken HTML for the browser to mend.
// A parser would mend it in another way, so such a paragraph is kept as it is written. So is one with a plugin's code in it.

export interface Stretch {
  source: string;
  isIrregular: boolean;
}

const OPTIONAL_END = /^(?:p|li|t[rdh]|t(?:head|body|foot)|d[dt]|option)$/;
/** WordPress has rules of its own for the line breaks around these. */
const UNUSUAL = /^(?:script|style|link|meta|object|embed|applet|form|input)$/;
const INLINE = /^(?:a|b|code|del|em|font|i|span|strong|tt|u)$/;
const CODE = /^(?:pre|code|kbd|tt)$/;
/** WordPress does not curl a quote that is an entity, and curls a lone one at the end of a line the other way before a `</p>` or `<br>`. */
const STRAIGHT_QUOTE = /&(?:quot|apos|#0*3[49]|#x0*2[27]);|(?:^|[ \t\u00a0]|&nbsp;)["'][ \t]*\n/i;

/** Splits classic content at the blank lines outside any element. Neighbours that are regular stay together. */
export function splitIrregular(html: string): Stretch[] {
  const stretches: Stretch[] = [{ source: '', isIrregular: false }];
  let current: Stretch = { source: '', isIrregular: false };
  const end = (): void => {
    const last = stretches.at(-1) as Stretch;
    if (current.isIrregular || last.isIrregular) stretches.push(current);
    else last.source += current.source;
    current = { source: '', isIrregular: false };
  };
  const tokens = tokenize(html);
  const { closers, broken } = pairTags(tokens);
  let openUntil = -1;
  let codeUntil = -1;
  let inlineUntil = -1;
  let linkUntil = -1;
  for (const [index, { kind, name, source, verbatim }] of tokens.entries()) {
    // WordPress makes no paragraphs after a `<pre>` that is never closed.
    const closer = closers.get(index) ?? (kind === 'open' && name === 'pre' ? tokens.length : -1);
    const isNestedLink = kind === 'open' && name === 'a' && index < linkUntil;
    const splitsInline = kind === 'text' && index < inlineUntil && /\n[ \t]*\n/.test(source);
    const isDoubleBreak = name === 'br' && addsSecondBreak(tokens, index);
    const isRuleInLine = name === 'hr' && hasTextOnItsLine(tokens[index + 1]);
    openUntil = Math.max(openUntil, closer);
    if (name === 'a') linkUntil = Math.max(linkUntil, closer);
    if (INLINE.test(name) && index > codeUntil) inlineUntil = Math.max(inlineUntil, closer);
    if (CODE.test(name)) codeUntil = Math.max(codeUntil, closer);
    const parts = kind === 'text' && !verbatim && index > openUntil ? source.split(/(?<=\n[ \t]*\n)/) : [source];
    for (const [at, part] of parts.entries()) {
      if (at > 0) end();
      current.source += part;
      const hasQuote = kind === 'text' && index > codeUntil && STRAIGHT_QUOTE.test(part);
      // A parser drops all that follows a tag which never ends, as after an attribute without its closing quote.
      const hasOpenTag = kind === 'text' && !verbatim && index > codeUntil && /<[a-z]/i.test(part);
      // WordPress takes such a `<` and the end tag after it for one tag, and then curls no quote in the rest of the post.
      const hidesCodeEnd =
        kind === 'text' && index < codeUntil && CODE.test(tokens[index + 1]?.name ?? '') && endsInsideTag(part);
      current.isIrregular ||=
        broken.has(index) ||
        UNUSUAL.test(name) ||
        isNestedLink ||
        isDoubleBreak ||
        isRuleInLine ||
        splitsInline ||
        hasQuote ||
        hasOpenTag ||
        hidesCodeEnd ||
        hasMask(part);
    }
    if (kind === 'text' && !verbatim && index > openUntil && /\n[ \t]*\n$/.test(source)) end();
  }
  end();
  return stretches.filter(({ source }) => /[^ \t\n]/.test(source));
}

/** WordPress makes no paragraph of text that follows a rule on the rule's own line. */
function hasTextOnItsLine(next: Token | undefined): boolean {
  return next?.kind === 'text' ? /^[ \t]*[^ \t\n]/.test(next.source) : next?.kind === 'open' && INLINE.test(next.name);
}

function endsInsideTag(text: string): boolean {
  return text.lastIndexOf('<') > text.lastIndexOf('>');
}

/**
 * Whether a lone `<br>` starts a line of a paragraph. With the newline before it WordPress shows two breaks, but two
 * `<br>` would make a new paragraph.
 */
function addsSecondBreak(tokens: Token[], index: number): boolean {
  const [earlier, before, after, later] = [-2, -1, 1, 2].map((offset) => tokens[index + offset]);
  const pairsWith = (gap: typeof before, next: typeof before): boolean =>
    gap?.name === 'br' || (gap?.kind === 'text' && !gap.source.trim() && next?.name === 'br');
  const startsLine = before?.kind === 'text' && /(?:^|[^ \t\n])[ \t]*\n[ \t]*$/.test(before.source);
  return startsLine && !pairsWith(before, earlier) && !pairsWith(after, later);
}

/** Whether an element that opens in `html` is closed in `rest`. One that never is does not hold what follows it. */
export function closesLater(html: string, rest: () => string): boolean {
  const before = tokenize(html);
  const unclosed = [...pairTags(before).broken].flatMap((index) =>
    before[index]?.kind === 'open' ? before[index].name : [],
  );
  if (unclosed.length === 0 || unclosed.includes('pre')) return unclosed.length > 0;
  const { closers } = pairTags([...before, ...tokenize(rest())]);
  return [...closers].some(([start, end]) => start < before.length && end >= before.length);
}

/** The index of each start tag's end tag, and the tags that have no partner or overlap another pair. */
function pairTags(tokens: Token[]): { closers: Map<number, number>; broken: Set<number> } {
  const closers = new Map<number, number>();
  const broken = new Set<number>();
  const open: Array<{ name: string; index: number }> = [];
  for (const [index, token] of tokens.entries()) {
    const { kind, name } = token;
    if (OPTIONAL_END.test(name)) continue;
    if (needsClosing(token)) open.push({ name, index });
    if (kind !== 'close') continue;
    const at = open.findLastIndex((each) => each.name === name);
    const [start, ...unclosed] = at === -1 ? [] : open.splice(at);
    if (start) closers.set(start.index, index);
    else broken.add(index);
    for (const each of unclosed) broken.add(each.index);
  }
  for (const { index } of open) broken.add(index);
  return { closers, broken };
}
