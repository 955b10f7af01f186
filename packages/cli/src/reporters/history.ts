import { resolve } from 'node:path';
import type { RunLog } from '@blog/core/history';
import { diskSpelling, relativePath } from '@blog/core/source';
import type { Level, Message, PostReport, Report } from '@blog/shared';
import { createReport } from '@blog/shared/report';
import { type Line, paint } from '../output/line.ts';
import { messageLine } from './messages.ts';
import { headline, indent, postLines } from './post.ts';
import { actionCounts } from './summary.ts';
import { tableLines } from './table.ts';
import { count } from './words.ts';

export interface LogFilter {
  /** A slug, a file or an ID. */
  post?: string;
  /** Keeps messages of this level and more severe ones. */
  level?: Level;
}

type RunSummary = Omit<RunLog, 'posts'> & Pick<Report, 'summary'>;

export interface History extends Report {
  posts: (PostReport & { run: string })[];
  runs: RunSummary[];
}

const SEVERITY: Record<Level, number> = { info: 0, warning: 1, error: 2 };

function pathSuffix(path: string): string {
  return `/${path.normalize().replace(/^(\.\.\/)+/, '')}`;
}

function isNamed({ slug, id, file }: PostReport, name: string, cwd: string): boolean {
  if (slug === name.normalize() || String(id) === name) return true;
  if (file === undefined) return false;
  // A path in the journal is relative to the folder where that run started, so only the ends are compared.
  const [logged, wanted] = [pathSuffix(file), pathSuffix(relativePath(cwd, diskSpelling(resolve(cwd, name))))];
  return logged.endsWith(wanted) || wanted.endsWith(logged);
}

/** The runs, cut down to what the filter asks for. */
export function selectHistory(logs: RunLog[], { post: name, level }: LogFilter, cwd: string): History {
  const minSeverity = SEVERITY[level ?? 'info'];
  const severeEnough = (messages: Message[]): Message[] =>
    messages.filter((entry) => SEVERITY[entry.level] >= minSeverity);
  const selected = logs.flatMap(({ posts: all, ...run }) => {
    const posts = all
      .filter((post) => name === undefined || isNamed(post, name, cwd))
      .map((post) => ({ ...post, messages: severeEnough(post.messages), run: run.id }))
      .filter((post) => minSeverity === 0 || post.messages.length > 0);
    const messages = name === undefined ? severeEnough(run.messages) : [];
    if ((name !== undefined || minSeverity > 0) && posts.length + messages.length === 0) return [];
    return { run: { ...run, messages, summary: createReport(posts).summary }, posts };
  });
  const posts = selected.flatMap((entry) => entry.posts);
  return { ...createReport(posts), posts, runs: selected.map((entry) => entry.run) };
}

const MAX_UNDO_LISTED = 20;

/** By this machine's clock, with the zone: `2026-01-05 18:30 GMT+9`. */
function started({ started }: Pick<RunSummary, 'started'>): string {
  const time = new Date(started);
  const zone = time.toLocaleTimeString('en', { timeZoneName: 'short' }).replace(/.* /, '');
  // Swedish dates are in ISO order.
  return `${time.toLocaleString('sv').slice(0, 16)} ${zone}`;
}

/** What an undo is about to do. Posts that go to the trash come last, next to the question. */
export function undoPlanLines(plan: Report, run: RunLog): Line[] {
  const groups = (['conflict', 'updated', 'trashed'] as const).map((wanted) =>
    plan.posts.filter(({ action }) => action === wanted),
  );
  const lineOf = (post: PostReport): Line => {
    const fields = post.changes?.map(({ field }) => field).join(', ');
    const remark = post.action === 'conflict' ? 'left alone: it has changed since' : fields && `puts back: ${fields}`;
    return [...headline(post, true), remark ? paint(`  ${remark}`, 'dim') : ''];
  };
  const linesOf = (posts: PostReport[]): Line[] => [
    ...posts.slice(0, MAX_UNDO_LISTED).map(lineOf),
    ...(posts.length > MAX_UNDO_LISTED ? [`… and ${count(posts.length - MAX_UNDO_LISTED, 'more post')}`] : []),
  ];
  return [paint(`Run ${run.id} (${run.command}, ${started(run)}):`, 'bold'), ...indent(groups.flatMap(linesOf))];
}

function commandOf({ command, undoes }: RunSummary): string {
  return undoes ? `${command} ${undoes}` : command;
}

function resultOf({ summary, messages, finished }: RunSummary): string {
  const stopped = messages.some((entry) => entry.level === 'error') ? ['ended in an error'] : [];
  return [...actionCounts(summary), ...(finished ? stopped : ['did not finish'])].join(', ') || 'no change';
}

export function runLines({ runs }: History): Line[] {
  if (runs.length === 0) return ['No runs yet. The journal has the runs made from this copy of the project.'];
  const rows = runs.map((run) => [run.id, started(run), commandOf(run), resultOf(run)]);
  return tableLines(['RUN', 'STARTED', 'COMMAND', 'RESULT'], rows);
}

export function runDetailLines({ runs, posts }: History): Line[] {
  if (runs.length === 0) return ['Nothing in the journal matches.'];
  return runs.flatMap((run) => [
    [paint(run.id, 'bold'), `  ${started(run)}  ${commandOf(run)}: ${resultOf(run)}`],
    ...indent([
      ...posts
        .filter((post) => post.run === run.id)
        .flatMap((post) => postLines(post, { dryRun: false, alone: false })),
      ...run.messages.map((entry) => messageLine(entry)),
    ]),
  ]);
}
