import { type Dialect, readsMdx } from './dialect.ts';
import { closerSearch, literalRanges, type Range, rangeFinder } from './literal-ranges.ts';
import { findStatements } from './mdx/javascript.ts';

export interface PrivateSpan extends Range {
  /** `html` reaches the page as a comment. The others are not published at all. */
  kind: 'html' | 'obsidian' | 'mdx' | 'template' | 'statement';
}

/** Comments that stand for something on the page. */
const MARKER = /^(?:<!--|\{\s*\/\*)\s*(?:(?:ad|more|truncate|nextpage|fixed|(?:end)?tab|(?:end)?timeline)\b|\/?wp:)/i;
const OPENING =
  /(?<obsidian>(?<=^|\s)%%)|(?<mdx>(?<!\\|\{)\{\s?\/\*)|(?<liquid>\{%-?\s*comment\s*-?%\})|(?<kramdown>\{::comment\})|(?<nunjucks>(?<!\\)\{#\s)/gm;

/** The spans of a body that only its author sees, in order: comments of every dialect, and MDX's imports and exports. */
export function privateSpans(body: string, dialect?: Dialect): PrivateSpan[] {
  const literal = literalRanges(body);
  const isLiteral = rangeFinder(literal);
  const endOf = closerSearch(body);
  const spans: PrivateSpan[] = literal.flatMap((range) => (range.kind === 'comment' ? { ...range, kind: 'html' } : []));
  if (readsMdx(dialect))
    for (const range of findStatements(body, isLiteral)) spans.push({ ...range, kind: 'statement' });

  const opening = new RegExp(OPENING);
  for (let match = opening.exec(body); match; match = opening.exec(body)) {
    const { obsidian, mdx, liquid, kramdown, nunjucks } = match.groups ?? {};
    const [start, from] = [match.index, opening.lastIndex];
    if (isLiteral(start)) continue;
    let end: number | undefined;
    if (obsidian) end = obsidianEnd(body, start, endOf('%%', from), dialect);
    else if (mdx && readsMdx(dialect)) end = endOf(String.raw`\*/\s*\}`, from);
    else if (liquid) end = endOf(String.raw`\{%-?\s*endcomment\s*-?%\}`, from);
    else if (kramdown) end = endOf(String.raw`\{:/(?:comment)?\}`, from);
    else if (nunjucks && dialect?.templates === 'liquid') end = endOf(String.raw`#\}`, from);
    if (end === undefined) continue;
    spans.push({ kind: obsidian ? 'obsidian' : mdx ? 'mdx' : 'template', start, end });
    opening.lastIndex = end;
  }

  let reached = 0;
  return spans
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      if (start < reached || MARKER.test(body.slice(start, end))) return false;
      reached = end;
      return true;
    });
}

/** Outside Obsidian, a comment has no code in it, and a blank line only if each `%%` is a line of its own. */
function obsidianEnd(body: string, start: number, end: number | undefined, dialect?: Dialect): number | undefined {
  if (end === undefined || dialect?.generator === 'obsidian') return end;
  const comment = body.slice(start, end);
  if (comment.length > 20_000 || comment.includes('`') || /\w/.test(body.charAt(end))) return undefined;
  return !/\n[ \t>]*\n/.test(comment) || /^%%\n[\s\S]*\n%%$/.test(comment) ? end : undefined;
}
