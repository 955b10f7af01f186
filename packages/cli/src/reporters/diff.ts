import { type ChangeObject, diffArrays } from 'diff';
import { type Line, paint, type Span } from '../output/line.ts';
import { count, truncate } from './words.ts';

const CONTEXT_LINES = 2;
const CONTEXT_CHARACTERS = 60;
const MAX_LINE_LENGTH = 1000;
// Diffing is quadratic. Past these bounds, all between the first and the last change is shown as replaced.
const LINE_BOUNDS = { maxEditLength: 1000, timeout: 250 };
const WORD_BOUNDS = { maxEditLength: 60, timeout: 20 };
/** An address, a word in an alphabet, white space, or one character. */
const TOKEN = /(?<=\]\()[^\s)]+|https?:\/\/[^\s)"<>]+|[\p{sc=Latn}\p{sc=Cyrl}\p{sc=Grek}\p{M}\d_]+|\s+|./gsu;

type DiffPart<Value> = Pick<ChangeObject<Value>, 'value' | 'added' | 'removed'>;

/** A cheap diff in up to four parts: the common start, the removed middle, the added middle and the common end. */
function coarseDiff<Value extends string | string[]>(before: Value, after: Value): DiffPart<Value>[] {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (end < shorter - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  if (typeof before === 'string') {
    if (/[\ud800-\udbff]/.test(before.charAt(start - 1))) start--;
    if (/[\udc00-\udfff]/.test(before.charAt(before.length - end))) end--;
  }
  return [
    { value: before.slice(0, start) as Value, added: false, removed: false },
    { value: before.slice(start, before.length - end) as Value, added: false, removed: true },
    { value: after.slice(start, after.length - end) as Value, added: true, removed: false },
    { value: before.slice(before.length - end) as Value, added: false, removed: false },
  ].filter((part) => part.value.length > 0);
}

function diffWords(before: string, after: string): DiffPart<string>[] | undefined {
  const parts = diffArrays<string>(before.match(TOKEN) ?? [], after.match(TOKEN) ?? [], WORD_BOUNDS);
  return parts?.map((part) => ({ ...part, value: part.value.join('') }));
}

/** Changed words with only spaces between them read better as one change. */
function joinChanges(parts: DiffPart<string>[]): DiffPart<string>[] {
  const isChange = (part?: DiffPart<string>): boolean => !!part && (part.added || part.removed);
  const joined: DiffPart<string>[] = [];
  for (const [index, part] of parts.entries()) {
    const last = joined.at(-1);
    const continues = isChange(part) || (!part.value.trim() && isChange(parts[index + 1]));
    if (last && isChange(last) && continues) last.value += part.value;
    else joined.push({ ...part });
  }
  return joined;
}

/** Formats one side of a changed line. Changed words are highlighted, and long unchanged stretches are shortened. */
function changedLine(sign: '-' | '+', line: string, counterpart: string | undefined): Span[] {
  const colour = sign === '-' ? 'red' : 'green';
  const whole = [paint(`${sign} ${truncate(line, MAX_LINE_LENGTH)}`, colour)];
  if (counterpart === undefined) return whole;
  const [before, after] = sign === '-' ? [line, counterpart] : [counterpart, line];
  const short = before.length + after.length < 10 * MAX_LINE_LENGTH;
  const parts = (short && diffWords(before, after)) || coarseDiff(before, after);
  if (!parts.some(({ value, added, removed }) => !added && !removed && /[\p{L}\p{N}\p{S}]/u.test(value))) return whole;
  const spans = joinChanges(parts.filter((part) => !(sign === '-' ? part.added : part.removed))).map(
    ({ value, added, removed }) =>
      added || removed
        ? paint(truncate(value, MAX_LINE_LENGTH), colour, 'inverse')
        : paint(truncate(value, CONTEXT_CHARACTERS, CONTEXT_CHARACTERS), colour),
  );
  return [paint(`${sign} `, colour), ...spans];
}

function contextLines(lines: string[], first: boolean, last: boolean): Line[] {
  const head = first ? 0 : CONTEXT_LINES;
  const tail = last ? 0 : CONTEXT_LINES;
  const shown =
    lines.length > head + tail + 1 ? [...lines.slice(0, head), '…', ...lines.slice(lines.length - tail)] : lines;
  return shown.map((line) => paint(`  ${truncate(line, 2 * CONTEXT_CHARACTERS)}`, 'dim'));
}

function toLines(text: string): string[] {
  return text === '' ? [] : text.split('\n');
}

/** A diff of the site's text (`-`) and the file's (`+`), in about `maxLines` lines. */
export function diffLines(site: string, file: string, maxLines: number): Line[] {
  const [before, after] = [toLines(site), toLines(file)];
  const parts = diffArrays(before, after, LINE_BOUNDS) ?? coarseDiff(before, after);
  const lines: Line[] = [];
  let hidden = 0;
  for (const [index, { value, added, removed }] of parts.entries()) {
    const room = Math.max(0, maxLines - lines.length);
    if (!added && !removed) {
      if (room > 0) lines.push(...contextLines(value, index === 0, index === parts.length - 1));
      continue;
    }
    const neighbour = parts[removed ? index + 1 : index - 1];
    const counterparts = neighbour && (neighbour.added || neighbour.removed) ? neighbour.value : [];
    // A long removal leaves room for what replaces it.
    const shown = value.slice(0, removed && counterparts.length > 0 ? Math.ceil(room / 2) : room);
    lines.push(...shown.map((line, at) => changedLine(removed ? '-' : '+', line, counterparts[at])));
    hidden += value.length - shown.length;
  }
  if (hidden > 0) lines.push(paint(`… ${count(hidden, 'more changed line')}; --json has the whole text`, 'dim'));
  return lines;
}
