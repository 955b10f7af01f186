import { BlogError } from '@blog/shared';
import { countLines } from '../context.ts';
import { findIncludes, type Include, placeIncluded } from '../literals/includes.ts';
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
      const lines = Array<number>(countLines(text) + 1).fill(line);
      return [{ start, end, text, lines }, ...longerMarks(source.text, include, dialect)];
    }
    if (included?.level === 'error') throw new BlogError('include', included.problem, line);
    // Any other `![[name]]` is a picture, or becomes a link.
    if (kind === 'note' && !included) return [];
    warn('include', included?.problem ?? `${target} is not included, so its place is empty.`, line);
    return kind === 'note' ? [] : [{ start, end, text: '' }];
  });
  return applyEdits(source, edits, spans);
}

/** Lengthens the fence around a snippet, so that no fence in an included file closes it. */
function longerMarks(text: string, { fence }: Include, { includes = {} }: Dialect): Edit[] {
  if (!fence) return [];
  const written = text.slice(fence.start, fence.end);
  const runs = Object.values(includes).flatMap((each) => ('text' in each && each.text.match(/```+|~~~+/g)) || []);
  const length = runs.reduce((most, run) => Math.max(most, run.length + 1), 0);
  return [/^[`~]+/.exec(written), fence.isOpen ? null : /(?<![`~])[`~]+(?=\s*$)/.exec(written)].flatMap((marks) => {
    if (!marks || marks[0].length >= length) return [];
    const start = fence.start + marks.index;
    return { start, end: start + marks[0].length, text: written.charAt(0).repeat(length) };
  });
}
