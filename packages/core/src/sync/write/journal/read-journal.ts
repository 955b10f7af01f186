import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { message, type PostReport, type Settings, UsageError } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import type { RunLog } from './journal.ts';
import { type Intent, JOURNAL_VERSION, type JournalLine, journalFolder } from './journal.ts';

/** A write that was sent. If the site answered, `after` has the hashes of what it stored. */
export interface SentWrite extends Intent {
  created: boolean;
  answered: boolean;
}

/** The runs in the journal, newest first. */
export function readRuns(settings: Settings): RunLog[] {
  const folder = journalFolder(settings.root);
  const ids = existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => name.endsWith('.jsonl'))
        .map((name) => name.slice(0, -6))
    : [];
  return ids.flatMap((id) => logOf(readLines(settings, id)) ?? []).sort((a, b) => b.started.localeCompare(a.started));
}

/** `id` is a run's id, the start of exactly one run's id, or `last`. */
export function findRun(settings: Settings, id: string): RunLog {
  const runs = readRuns(settings);
  const [run, other] = id === 'last' ? runs.slice(0, 1) : runs.filter((candidate) => candidate.id.startsWith(id));
  if (!run)
    throw new UsageError(
      'unknown-run',
      `the journal has no run ${id}. \`blog log\` lists the runs made from this folder.`,
    );
  if (other) throw new UsageError('unknown-run', `${id} may mean ${run.id} or ${other.id}. Give more of the id.`);
  return run;
}

/** A run's writes in the order in which they were sent, without those that the site refused. */
export function readWrites(settings: Settings, id: string): SentWrite[] {
  const lines = readLines(settings, id);
  if (isNewer(lines))
    throw new UsageError('newer-journal', `run ${id} was made by a newer version of blog. Upgrade blog to undo it.`);
  return sentOf(lines);
}

function readLines(settings: Settings, id: string): JournalLine[] {
  return readFileSync(join(journalFolder(settings.root), `${id}.jsonl`), 'utf8')
    .split('\n')
    .flatMap((line) => {
      try {
        return JSON.parse(line) as JournalLine;
      } catch {
        // The last line of a run that was killed may be cut short; its write was never sent.
        return [];
      }
    });
}

function isNewer([head]: JournalLine[]): boolean {
  return head?.line === 'run' && head.version > JOURNAL_VERSION;
}

function sentOf(lines: JournalLine[]): SentWrite[] {
  const results = new Map(lines.filter((line) => line.line === 'result').map((result) => [result.number, result]));
  const sent = lines
    .filter((line) => line.line === 'intent')
    .flatMap((intent) => {
      const result = results.get(intent.number);
      if (result && !result.id) return [];
      return {
        ...intent,
        created: !intent.id,
        answered: !!result,
        id: result?.id ?? intent.id,
        after: result?.after ?? intent.after,
      };
    });
  const postOf = ({ site, id }: SentWrite): string => `${site.url} ${id}`;
  const erased = new Set(sent.filter(({ erases, answered }) => erases && answered).map(postOf));
  return sent.filter((write) => !write.erases && !erased.has(postOf(write)));
}

function logOf(lines: JournalLine[]): RunLog | undefined {
  const [head] = lines;
  if (head?.line !== 'run') return undefined;
  const { id, started, command, undoes, site } = head;
  const run = { id, started, command, undoes, site };
  if (isNewer(lines)) {
    return {
      ...run,
      finished: true,
      posts: [],
      messages: [message('warning', 'newer-journal', 'made by a newer version of blog. Upgrade blog to read it.')],
    };
  }
  const end = lines.find((line) => line.line === 'end');
  if (end) return { ...run, finished: true, posts: end.posts, messages: end.messages };
  const writes = groupBy(sentOf(lines), (sent) => `${sent.site.url} ${sent.id ?? sent.key}`);
  return {
    ...run,
    finished: false,
    posts: [...writes.values()].map(([first]) => unfinished(first as SentWrite)),
    messages: [],
  };
}

function unfinished({ file, slug, id, site, created, answered }: SentWrite): PostReport {
  const messages = answered
    ? []
    : [message('warning', 'unanswered', 'the run ended before the site answered, so this may not have happened.')];
  return { file, slug, id, site: site.name, action: created ? 'created' : 'updated', messages };
}
