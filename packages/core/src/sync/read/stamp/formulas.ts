import { wordsOf } from '../../../merge/likeness.ts';
import { hasBlocks } from '../../../render/block-markup.ts';
import { withoutStamp } from './stamp-markup.ts';

const FORMULA = /<math\b[\s\S]*?<\/math>/g;
const DRAWING = /(?<=<math display="block">)(?:(?!<\/math>)[\s\S])*?(?=<annotation encoding="application\/x-tex">)/g;

/** The block editor draws a Math block's MathML again whenever it opens the post. The formula is its TeX. */
export function withoutDrawings(markup: string): string {
  return markup.includes('<math') ? markup.replace(DRAWING, '') : markup;
}

/**
 * The Classic Editor removes all tags of a formula, and leaves its signs and its TeX as text. This puts back each
 * formula of `rendered` whose remains are in `stored`, and gives `stored` itself if there are none.
 */
export function restoreFormulas(stored: string, rendered: string): string {
  if (!rendered.includes('<math') || stored.includes('<math')) return stored;
  const isClassic = !hasBlocks(stored);
  // Outside blocks, it also makes each formula a paragraph of its own.
  let text = isClassic ? withoutStamp(stored).replace(/<p>([\s\S]*?)<\/p>/g, '\n\n$1\n\n') : stored;
  const found: string[] = [];
  for (const { 0: formula, index } of rendered.matchAll(FORMULA)) {
    const [before, after] = [rendered.slice(0, index), rendered.slice(index + formula.length)];
    const remains = formula.replace(/<[^<>]*>/g, '');
    const pattern = remains
      .split(/(?:\s|&nbsp;)+/)
      .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
      .join('(?:\\s|&nbsp;)*');
    const match = [...text.matchAll(new RegExp(`(\\s*)(?<![a-z\\d])${pattern}(?![a-z\\d]|[^<>]*>)(\\s*)`, 'gi'))].find(
      // What is left of `$x$` may as well be a word.
      ({ 0: whole, index: at }) =>
        /\W/.test(remains) ||
        wordsOf(text.slice(0, at)).at(-1) === wordsOf(before.replace(FORMULA, '')).at(-1) ||
        wordsOf(text.slice(at + whole.length))[0] === wordsOf(after.replace(FORMULA, ''))[0],
    );
    if (!match || !remains.trim()) continue;
    const [whole, lead = '', trail = ''] = match;
    const start = isClassic && lead.includes('\n') && !before.endsWith('<p>') ? (/ $/.exec(before)?.[0] ?? '') : lead;
    const end = isClassic && trail.includes('\n') && !after.startsWith('</p>') ? (/^ /.exec(after)?.[0] ?? '') : trail;
    // A placeholder keeps the next formulas from being found in this one.
    text = `${text.slice(0, match.index)}${start}<\0${found.push(formula) - 1}>${end}${text.slice(match.index + whole.length)}`;
  }
  return found.length > 0 ? text.replace(/<\0(\d+)>/g, (_, at) => found[at] ?? '') : stored;
}
