// Galleries and columns.

import { findLiterals } from '../../literals/find-literals.ts';
import { replaceRanges } from '../../literals/ranges.ts';
import { container } from '../write.ts';
import { argument, type Tag, type TagHandler } from './tag.ts';

export const LAYOUTS = {
  gallery,
  columns,
  column: ({ body, isPair }) => (isPair ? container('column', '', body) : undefined),
} satisfies Record<string, TagHandler>;

/** A gallery without a body names a folder, or data that only its theme can read. */
function gallery({ args, body, isPair }: Tag): string | undefined {
  if (!isPair) return undefined;
  const count = argument(args, 'columns', 'cols');
  return `:::gallery${count ? `{columns="${count}"}` : ''}\n${body}\n:::\n`;
}

/** Hugo Book has no tag for a column, but `<--->` between them. */
function columns({ body, isPair }: Tag): string | undefined {
  if (!isPair) return undefined;
  const masked = replaceRanges(body, findLiterals(body, {}), ({ start, end }) => 'x'.repeat(end - start));
  const dividers = [...masked.matchAll(/^[ \t]*<--->[ \t]*(?=x*$)/gm)].map(({ 0: mark, index }) => ({
    start: index,
    end: index + mark.length,
  }));
  if (dividers.length === 0) return /[{<%:]\s*column\b/i.test(body) ? container('columns', '', body) : `${body}\n`;
  const divided = replaceRanges(body, dividers, () => '\n:::\n:::column\n');
  return container('columns', '', container('column', '', divided));
}
