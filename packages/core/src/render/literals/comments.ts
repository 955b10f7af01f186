import { type Dialect, readsMdx } from '../dialects/dialect.ts';
import type { Literal, Scan } from './literal.ts';
import { lineBefore, matchAt } from './ranges.ts';

interface Comment {
  opener: RegExp;
  closer: string;
  where?: (dialect: Dialect) => boolean;
}

const COMMENTS: Comment[] = [
  { opener: /\{%-?\s*comment\b[^{}%]*-?%\}/y, closer: String.raw`\{%-?\s*endcomment\s*-?%\}` },
  { opener: /\{\{[<%]\s*comment\s*[>%]\}\}/y, closer: String.raw`\{\{[<%]\s*/\s*comment\s*[>%]\}\}` },
  { opener: /\{::comment\}/y, closer: String.raw`\{:/(?:comment)?\}` },
  { opener: /\{#-?\s/y, closer: String.raw`#\}`, where: ({ templates }) => templates === 'liquid' },
  // `{/* truncate */}` and its like stand for something on the page.
  {
    opener: /(?<!\{)\{\s?\/\*(?!\s*(?:ad|more|truncate|nextpage)\s*\*\/)/iy,
    closer: String.raw`\*/\s*\}`,
    where: readsMdx,
  },
];

/** The comment that starts at an offset. Its paragraph ends at `limit`. */
export function commentAt(scan: Scan, start: number, limit: number): Literal | undefined {
  const { text, dialect, search, rawEnd } = scan;
  if (text.startsWith('%%', start)) return percentComment(scan, start, limit);
  for (const { opener, closer, where } of start < rawEnd ? [] : COMMENTS) {
    const [found] = matchAt(opener, text, start);
    const end = found && where?.(dialect) !== false && search(closer, start + found.length)?.end;
    if (end) return { kind: 'comment', start, end };
  }
  return undefined;
}

/** Outside a vault, `%%` may be prose, so a comment stands apart from words, and holds a blank line only as a block. */
function percentComment(scan: Scan, start: number, limit: number): Literal | undefined {
  const { text, dialect, search } = scan;
  const inVault = dialect.generator === 'obsidian';
  const followsWord = /\S/.test(text.charAt(start - 1));
  if (followsWord && !inVault) return undefined;
  const end = closerOutsideCode(scan, start + 2) ?? (inVault ? search('%%', start + 2)?.end : undefined);
  if (inVault && end === undefined && /^[ \t>]*$/.test(lineBefore(text, start)))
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
