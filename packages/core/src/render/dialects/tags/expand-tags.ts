import { countLines } from '../../context.ts';
import { LIMITS, tooDeep, tooLarge } from '../../limits.ts';
import { hiddenSourceOf, PLACEHOLDER, placeholder } from '../../markdown/hide.ts';
import { type Dialect, readsMdx } from '../dialect.ts';
import { applyEdits, type Edit, type Expansion, lineIndexer, type Source } from '../edits.ts';
import { expression, htmlTag } from '../mdx/expressions.ts';
import { removePrivate } from '../remove-private.ts';
import { dedent } from '../write.ts';
import { readArguments } from './arguments.ts';
import { wrapperOf } from './elements.ts';
import { type Count, findTags, type JsxReader } from './find-tags.ts';
import { variable } from './liquid.ts';
import {
  alignLines,
  BLOCK_ELEMENT,
  inlineHtml,
  type Place,
  placed,
  placeOf,
  unquoted,
  withoutIndent,
} from './place.ts';
import { included, type TagTable, tagTable } from './table.ts';
import type { Shortcodes, Tag, Token } from './tag.ts';
import { lostWords, unknownTag } from './unknown.ts';

interface TagExpansion {
  dialect: Dialect;
  table: TagTable;
  readJsx: JsxReader | undefined;
  expansion: Expansion;
  /** How many lines tags have given so far. */
  lines: number;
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
  const table = tagTable(shortcodes, dialect);
  return expand(source, { dialect, table, readJsx, expansion, lines: 0, counts: { tagCount: 0, searches: 0 } }, 0);
}

/** The outer tag goes first, as only it knows whether its body is Markdown. What it gives is then expanded too. */
async function expand(source: Source, run: TagExpansion, depth: number): Promise<Source> {
  const { text, lines } = source;
  const indexAt = lineIndexer(text);
  const edits: Edit[] = [];
  const count: Count = (limit, offset) => {
    if (++run.counts[limit] > LIMITS[limit])
      throw tooLarge('the post', LIMITS[limit], COUNTED[limit], lines[indexAt(offset)] ?? 1);
  };
  let rawEnd = 0;
  for (const token of findTags(source, run.dialect, run.readJsx, count)) {
    const { start, closer, language } = token;
    if (start < Math.max(rawEnd, edits.at(-1)?.end ?? 0) || token.isIndented) continue;
    if (language === 'liquid' && token.name === 'raw') rawEnd = closer?.end ?? 0;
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
      run.lines += countLines(markdown);
      if (run.lines > LIMITS.lines) throw tooLarge('the post', LIMITS.lines, 'lines that its tags give', line);
      const given = { text: markdown, lines: alignLines(markdown, written) };
      return expand(removePrivate(given, run.dialect, run.expansion), run, depth + 1);
    };
    const body = closer ? unquoted(text.slice(token.end, closer.start), place.indent) : '';
    if (language === 'html') {
      const edit = await rewriteElement(token, text, body, place, run, depth, inner);
      if (edit) edits.push(edit);
      continue;
    }
    const tag = tagOf(token, text, body, place, run, lines[indexAt(start)] ?? 1);
    const markdown = await markdownOf(tag, token, place, run);
    if (markdown !== tag.source) edits.push(placed(text, place, await inner(markdown), token.name === 'highlight'));
  }
  return applyEdits(source, edits, run.expansion.spans);
}

function tagOf(token: Token, text: string, body: string, place: Place, { expansion }: TagExpansion, line: number): Tag {
  const shown = text.slice(token.start, token.end).replace(/\s+/g, ' ').slice(0, 80);
  const isComponent = token.language === 'component' || token.language === 'expression';
  const source = text.slice(place.start, place.end);
  const settings: Tag['settings'] = [];
  return included({
    ...token,
    args: readArguments(token, expansion.variables),
    body: dedent(body),
    code: withoutIndent(body, place.indent),
    source,
    isPair: token.closer !== undefined,
    isAlone: place.startsLine && place.endsLine,
    variables: expansion.variables,
    warn: (what) => {
      // The warning names these words, so they need no second one.
      settings.push(shown);
      expansion.warn(isComponent ? 'component' : 'template-tag', `${shown} ${what}.`, line);
    },
    settings,
    nodes: (whole, build) => placeholder(expansion.hidden, { kind: 'nodes', source, whole, line, build }),
  });
}

async function markdownOf(
  tag: Tag,
  token: Token,
  place: Place,
  { dialect, table, expansion }: TagExpansion,
): Promise<string> {
  if (tag.language === 'expression') return expression(tag);
  const isRun = isRunByGenerator(tag, dialect);
  if (token.role === 'variable') return variable(tag, isRun || dialect.components === 'vue', place.inAddress);
  if (token.role === 'close') return isRun && tag.name !== 'raw' ? '' : tag.source;
  // `List<String>` is prose, which MDX would refuse and a browser would hide.
  if (tag.language === 'component' && token.role === 'open' && !tag.isPair && !tag.isAlone) return `\\${tag.source}`;
  const markdown = (await table(tag, isRun)?.(tag)) ?? (isRun ? unknownTag(tag, place.inAddress) : tag.source);
  const lost = lostWords(
    tag,
    markdown.replace(PLACEHOLDER, (mark) => hiddenSourceOf(expansion.hidden, mark)?.whole ?? ''),
  );
  if (lost.length > 0)
    tag.warn(`is published without the words "${lost.join(' ')}". If readers need them, write them beside it`);
  return markdown;
}

function isRunByGenerator({ language, isAlone, source }: Tag, { templates, generator }: Dialect): boolean {
  if (/^::(?:pattern|block)\{/.test(source)) return false;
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
