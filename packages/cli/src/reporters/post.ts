import type { Action, FieldChange, PostReport, TermReport } from '@blog/shared';
import { hasError } from '@blog/shared/message';
import { shellPath } from '@blog/shared/shell';
import { type Line, paint, type Span, type Style, spansOf } from '../output/line.ts';
import { DIFF_LINES, sideBySideLines } from './changes.ts';
import { diffLines } from './diff.ts';
import { postName, unnamedMessageLines } from './messages.ts';
import { count, listSome, shortDate, truncate } from './words.ts';

export interface Detail {
  dryRun: boolean;
  /** This is the only post in the report, so diffs are longer and a dry run shows the content. */
  alone: boolean;
}

const ACTIONS: Record<Action, { planned: string; colour: Style }> = {
  created: { planned: 'would create', colour: 'green' },
  updated: { planned: 'would update', colour: 'cyan' },
  unchanged: { planned: 'unchanged', colour: 'dim' },
  conflict: { planned: 'conflict', colour: 'yellow' },
  trashed: { planned: 'would trash', colour: 'yellow' },
  failed: { planned: 'failed', colour: 'red' },
};
const TERM_KINDS: Map<string, string> = new Map([
  ['categories', 'category'],
  ['tags', 'tag'],
]);

const PREVIEW_LINES = 40;
const MAX_VALUE_LENGTH = 300;

export function needsAttention(post: PostReport): boolean {
  return post.action === 'failed' || post.action === 'conflict';
}

/** Whether the post failed only because the whole run ended. The run's own error then gives the reason. */
export function failedWithRun(post: PostReport): boolean {
  return post.action === 'failed' && !hasError(post.messages.filter(({ code }) => code !== 'run-ended'));
}

export function actionWord(action: Action, dryRun: boolean): string {
  return dryRun ? ACTIONS[action].planned : action;
}

function statusWords({ status, date, action }: PostReport): string | undefined {
  if (status === 'future') return date ? `scheduled for ${shortDate(date)}, site time` : 'scheduled';
  return status === 'publish' || action === 'trashed' ? undefined : status;
}

/** Where a post is: its site, ID, address and, unless it is live, its status. */
export function postLocation(post: PostReport): string {
  const status = statusWords(post);
  const parts = [post.site && `[${post.site}]`, post.id && `ID ${post.id}`, post.url, status && `(${status})`];
  return parts.filter(Boolean).join('  ');
}

export function headline(post: PostReport, dryRun: boolean): Span[] {
  const action = post.action ?? 'unchanged';
  const word = actionWord(action, dryRun);
  const padding = ' '.repeat((dryRun ? 'would create' : 'unchanged').length - word.length + 1);
  const where = postLocation(post);
  return [paint(word, ACTIONS[action].colour, 'bold'), padding, postName(post), where && `  ${where}`];
}

export function indent(lines: Line[]): Line[] {
  return lines.map((line) => ['  ', ...spansOf(line)]);
}

function labelled(label: string, ...value: Span[]): Line {
  return [paint(`${label}:`, 'bold'), ' ', ...value];
}

/** The text of a new post: as Markdown if the report has that, and else as markup. */
function newText({ blocks, file }: FieldChange): string {
  return blocks?.map((block) => block.file).join('\n\n') ?? file;
}

function changeLines(change: FieldChange, alone: boolean): Line[] {
  const { field, site, file, conflict, blocks } = change;
  if (blocks && site !== undefined) return sideBySideLines(change, alone);
  const remark = conflict ? paint(' the site (-) and the file (+) disagree', 'yellow') : '';
  if (field === 'password')
    return [
      labelled(
        field,
        file === '' ? '(none)' : '(hidden)',
        conflict ? paint(', and differs on the site', 'yellow') : '',
      ),
    ];
  if (site !== undefined) {
    const diff = diffLines(site, file, alone ? DIFF_LINES.alone : DIFF_LINES.amongMany);
    return [[paint(`${field}:`, 'bold'), remark], ...diff];
  }
  if (field === 'content') return [labelled(field, count(newText(change).split('\n').length, 'line'))];
  return [labelled(field, file === '' ? '(none)' : truncate(file, MAX_VALUE_LENGTH).replaceAll('\n', ' '))];
}

function termLines(terms: TermReport[], dryRun: boolean): Line[] {
  const states = [
    ['existing', 'existing terms'],
    ['created', dryRun ? 'new terms' : 'created terms'],
    ['refused', 'refused terms'],
    ['unknown', 'terms, not looked up'],
  ] as const;
  return states.flatMap(([state, label]) => {
    const names = terms.filter((term) => term.state === state).map(termName);
    return names.length > 0 ? [labelled(label, names.join(', '))] : [];
  });
}

export function termName({ name, taxonomy }: TermReport): string {
  return `${name} (${TERM_KINDS.get(taxonomy) ?? taxonomy})`;
}

function previewLines(post: PostReport): Line[] {
  const fresh = post.changes?.find((change) => change.field === 'content' && change.site === undefined);
  const content = post.content ?? (fresh && newText(fresh));
  if (!content) return [];
  const lines = content.split('\n').filter((line) => line !== '');
  const shown = lines.slice(0, PREVIEW_LINES).map((line) => [paint('│ ', 'dim'), truncate(line, MAX_VALUE_LENGTH)]);
  const rest = lines.length - shown.length;
  const more =
    rest > 0
      ? [paint(`… ${count(rest, 'more line')}; \`blog render ${shellPath(post.file ?? '')}\` prints them all`, 'dim')]
      : [];
  return [paint('preview:', 'bold'), ...shown, ...more];
}

/** Fields, differences, terms, uploads and ads. Diff lines start with their sign. */
export function detailLines(post: PostReport, { dryRun, alone }: Detail): Line[] {
  const { changes = [], changed, terms = [], uploads = [], ads = [] } = post;
  return [
    ...(dryRun || post.action === 'conflict' ? changes.flatMap((change) => changeLines(change, alone)) : []),
    ...(changed?.length ? [labelled('changed', changed.join(', '))] : []),
    ...termLines(terms, dryRun),
    ...(uploads.length > 0 ? [labelled(dryRun ? 'uploads' : 'uploaded', listSome(uploads, 20))] : []),
    ...(dryRun && ads.length > 0 ? [labelled('ads', ads.join(', '))] : []),
    ...(dryRun && alone ? previewLines(post) : []),
  ];
}

export function postLines(post: PostReport, detail: Detail): Line[] {
  return [headline(post, detail.dryRun), ...indent([...detailLines(post, detail), ...unnamedMessageLines(post)])];
}

/** A conflict as it is shown before a question: the differences, and its cause without the commands that would resolve it. */
export function promptLines(post: PostReport): Line[] {
  const causes = post.messages.filter(({ level }) => level === 'error').map(({ text }) => text.replace(/\.\s.*/s, '.'));
  return [...conflictLines({ ...post, messages: [] }), ...indent(causes)];
}

/** All that a person needs to decide a conflict. */
export function conflictLines(post: PostReport): Line[] {
  return postLines({ ...post, action: 'conflict' }, { dryRun: false, alone: true });
}
