import { type Dialect, hasExtension, readsMdx } from '../dialects/dialect.ts';
import type { Literal, Scan } from './literal.ts';
import { LINE_PREFIX, lineBefore, matchAt } from './ranges.ts';

interface Comment {
  opener: RegExp;
  closer: string;
  where?: (dialect: Dialect) => boolean;
  /** Where an opener without a closer is surely a mistake, and no prose. */
  needsCloser?: (dialect: Dialect) => boolean;
}

const COMMENTS: Comment[] = [
  {
    opener: /\{\{[<%]\s*comment\s*[>%]\}\}/y,
    closer: String.raw`\{\{[<%]\s*/\s*comment\s*[>%]\}\}`,
    needsCloser: ({ templates }) => templates === 'hugo',
  },
  {
    opener: /\{::comment\}/y,
    closer: String.raw`\{:/(?:comment)?\}`,
    needsCloser: (dialect) => hasExtension(dialect, 'kramdown'),
  },
  {
    opener: /\{#(?:-?\s|(?=[^{}]{0,999}#\}))/y,
    closer: String.raw`#\}`,
    where: ({ templates }) => templates === 'liquid',
  },
  // `{/* truncate */}` and its like stand for something on the page.
  {
    opener: /(?<!\{)\{\s*\/\*(?!\s*(?:ad|more|truncate|nextpage)\s*\*\/)/iy,
    closer: String.raw`\*/\s*\}`,
    where: readsMdx,
  },
  { opener: /(?<!\{)\{\s*\/\/(?=.*(?:\n\s*\/\/.*)*\n\s*\})/y, closer: String.raw`\n\s*\}`, where: readsMdx },
];

const ONLY_PREFIX = new RegExp(`^${LINE_PREFIX}$`);

/** The comment that starts at an offset. Its paragraph ends at `limit`. */
export function commentAt(scan: Scan, start: number, limit: number): Literal | undefined {
  const { text, dialect, search, rawEnd } = scan;
  if (text.startsWith('%%', start)) return percentComment(scan, start, limit);
  if (start < rawEnd) return undefined;
  for (const { opener, closer, where, needsCloser } of COMMENTS) {
    const [found] = matchAt(opener, text, start);
    const end = found && where?.(dialect) !== false && search(closer, start + found.length)?.end;
    if (end) return { kind: 'comment', start, end };
    if (found && needsCloser?.(dialect)) return { kind: 'comment', start, end: text.length, isOpen: true };
  }
  return liquidComment(scan, start);
}

const LIQUID_OPENER = /\{%-?\s*comment\b[^{}%]*%\}/y;
const LIQUID_CLOSER = String.raw`\{%-?\s*endcomment\s*-?%\}`;

/** Liquid's comments nest. */
function liquidComment({ text, dialect, search }: Scan, start: number): Literal | undefined {
  if (!matchAt(LIQUID_OPENER, text, start)[0]) return undefined;
  const first = search(LIQUID_CLOSER, start)?.end;
  let [end, inner] = [first, search(LIQUID_OPENER.source, start + 1)];
  while (end && inner && inner.start < end)
    [end, inner] = [search(LIQUID_CLOSER, end)?.end, search(LIQUID_OPENER.source, inner.end)];
  if (!end && dialect.templates === 'liquid') return { kind: 'comment', start, end: text.length, isOpen: true };
  return first ? { kind: 'comment', start, end: end ?? first } : undefined;
}

/** Outside a vault, `%%` may be prose, so a comment stands apart from words, and holds a blank line only as a block. */
function percentComment(scan: Scan, start: number, limit: number): Literal | undefined {
  const { text, dialect, search } = scan;
  const inVault = dialect.generator === 'obsidian';
  const followsWord = /\S/.test(text.charAt(start - 1));
  if (followsWord && !inVault) return undefined;
  const end = closerOutsideCode(scan, start + 2) ?? (inVault ? search('%%', start + 2)?.end : undefined);
  if (inVault && end === undefined && ONLY_PREFIX.test(lineBefore(text, start)))
    return { kind: 'comment', start, end: text.length, isOpen: true };
  if (end === undefined || (inVault && /\d/.test(text.charAt(start - 1)) && end > limit)) return undefined;
  const source = text.slice(start, end);
  const isBlock = /^%%[ \t]*\n/.test(source) && /^[ \t>]*$/.test(lineBefore(text, end - 2));
  const isApart = source.length > 4 && !/\w/.test(text.charAt(end)) && (isBlock || !/\n[ \t>]*\n/.test(source));
  return inVault || isApart ? { kind: 'comment', start, end } : undefined;
}

/** A `%%` in a code span does not end the comment around it. */
function closerOutsideCode({ text, search }: Scan, from: number): number | undefined {
  const closer = search('%%', from);
  if (!closer) return undefined;
  const line = text.slice(Math.max(from, closer.start - 200), closer.start).replace(/^.*\n|`[^`\n]*`/gs, '');
  const [rest] = /`\S*$/.test(line) ? matchAt(/[^`\s]{0,200}`/y, text, closer.end) : [];
  return rest ? search('%%', closer.end + rest.length)?.end : closer.end;
}
