import { BlogError } from '@blog/shared';

/** The lines that git, and `blog pull --merge`, write around two versions of a text. */
export const CONFLICT_MARKERS = { start: '<<<<<<< file', middle: '=======', end: '>>>>>>> site' } as const;

const FENCE = /^[ \t>]*(?:(?:[-+*]|\d+[.)])[ \t]+)?(`{3,}(?=[^`]*$)|~{3,})(.*)$/;
const CODE_START = /<(?:pre|script|textarea)\b|\{%-?\s*(?:highlight|codeblock)\b|\{\{[<%]\s*highlight\b/i;
const CODE_END = /<\/(?:pre|script|textarea)>|\{%-?\s*end(?:highlight|codeblock)\b|\{\{[<%]\s*\/\s*highlight\b/i;

/** Throws if a file has a conflict marker outside code. A post about git may show markers as code. */
export function refuseConflictMarkers(text: string): void {
  if (!/^(?:<{7}|>{7})(?: |$)/m.test(text)) return;
  let fence: string | undefined;
  let inCode = false;
  let afterMiddle = false;
  for (const [index, line] of text.split('\n').entries()) {
    const [, marks, info = ''] = FENCE.exec(line) ?? [];
    if (fence) {
      if (marks?.startsWith(fence) && !info.trim()) fence = undefined;
      continue;
    }
    const outsideSpans = line.replace(/`[^`]*`/g, '');
    inCode = (inCode || CODE_START.test(outsideSpans)) && !CODE_END.test(outsideSpans);
    if (inCode) continue;
    fence = marks;
    afterMiddle ||= line === CONFLICT_MARKERS.middle;
    // By itself, a line that starts with seven `>` may be a deeply nested quote.
    const isEnd = line === CONFLICT_MARKERS.end || (afterMiddle && /^>{7}(?: |$)/.test(line));
    if (!isEnd && !/^<{7}(?: |$)/.test(line)) continue;
    const fix = 'Keep the text that you want, and remove the <<<<<<<, ======= and >>>>>>> lines.';
    throw new BlogError('conflict-markers', `the file has an unresolved conflict. ${fix}`, index + 1);
  }
}
