import { type FieldChange, type PostReport, type PostState, pullFilesCommand, type Report } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { type Line, paint, type Style } from '../output/line.ts';
import { sideBySideLines } from './changes.ts';
import { postName, unnamedMessageLines } from './messages.ts';
import { indent } from './post.ts';

type Row = Exclude<PostState, 'unchanged'> | 'failed';

/** In the order in which they are listed. `next` is what `blog publish` does about it. */
const ROWS: Record<Row, { label: string; colour: Style; next?: string }> = {
  'no-file': { label: 'no file', colour: 'dim' },
  new: { label: 'new', colour: 'green', next: 'creates the new posts.' },
  'file-changed': { label: 'file changed', colour: 'cyan', next: "sends the files' changes." },
  'site-changed': { label: 'site changed', colour: 'cyan' },
  'both-changed': {
    label: 'both changed',
    colour: 'cyan',
    next: 'merges what both sides changed.',
  },
  conflict: { label: 'conflict', colour: 'yellow' },
  failed: { label: 'cannot publish', colour: 'red' },
};
const LABEL_WIDTH = 16;
/** With more files than this, the advice to pull them does not name each. */
const MAX_FILES_NAMED = 3;
/** These messages say what the line for the post says already. */
const REPEATS_STATE = ['edited-on-site', 'merged'];

/** A line for each file or post that differs, and then what to run. `scope` has the arguments for the same files. */
export function statusLines({ posts, messages }: Report, { diff = false, all = false, scope = '' }): Line[] {
  // The run's own error says why nothing could be compared.
  if (messages.some(({ level }) => level === 'error') && posts.every(({ state }) => !state)) return [];
  const groups = (Object.keys(ROWS) as Row[])
    .map((row) => ({ row, group: posts.filter(({ state = 'failed' }) => state === row) }))
    .filter(({ group }) => group.length > 0);
  const unchanged = posts.filter(({ state }) => state === 'unchanged').length;
  const counts = [...groups.map(({ row, group }) => `${group.length} ${ROWS[row].label}`), `${unchanged} unchanged`];
  const summary = groups.length > 0 ? `${counts.join(', ')}.` : `The files and the site agree: ${counts.join()}.`;
  const listed = groups.filter(({ row }) => all || row !== 'no-file');
  return [
    ...listed.flatMap(({ row, group }) => group.flatMap((post) => postLines(post, row, diff))),
    ...posts.flatMap(noteLines),
    paint(summary, 'bold'),
    ...groups.flatMap(({ row }) => (ROWS[row].next ? `\`blog publish${scope}\` ${ROWS[row].next}` : [])),
    ...pullAdvice(posts),
    ...(listed.length < groups.length ? ['`blog status --all` lists the posts that have no file.'] : []),
  ];
}

function noteLines(post: PostReport): Line[] {
  return (post.notes ?? []).flatMap(({ author, text, line }) => {
    const [first = '', ...rest] = text.split('\n');
    const place = `${postName(post)}${line === undefined ? '' : `:${line}`}: ${post.site ? `[${post.site}] ` : ''}`;
    return [
      [place, paint(`Note by ${author}${line ? '' : ', on a block that is gone'}:`, 'cyan'), ` ${first}`],
      ...indent(rest),
    ];
  });
}

/** A plain `blog pull` would also write a file for every post that has none. */
function pullAdvice(posts: PostReport[]): Line[] {
  const edited = posts.filter(({ state }) => state === 'site-changed' || state === 'both-changed');
  return [...groupBy(edited, ({ site }) => site)].map(([site, group]) => {
    const files = group.length > MAX_FILES_NAMED ? [] : group.flatMap(({ file }) => file ?? []);
    return `\`${pullFilesCommand(files, site)}\` brings in the site's edits.`;
  });
}

function postLines(post: PostReport, row: Row, diff: boolean): Line[] {
  const { label, colour } = ROWS[row];
  const { changes = [], site, id, type, messages } = post;
  const name = `${postName(post)}${site ? `  [${site}]` : ''}`;
  const head = [paint(label.padEnd(LABEL_WIDTH), colour, 'bold'), name];
  if (row === 'no-file')
    return [[...head, `  (${type} ${id})  `, paint(messages.map(({ text }) => text).join(' '), 'dim')]];
  const details = [
    ...(diff ? changes.flatMap((change) => sideBySideLines(change, true)) : []),
    ...unnamedMessageLines({ ...post, messages: messages.filter(({ code }) => !REPEATS_STATE.includes(code)) }),
  ];
  return [[...head, changes.length > 0 ? `  ${fieldsBySide(changes)}` : ''], ...indent(details)];
}

/** `file: title; site: tags; both: content` */
function fieldsBySide(changes: FieldChange[]): string {
  const sides = (['file', 'site', 'both'] as const).flatMap((side) => {
    const names = changes.filter(({ changedBy }) => changedBy === side).map(({ field }) => field);
    return names.length > 0 ? `${side}: ${names.join(', ')}` : [];
  });
  return `(${sides.join('; ')})`;
}
