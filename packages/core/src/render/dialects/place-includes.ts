import { BlogError } from '@blog/shared';
import { countLines } from '../context.ts';
import { findIncludes, placeIncluded } from '../literals/includes.ts';
import type { Dialect } from './dialect.ts';
import { applyEdits, type Edit, type Expansion, lineIndexer, type Source } from './edits.ts';

/** Puts the text of other files in place. All of it counts as the line of its include. */
export function placeIncludes(source: Source, dialect: Dialect, { spans, warn }: Expansion): Source {
  const indexAt = lineIndexer(source.text);
  const edits = findIncludes(source.text, dialect).flatMap((include): Edit[] => {
    const { kind, start, end, target } = include;
    const line = source.lines[indexAt(start)] ?? 1;
    const included = dialect.includes?.[include.source];
    if (included && 'text' in included) {
      const text = placeIncluded(source.text, include, included.text);
      return [{ start, end, text, lines: Array<number>(countLines(text) + 1).fill(line) }];
    }
    if (included?.level === 'error') throw new BlogError('include', included.problem, line);
    // Any other `![[name]]` is a picture, or becomes a link.
    if (kind === 'note' && !included) return [];
    warn('include', included?.problem ?? `${target} is not included, so its place is empty.`, line);
    return kind === 'note' ? [] : [{ start, end, text: '' }];
  });
  return applyEdits(source, edits, spans);
}
