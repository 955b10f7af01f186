import { findLiterals } from '../literals/find-literals.ts';
import { findIncludes, mayInclude } from '../literals/includes.ts';
import { lineBefore, rangeFinder } from '../literals/ranges.ts';
import type { HiddenSource } from '../markdown/hide.ts';
import { rewriteContainers } from './containers.ts';
import { type Dialect, hasExtension, readsMdx } from './dialect.ts';
import { applyEdits, type Edit, type Expansion, type LineSpan, literalsOf, type Source, sourceOf } from './edits.ts';
import { placeIncludes } from './place-includes.ts';
import { removePrivate } from './remove-private.ts';
import { rewriteSpellings } from './rewrites.ts';
import type { Shortcodes } from './tags/tag.ts';
import { container, dedent, fence } from './write.ts';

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
  let source = sourceOf(body);
  // The body's own comments go first, so that no mark in another file can open them up.
  if (
    mayInclude(body) &&
    findIncludes(body, dialect).some((each) => each.kind !== 'note' || dialect.includes?.[each.source])
  )
    source = placeIncludes(removePrivate(source, dialect, expansion), dialect, expansion);
  source = unwrapFences(source, dialect, expansion);
  source = respellFences(source, dialect, expansion);
  source = removePrivate(outdentDefinitions(source, dialect, expansion), dialect, expansion);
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

/** A term's meaning, and the indented or blank lines under it. */
const DEFINITION = /^(?<=\S[ \t]*\n\n?):( {1,3}|\t).*(?:\n+[ \t].*)+/gm;

/** The further blocks of a meaning are indented, and are no code. */
function outdentDefinitions(source: Source, dialect: Dialect, { spans }: Expansion): Source {
  const found = hasExtension(dialect, 'definition-lists') ? [...source.text.matchAll(DEFINITION)] : [];
  const literalAt = rangeFinder(found.length > 0 ? literalsOf(source, dialect) : []);
  const edits = found.flatMap(({ 0: text, 1: gap, index: start }): Edit[] => {
    const indent = gap === ' ' ? /^(?:\t| {1,2})/gm : /^(?:\t| {1,4})/gm;
    const hasBlocks = /\n[ \t]*\n/.test(text) && !literalAt(start);
    return hasBlocks ? [{ start, end: start + text.length, text: text.replace(indent, '') }] : [];
  });
  return applyEdits(source, edits, spans);
}

/** Code that Hexo or Pelican reads in a way of its own, as a fence of CommonMark. */
function respellFences(source: Source, dialect: Dialect, { spans }: Expansion): Source {
  const [isLoose, isHilite] = [hasExtension(dialect, 'loose-fences'), hasExtension(dialect, 'python-markdown')];
  if (!isLoose && !isHilite) return source;
  const { text } = source;
  const edits = literalsOf(source, dialect).flatMap((literal): Edit[] => {
    const { kind, start, end, content, isOpen } = literal;
    const before = lineBefore(text, start);
    if (isLoose && kind === 'fence' && content && !isOpen) {
      const indent = /^[ \t]*/.exec(text.slice(content.end + 1, end))?.[0] ?? '';
      const isDeeper = !before.trim() && indent !== before && /\t| {4}/.test(indent);
      return isDeeper ? [{ start: content.end + 1, end: content.end + 1 + indent.length, text: before }] : [];
    }
    const [, language, code = ''] =
      /^(?::::+|#!) ?([\w#+-]+)(?: +hl_lines=[^\n]*)? *\n(.*)/s.exec(text.slice(start, end)) ?? [];
    if (!isHilite || kind !== 'indented-code' || !language || before.trim()) return [];
    const outer = before.replace(/(?:\t| {1,4})$/, '');
    const lines = code.split('\n').map((line) => line.replace(line.startsWith(before) ? before : /^(?:\t| {1,4})/, ''));
    return [
      { start: start - before.length, end, text: fence(lines.join('\n'), language).trimEnd().replace(/^/gm, outer) },
    ];
  });
  return applyEdits(source, edits, spans);
}
