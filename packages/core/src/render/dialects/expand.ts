import { findLiterals } from '../literals/find-literals.ts';
import type { HiddenSource } from '../markdown/hide.ts';
import { rewriteContainers } from './containers.ts';
import { type Dialect, readsMdx } from './dialect.ts';
import { applyEdits, type Edit, type Expansion, type LineSpan, literalsOf, type Source, sourceOf } from './edits.ts';
import { removePrivate } from './remove-private.ts';
import { rewriteSpellings } from './rewrites.ts';
import type { Shortcodes } from './tags/tag.ts';
import { container, dedent } from './write.ts';

export interface Expanded extends Source {
  spans: LineSpan[];
}

const TAGS = /\{[{%]|@\[\w+\]\(|(?:^|\s)::?[a-z][\w-]*[[{]|<center>|<[^<>]*\smarkdown\b/;

/** Rewrites a body from its dialect to the Markdown that the parser reads: CommonMark, our spans and directives. */
export async function expandDialect(
  body: string,
  dialect: Dialect,
  shortcodes: Shortcodes,
  hidden: HiddenSource[],
  warn: Expansion['warn'],
): Promise<Expanded> {
  const variables = new Map(Object.entries(dialect.variables ?? {}));
  const expansion: Expansion = { spans: [], hidden, variables, size: 0, warn };
  let source = unwrapFences(sourceOf(body), dialect, expansion);
  source = removePrivate(source, dialect, expansion);
  if (TAGS.test(source.text) || ((dialect.generator || dialect.mdx) && /<[a-zA-Z>]|\{/.test(source.text))) {
    const { expandTags } = await import('./tags/expand-tags.ts');
    source = await expandTags(source, dialect, shortcodes, expansion);
  }
  source = rewriteSpellings(source, dialect, expansion);
  if (/[:!?=/]{3}/.test(source.text)) source = rewriteContainers(source, dialect, expansion);
  // What the parser will not take for code holds no comment, whatever the steps above have made of it.
  source.literals = findLiterals(source.text, dialect, 'rewritten');
  source = removePrivate(source, dialect, expansion);
  return { ...source, spans: expansion.spans };
}

/** Docusaurus's `mdx-code-block` and Obsidian's `ad-note` are fences that hold Markdown. */
function unwrapFences(source: Source, dialect: Dialect, { spans }: Expansion): Source {
  if (!/```(?:mdx-code-block|ad-)/.test(source.text)) return source;
  const edits = literalsOf(source, dialect).flatMap(({ kind, start, end }): Edit[] => {
    const fence = kind === 'fence' ? source.text.slice(start, end) : '';
    const [, name, inside = ''] = /^`+(mdx-code-block|ad-[a-z]+)[ \t]*(\n.*)\n[ \t]*`+[ \t]*$/s.exec(fence) ?? [];
    if (name === 'mdx-code-block') return readsMdx(dialect) ? [{ start, end, text: `${inside}\n` }] : [];
    if (!name) return [];
    const [options = ''] = /^(?:\n(?:title|collapse|icon|color):.*)*/.exec(inside) ?? [];
    const [title, collapse] = [/\ntitle:(.*)/.exec(options)?.[1], /\ncollapse: *(\w+)/.exec(options)?.[1]];
    const fold = collapse === 'open' ? 'open' : collapse && collapse !== 'none' ? 'closed' : undefined;
    return [{ start, end, text: container(name.slice(3), title, dedent(inside.slice(options.length)), fold) }];
  });
  return applyEdits(source, edits, spans);
}
