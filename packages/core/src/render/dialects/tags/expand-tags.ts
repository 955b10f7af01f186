import { LIMITS, tooDeep, tooLarge } from '../../limits.ts';
import { type Dialect, readsMdx } from '../dialect.ts';
import { applyEdits, type Edit, type Expansion, lineIndexer, type Source } from '../edits.ts';
import { indentedCode, rangeFinder } from '../literal-ranges.ts';
import { expression, htmlTag } from '../mdx/expressions.ts';
import { dedent } from '../write.ts';
import { readArguments } from './arguments.ts';
import { wrapperOf } from './elements.ts';
import { type Count, findTags, type JsxReader } from './find-tags.ts';
import { variable } from './liquid.ts';
import { alignLines, BLOCK_ELEMENT, inlineHtml, type Place, placed, placeOf, unquoted } from './place.ts';
import { type TagTable, tagTable } from './table.ts';
import type { Shortcodes, Tag, Token } from './tag.ts';
import { unknownTag } from './unknown.ts';

interface TagExpansion {
  dialect: Dialect;
  table: TagTable;
  readJsx: JsxReader | undefined;
  expansion: Expansion;
  counts: Record<keyof typeof COUNTED, number>;
}

const COUNTED = { tagCount: 'template tags or components', searches: 'braces that are never closed' };

/** Replaces template tags and components with their Markdown, and opens up HTML that has Markdown in it. */
export async function expandTags(
  source: Source,
  dialect: Dialect,
  shortcodes: Shortcodes,
  expansion: Expansion,
): Promise<Source> {
  const readJsx = readsMdx(dialect) ? (await import('../mdx/jsx.ts')).readJsx : undefined;
  const table = tagTable({ ...dialect.tags, ...shortcodes });
  return expand(source, { dialect, table, readJsx, expansion, counts: { tagCount: 0, searches: 0 } }, 0);
}

/** The outer tag goes first, as only it knows whether its body is Markdown. What it gives is then expanded too. */
async function expand(source: Source, run: TagExpansion, depth: number): Promise<Source> {
  const { text, lines } = source;
  const isIndentedCode = rangeFinder(run.dialect.mdx || depth > 0 ? [] : indentedCode(text));
  const indexAt = lineIndexer(text);
  const edits: Edit[] = [];
  const count: Count = (limit, offset) => {
    if (++run.counts[limit] > LIMITS[limit])
      throw tooLarge('the post', LIMITS[limit], COUNTED[limit], lines[indexAt(offset)] ?? 1);
  };
  for (const token of findTags(text, run.dialect, run.readJsx, count)) {
    const { start, closer, language } = token;
    if (start < (edits.at(-1)?.end ?? 0) || isIndentedCode(start)) continue;
    if (language === 'html' && !token.attributes && !(closer && BLOCK_ELEMENT.test(token.name))) continue;
    const place = placeOf(text, start, (closer ?? token).end);
    const own = (): Source => ({
      text: text.slice(start, place.end),
      lines: lines.slice(indexAt(start), indexAt(place.end) + 1),
    });
    const inner = async (markdown: string): Promise<Source> => {
      const written = own();
      const line = written.lines[0] ?? 1;
      if (depth >= LIMITS.tags) throw tooDeep('tags or components are', LIMITS.tags, line);
      run.expansion.size += markdown.length;
      if (run.expansion.size > LIMITS.expansion)
        throw tooLarge('the post', LIMITS.expansion, 'characters that its tags give', line);
      return expand({ text: markdown, lines: alignLines(markdown, written) }, run, depth + 1);
    };
    const body = closer ? unquoted(text.slice(token.end, closer.start), place.indent) : '';
    if (language === 'html') {
      const edit = await rewriteElement(token, text, body, place, run, depth, inner);
      if (edit) edits.push(edit);
      continue;
    }
    const tag = tagOf(token, text, body, place, run, lines[indexAt(start)] ?? 1);
    const markdown = await markdownOf(tag, token, place, run);
    if (markdown !== tag.source) edits.push(placed(text, place, await inner(markdown)));
  }
  return applyEdits(source, edits, run.expansion.spans);
}

function tagOf(token: Token, text: string, body: string, place: Place, { expansion }: TagExpansion, line: number): Tag {
  const shown = text.slice(token.start, token.end).replace(/\s+/g, ' ').slice(0, 80);
  const isComponent = token.language === 'component' || token.language === 'expression';
  return {
    ...token,
    args: readArguments(token, expansion.variables),
    body: dedent(body),
    source: text.slice(place.start, place.end),
    isPair: token.closer !== undefined,
    isAlone: place.startsLine && place.endsLine,
    variables: expansion.variables,
    warn: (what) => expansion.warn(isComponent ? 'component' : 'template-tag', `${shown} ${what}.`, line),
  };
}

async function markdownOf(tag: Tag, token: Token, place: Place, { dialect, table }: TagExpansion): Promise<string> {
  if (tag.language === 'expression') return expression(tag);
  const isRun = isRunByGenerator(tag, dialect);
  if (token.role === 'variable') return variable(tag, isRun || dialect.components === 'vue', place.inAddress);
  if (token.role === 'close') return isRun && tag.name !== 'raw' ? '' : tag.source;
  // `List<String>` is prose, which MDX would refuse and a browser would hide.
  if (tag.language === 'component' && token.role === 'open' && !tag.isPair && !tag.isAlone) return `\\${tag.source}`;
  const known = await table(tag, isRun);
  if (known !== undefined) return known;
  return isRun ? unknownTag(tag, place.inAddress) : tag.source;
}

function isRunByGenerator({ language, isAlone, source }: Tag, { templates, generator }: Dialect): boolean {
  if (language === 'directive') return isAlone && generator !== undefined && /^(?:::|@)/.test(source);
  return language === 'component' || language === templates;
}

async function rewriteElement(
  token: Token,
  text: string,
  body: string,
  place: Place,
  { dialect, expansion }: TagExpansion,
  depth: number,
  inner: (markdown: string) => Promise<Source>,
): Promise<Edit | undefined> {
  const opening = token.attributes ? htmlTag(token, expansion.variables) : text.slice(token.start, token.end);
  // Deep HTML is no error, so it stays as it is well before the limit.
  const opensBlock = (place.startsLine || place.inHtml) && !place.inRow && depth < LIMITS.tags / 2;
  const wrapper = token.closer && opensBlock ? wrapperOf(token, opening, body, dialect, depth > 0) : undefined;
  if (!wrapper) return token.attributes && { start: token.start, end: token.end, text: opening };
  const content = await inner(
    dedent(body)
      .trim()
      .replace(/(?<=<\/summary>)[ \t]*(?:\n(?=[ \t]*\S)|(?=\S))/, '\n\n'),
  );
  const middle = wrapper.isInline ? inlineHtml(content.text) : content.text;
  const markdown = `${wrapper.before}${middle}${wrapper.after}`;
  if (wrapper.isInline && !middle.includes('\n')) return { start: place.start, end: place.end, text: markdown };
  const lead = Array<number>(wrapper.before.split('\n').length - 1).fill(content.lines[0] ?? 1);
  return placed(text, place, {
    text: `${markdown}\n`,
    lines: [...lead, ...content.lines, ...Array<number>(2).fill(content.lines.at(-1) ?? 1)],
  });
}
