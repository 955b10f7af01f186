import type { Fields } from './fields.ts';
import type { Message } from './message.ts';

export type Action = 'created' | 'updated' | 'unchanged' | 'conflict' | 'trashed' | 'failed';

/** One field, in words: what the site holds (absent for a new post) and what the file asks for. */
export interface FieldChange {
  field: string;
  site?: string;
  file: string;
  /** Both sides changed this field. */
  conflict?: boolean;
}

export interface TermReport {
  taxonomy: string;
  name: string;
  /** In a dry run `created` means "would be"; offline, every term is `unknown`. */
  state: 'existing' | 'created' | 'refused' | 'unknown';
}

export interface PostReport {
  /** Absent for a post that no file describes. */
  file?: string;
  slug?: string;
  /** Absent in the reports of `render`, `check` and `list`. */
  action?: Action;
  id?: number;
  url?: string;
  status?: string;
  messages: Message[];
  /** The site's name, where the config has several. */
  site?: string;
  type?: string;
  title?: string;
  /** In the site's zone. For a scheduled post, when it goes live. */
  date?: string;
  /** Given in a dry run, and for a conflict. The body is the field `content`. */
  changes?: FieldChange[];
  terms?: TermReport[];
  /** Files that were, or would be, uploaded. */
  uploads?: string[];
  /** Where ads stand: positions, and `manual` for `<!-- ad -->`. */
  ads?: string[];
  content?: string;
  fields?: Fields;
}

export interface Report {
  version: 1;
  dryRun: boolean;
  posts: PostReport[];
  /** About the run as a whole. */
  messages: Message[];
  /** Actions that did not occur are left out. */
  summary: Partial<Record<Action, number>>;
  /** This project's posts whose file is gone, and which were left on the site. */
  removed?: PostReport[];
  /** The run's id in the journal. */
  run?: string;
}

export function createReport(posts: PostReport[], messages: Message[] = [], dryRun = false): Report {
  const summary: Report['summary'] = {};
  for (const { action } of posts) {
    if (action) summary[action] = (summary[action] ?? 0) + 1;
  }
  return { version: 1, dryRun, posts, messages, summary };
}
