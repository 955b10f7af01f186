import { type Level, message } from '@blog/shared';
import type { Context } from '../context.ts';
import type { LineSpan } from '../dialects/edits.ts';
import { findLiterals } from '../literals/find-literals.ts';
import type { Literal } from '../literals/literal.ts';
import { anyOf } from '../literals/patterns.ts';
import { CONTAINER_MARK, withoutReservedCharacters } from '../placeholders.ts';
import { checkLength, checkLimits } from './check-limits.ts';
import { loadSyntax } from './extensions.ts';
import { hide } from './hide.ts';

export interface Prepared {
  /** The text for the parser, with placeholders for the source that is not Markdown. */
  text: string;
  /** The stretches of the body that were rewritten as a whole. */
  spans: LineSpan[];
}

/** Outside a generator's project, a body without any of these has no dialect to rewrite. */
const DIALECT = anyOf(
  'i',
  /\{[{%]|%%|\{:(?: ?toc|:comment)|@\[|:[a-z-]+[[{]/,
  /[:!?]{3}|=== "|toc_?[\]}]|```ad-/,
  /\\\[|\)\{[#.w]|\{=html|<aside>|\[cite|citeturn|[\uE200\uE203†]/,
  /<center>|\smarkdown[=>]| =\d*(?:px)?[x*]/,
);

/** Rewrites a body's dialect, checks it against the limits, and loads the syntax that it needs into `context`. */
export async function prepareMarkdown(context: Context, body: string): Promise<Prepared> {
  const { dialect = {}, shortcodes, plugins } = context.options;
  let markdown = withoutReservedCharacters(body.replace(/^\uFEFF/, ''));
  checkLength(markdown);
  let spans: LineSpan[] = [];
  let literals: Literal[] | undefined;
  if (dialect.generator || dialect.mdx || dialect.includes || DIALECT.test(markdown)) {
    const { expandDialect } = await import('../dialects/expand.ts');
    const warn = (code: string, text: string, line: number, level: Level = 'warning'): void =>
      void context.messages.push(message(level, code, text, line + context.lineOffset));
    const expanded = await expandDialect(
      markdown,
      dialect,
      { ...shortcodes, ...plugins?.shortcodes },
      context.hidden,
      warn,
    );
    context.hasOwnColons = expanded.text.includes(CONTAINER_MARK) && !markdown.includes(CONTAINER_MARK);
    ({ text: markdown, spans, literals, lines: context.bodyLines } = expanded);
  }
  literals ??= findLiterals(markdown, dialect, 'rewritten');
  checkLimits(markdown, literals);
  const text = hide(markdown, literals, context.hidden, dialect);
  context.syntax = await loadSyntax(text, dialect);
  return { text, spans };
}
