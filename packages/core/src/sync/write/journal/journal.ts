import { randomBytes } from 'node:crypto';
import { appendFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BlogError, type Message, type PostReport, type Report } from '@blog/shared';
import type { PostBody, PostType } from '../../../wordpress/resources.ts';
import type { CommentStates } from '../../read/stamp/stamp.ts';

export const JOURNAL_VERSION = 1;
const KEPT_DAYS = 30;

/** A run as the journal has it. */
export interface RunLog {
  id: string;
  /** ISO 8601, in UTC. */
  started: string;
  command: 'publish' | 'delete' | 'undo';
  /** The run that this one reversed. */
  undoes?: string;
  /** The one site that an undo was limited to. */
  site?: string;
  /** False for a run that was killed. */
  finished: boolean;
  /** Every post that was written, failed or was in conflict. */
  posts: PostReport[];
  messages: Message[];
}

/** Hashes of a post's values, by path (`title`, `meta/colour`). */
export type Snapshot = Record<string, string>;

/** A write that is about to be sent, with everything that undo needs to reverse it. */
export interface Intent {
  site: { name?: string; url: string };
  type: PostType;
  file?: string;
  slug: string;
  /** Absent for a create. Undo then finds the post by `key`. */
  id?: number;
  key?: string;
  /** The values that the write replaces. A post's password is encrypted. */
  before?: PostBody;
  comments?: CommentStates;
  /** The names of fields whose former values the site does not show. */
  unreadable?: string[];
  /** The post is a copy, and is deleted for good. Nothing that the run did to it is left to undo. */
  erases?: true;
  /** What the post should hold afterwards. */
  after: Snapshot;
}

export type JournalLine =
  | ({ line: 'run'; version: number } & Pick<RunLog, 'id' | 'started' | 'command' | 'undoes' | 'site'>)
  | ({ line: 'intent'; number: number } & Intent)
  /** Without `id`, the site refused the write. */
  | { line: 'result'; number: number; id?: number; after?: Snapshot }
  | { line: 'end'; posts: PostReport[]; messages: Message[] };

/** The journal cannot be written, so no write may be sent. */
export class JournalError extends BlogError {
  override name = 'JournalError';
}

export function journalFolder(root: string): string {
  return join(root, '.blog', 'journal');
}

/** One run's file of JSON lines. A run in which every post was unchanged writes no file. */
export class Journal {
  readonly #root: string | undefined;
  readonly #head: JournalLine & { line: 'run' };
  #file: string | undefined;
  #count = 0;

  /** Without a `root`, nothing is written to the disk. */
  constructor(
    root: string | undefined,
    command: RunLog['command'],
    target: Pick<RunLog, 'undoes' | 'site'> = {},
    now: Date = new Date(),
  ) {
    this.#root = root;
    const id = `${timeId(now)}-${randomBytes(2).toString('hex')}`;
    this.#head = { line: 'run', version: JOURNAL_VERSION, id, started: now.toISOString(), command, ...target };
  }

  /** Records writes before they are sent. They are numbered in order, and this returns the first number. */
  intend(intents: Intent[]): number {
    const first = this.#count;
    this.append(intents.map((intent) => ({ line: 'intent', number: this.#count++, ...intent })));
    return first;
  }

  append(lines: JournalLine[]): void {
    if (!this.#root) return;
    try {
      this.#file ??= this.#open(this.#root);
      appendFileSync(this.#file, lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
    } catch (error) {
      const text = `cannot keep the journal in ${journalFolder(this.#root)} (${(error as NodeJS.ErrnoException).code}), and writes nothing without it. Make that folder writable.`;
      throw new JournalError('journal-unwritable', text);
    }
  }

  /** Records the end of the run, and returns the report with the run's id. */
  close(report: Report): Report {
    const reported = report.posts.filter(({ action }) => action !== 'unchanged');
    // An undo that found nothing left to do still counts, or the next one would take the same run again.
    if (reported.length === 0 && !this.#file && !this.#head.undoes) return report;
    const posts = reported.map(({ changes: _changes, content: _content, ...post }) => post);
    try {
      this.append([{ line: 'end', posts, messages: report.messages }]);
    } catch (error) {
      if (!(error instanceof JournalError)) throw error;
      if (!report.messages.some(({ code }) => code === error.code))
        report.messages.push({ ...error.toMessage(), level: 'warning' });
    }
    return this.#file ? { ...report, run: this.#head.id } : report;
  }

  #open(root: string): string {
    const folder = journalFolder(root);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, '..', '.gitignore'), '*\n');
    const oldest = timeId(new Date(Date.parse(this.#head.started) - KEPT_DAYS * 86_400_000));
    for (const name of readdirSync(folder)) {
      if (/^\d{8}-\d{6}-\w+\.jsonl$/.test(name) && name < oldest) rmSync(join(folder, name), { force: true });
    }
    const file = join(folder, `${this.#head.id}.jsonl`);
    // Only the user may read the file, because it holds drafts and private posts.
    writeFileSync(file, `${JSON.stringify(this.#head)}\n`, { mode: 0o600 });
    return file;
  }
}

function timeId(time: Date): string {
  return time.toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
}
