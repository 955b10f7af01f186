// Markdown inside HTML. CommonMark reads it only after a blank line, and takes indented lines for code.

import { anyOf, inOrder } from '../../literals/patterns.ts';
import type { Dialect } from '../dialect.ts';
import { looksLikeMarkdown } from '../looks-like.ts';
import { calloutKindOf } from '../write.ts';
import { BLOCK_ELEMENT } from './place.ts';
import type { Token } from './tag.ts';

/** What to write around an element's content so that it is read as Markdown. */
export interface Wrapper {
  before: string;
  after: string;
  /** The element holds only text. */
  isInline: boolean;
}

const MARKDOWN_ATTRIBUTE = /\smarkdown(?:=["']?(?:1|block|span|true)?["']?)?(?=[\s>]|$)/;
const CALLOUT_CLASS = inOrder(
  '',
  /\sclass=["'](?:[\w -]* )?/,
  /notice|alert|admonition|callout|prompt/,
  /(?:--?| )(\w+)/,
);
const NOT_TEXT = anyOf(
  'gs',
  /<(pre|code|script|style|math|svg)\b.{0,20000}?<\/\1>/,
  /<!--.{0,5000}?-->/,
  /<\/?[a-z][^<>]*>/,
);
const HOLDS_TEXT = /^(?:p|summary|figcaption|h[1-6]|dt)$/;

/**
 * `opening` is the opening tag as HTML. `inMarkdown`: an element or tag around it holds Markdown. Returns `undefined` for
 * an element that is right as it stands.
 */
export function wrapperOf(
  { name }: Token,
  opening: string,
  body: string,
  dialect: Dialect,
  inMarkdown: boolean,
): Wrapper | undefined {
  if (!BLOCK_ELEMENT.test(name)) return undefined;
  const isMarked = MARKDOWN_ATTRIBUTE.test(opening);
  if (!isMarked && name !== 'center' && !inMarkdown && !dialect.generator && !dialect.mdx) return undefined;
  const isInline = HOLDS_TEXT.test(name) && !/\n\s*\n|^\s*(?:[-*#>|]|```)\s/m.test(body.trim());
  const kind = CALLOUT_CLASS.exec(opening)?.[1];
  const directive =
    name === 'center' && !/\s/.test(opening) ? 'center' : isMarked && name === 'div' && calloutKindOf(kind);
  const holdsBlocks = /\n[ \t]*\n\s*[^\s<]/.test(body) || looksLikeMarkdown(withoutHtml(body));
  if (directive && (holdsBlocks || isMarked)) return { before: `:::${directive}\n`, after: '\n:::', isInline: false };
  const isFigure = name === 'figure' && isMarked;
  if (!isFigure && !hidesMarkdown(body, isMarked || !!dialect.mdx, dialect)) return undefined;
  const gap = isInline ? '' : '\n\n';
  return {
    before: opening.replace(MARKDOWN_ATTRIBUTE, '').replace(/\s*\n\s*/g, ' ') + gap,
    after: `${gap}</${name}>`,
    isInline,
  };
}

function withoutHtml(body: string): string {
  return body.replace(NOT_TEXT, '\n');
}

/** Whether the content has Markdown that CommonMark would not read: right after a line of HTML, or indented. */
function hidesMarkdown(body: string, isMeant: boolean, dialect: Dialect): boolean {
  const stretches = body.split(/\n[ \t]*\n/);
  const unread = stretches.filter((stretch, index) => index === 0 || /^\s*<\/?[a-z]/.test(stretch));
  const text = unread.map(withoutHtml).join('\n');
  if (looksLikeMarkdown(text) || (isMeant && /[*_]\S.{0,300}[*_]|\$.{1,300}\$|^\s*> /m.test(text))) return true;
  if (/\{%-?\s*end(?!raw|highlight)|\{\{[<%]\s*\/(?!highlight|\*)/.test(body)) return true;
  if ((dialect.components || dialect.mdx) && /<[A-Z]+[a-z]/.test(body)) return true;
  const isIndented = stretches.slice(1).every((stretch) => !stretch.trim() || /^\n*(?: {4}|\t|\s*$)/.test(stretch));
  return (
    isIndented && stretches.slice(1).some((stretch) => stretch.trim()) && (isMeant || /^\s*</.test(stretches[1] ?? ''))
  );
}
