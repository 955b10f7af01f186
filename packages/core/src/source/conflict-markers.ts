import { BlogError } from '@blog/shared';
import { findLiterals, isCode } from '../render/literals/find-literals.ts';
import { rangeFinder } from '../render/literals/ranges.ts';

/** The lines that git, and `blog pull --merge`, write around two versions of a text. */
export const CONFLICT_MARKERS = { start: '<<<<<<< file', middle: '=======', end: '>>>>>>> site' } as const;

/** Throws if a file has a conflict marker outside code. A post about git may show markers as code. */
export function refuseConflictMarkers(text: string): void {
  if (!/^(?:<{7}|>{7})(?: |$)/m.test(text)) return;
  // Git cuts through paragraphs, so a backtick on each side of a marker makes no code of it.
  const codeAt = rangeFinder(findLiterals(text).filter((each) => isCode(each) && each.kind !== 'code-span'));
  let [afterMiddle, offset] = [false, 0];
  for (const [index, line] of text.split('\n').entries()) {
    const inCode = codeAt(offset);
    offset += line.length + 1;
    if (inCode) continue;
    afterMiddle ||= line === CONFLICT_MARKERS.middle;
    // By itself, a line that starts with seven `>` may be a deeply nested quote.
    const isEnd = line === CONFLICT_MARKERS.end || (afterMiddle && /^>{7}(?: |$)/.test(line));
    if (!isEnd && !/^<{7}(?: |$)/.test(line)) continue;
    const fix = 'Keep the text that you want, and remove the <<<<<<<, ======= and >>>>>>> lines.';
    throw new BlogError('conflict-markers', `the file has an unresolved conflict. ${fix}`, index + 1);
  }
}
