import { findLiterals } from '../literals/find-literals.ts';
import type { Literal } from '../literals/literal.ts';
import { inOrder } from '../literals/patterns.ts';
import { type Range, rangeFinder } from '../literals/ranges.ts';
import { type Dialect, readsMdx } from './dialect.ts';
import { findStatements } from './mdx/javascript.ts';

export interface PrivateSpan extends Range {
  /** An `html-comment` reaches the page as a comment. The others are not published at all. */
  kind: 'html-comment' | 'comment' | 'statement';
  isOpen?: boolean | undefined;
  /** It is in a code span that a stray backtick may have opened. */
  mayBeCode?: boolean;
}

/** HTML comments that stand for something on the page. */
const MARKER = inOrder('i', /^<!--\s*/, /(?:ad|more|truncate|nextpage|fixed|(?:end)?(?:tab|timeline))\b|\/?wp:/);
/** Literals that are published with all that they hold, and are no code. */
const HOLDS_COMMENTS: Literal['kind'][] = ['html-comment', 'formula', 'tag'];

/** The spans of a body that only its author sees, in order: comments of every dialect, and MDX's imports and exports. */
export function privateSpans(body: string, dialect: Dialect = {}): PrivateSpan[] {
  const literals = findLiterals(body, dialect);
  const html = literals.flatMap(({ kind, start, end }) =>
    kind === 'html-comment' && !MARKER.test(body.slice(start, end)) ? { kind, start, end } : [],
  );
  // Between a pair of tags, indented lines may turn out to be prose.
  return outermost([...html, ...unpublishedSpans(body, literals, dialect, [...HOLDS_COMMENTS, 'indented-code'])]);
}

/** The comments among `literals` and inside those of the kinds `within`, and MDX's statements. */
export function unpublishedSpans(
  text: string,
  literals: Literal[],
  dialect: Dialect,
  within = HOLDS_COMMENTS,
): PrivateSpan[] {
  const comments = literals.flatMap(({ kind, start, end, isOpen }): PrivateSpan[] => {
    if (kind === 'comment') return [{ kind, start, end, isOpen }];
    const mayBeCode = kind === 'code-span' && !!isOpen;
    const source = within.includes(kind) || mayBeCode ? text.slice(start, end) : '';
    if (!/%%|\{[%:/#{]/.test(source.slice(kind === 'tag' ? 2 : 0))) return [];
    // Without its marks and its indentation, it is read as prose.
    const prose = source.replace(
      kind === 'tag' ? /^\{+/ : /\$|(?<!\{\{)<|^`+|`+$|(?<=\n)[ \t]+/g,
      (found) => `${'x'.repeat(found.length - 1)} `,
    );
    const inner = findLiterals(prose, dialect, 'rewritten').filter((each) => each.kind === 'comment' && !each.isOpen);
    // A span that holds only a comment is a sample of one.
    if (mayBeCode && inner[0] && inner[0].end - inner[0].start === source.replace(/^`+|`+$/g, '').length) return [];
    return inner.map((each) => ({ kind: 'comment', start: start + each.start, end: start + each.end, mayBeCode }));
  });
  const statements = readsMdx(dialect) ? findStatements(text, rangeFinder(literals)) : [];
  return outermost([...comments, ...statements.map((range) => ({ ...range, kind: 'statement' }) as const)]);
}

function outermost(spans: PrivateSpan[]): PrivateSpan[] {
  const kept: PrivateSpan[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start))
    if (span.start >= (kept.at(-1)?.end ?? 0)) kept.push(span);
  return kept;
}
