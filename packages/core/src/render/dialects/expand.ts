import { rewriteContainers } from './containers.ts';
import { type Dialect, readsMdx } from './dialect.ts';
import {
  applyEdits,
  type Edit,
  type Expansion,
  type LineSpan,
  lineIndexer,
  removal,
  type Source,
  sourceOf,
} from './edits.ts';
import { literalRanges } from './literal-ranges.ts';
import { bindingsIn } from './mdx/javascript.ts';
import { privateSpans } from './private-spans.ts';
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
  warn: Expansion['warn'],
): Promise<Expanded> {
  const variables = new Map(Object.entries(dialect.variables ?? {}));
  const expansion: Expansion = { spans: [], variables, size: 0, warn };
  let source = unwrapFences(sourceOf(body), dialect, expansion);
  source = removePrivate(source, dialect, expansion);
  if (TAGS.test(source.text) || ((dialect.generator || dialect.mdx) && /<[a-zA-Z>]|\{/.test(source.text))) {
    const { expandTags } = await import('./tags/expand-tags.ts');
    source = await expandTags(source, dialect, shortcodes, expansion);
  }
  source = rewriteSpellings(source, dialect, expansion);
  if (/[:!?=/]{3}/.test(source.text)) source = rewriteContainers(source, dialect, expansion);
  return { ...source, spans: expansion.spans };
}

/** Docusaurus's `mdx-code-block` and Obsidian's `ad-note` are fences that hold Markdown. */
function unwrapFences(source: Source, dialect: Dialect, { spans }: Expansion): Source {
  if (!/```(?:mdx-code-block|ad-)/.test(source.text)) return source;
  const edits = literalRanges(source.text).flatMap(({ kind, start, end }): Edit[] => {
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

/** Takes out what only the author sees. HTML comments stay, and the parser's own step takes Obsidian's short ones. */
function removePrivate(source: Source, dialect: Dialect, { spans, variables, warn }: Expansion): Source {
  const { text } = source;
  const indexAt = lineIndexer(text);
  const edits: Edit[] = [];
  for (const span of privateSpans(text, dialect)) {
    const written = text.slice(span.start, span.end);
    if (span.kind === 'html' || (span.kind === 'obsidian' && !/`|\n\s*\n/.test(written))) continue;
    if (span.kind === 'obsidian')
      warn('comment', 'this %%comment%% is not published.', source.lines[indexAt(span.start)] ?? 1, 'info');
    if (span.kind === 'statement') for (const [name, value] of bindingsIn(written)) variables.set(name, value);
    // Docusaurus gives a heading its id in a comment.
    const id = /^\{\s?\/\*\s*(#\S+)\s*\*\/\s?\}$/.exec(written)?.[1];
    edits.push(id ? { ...span, text: `{${id}}` } : removal(text, span));
  }
  if (dialect.components === 'vue') {
    for (const range of literalRanges(text)) {
      const opening = /^<(?:script|style)\b[^<>]*>/.exec(text.slice(range.start, range.start + 200))?.[0] ?? '';
      if (!/\s(?:setup|scoped|module|lang)\b/.test(opening)) continue;
      for (const [name, value] of bindingsIn(text.slice(range.start, range.end))) variables.set(name, value);
      edits.push(removal(text, range));
    }
  }
  return applyEdits(source, edits, spans);
}
