import type { Announcement } from './announce.ts';
import type { Fields } from './fields.ts';
import type { Message } from './message.ts';

export type Action = 'created' | 'updated' | 'unchanged' | 'conflict' | 'trashed' | 'failed';

/** In `blog status`: how a file and its post differ. `both-changed` merges by itself; `conflict` needs a decision. */
export type PostState = 'unchanged' | 'new' | 'file-changed' | 'site-changed' | 'both-changed' | 'conflict' | 'no-file';

/** A stretch of blocks, or a footnote, in which a file and its post differ. Both texts are Markdown. */
export interface BlockChange {
  /** `both` is a conflict. */
  changedBy: 'file' | 'site' | 'both';
  file: string;
  site: string;
}

/** One field, in words: what the site holds (absent for a new post) and what the file asks for. */
export interface FieldChange {
  field: string;
  site?: string;
  file: string;
  /** Both sides changed this field. */
  conflict?: boolean;
  /** Given by `blog status`. */
  changedBy?: BlockChange['changedBy'];
  /** For the content, in a conflict and in `blog status --diff`. */
  blocks?: BlockChange[];
}

export interface TermReport {
  taxonomy: string;
  name: string;
  /** In a dry run `created` means "would be"; offline, every term is `unknown`. */
  state: 'existing' | 'created' | 'refused' | 'unknown';
}

/** An open Note that an editor has left in wp-admin. */
export interface EditorNote {
  author: string;
  /** With its replies below it. */
  text: string;
  /** The line of the file on which its block starts. Absent if the post no longer has that block. */
  line?: number;
}

export interface PostReport {
  /** Absent for a post that no file describes. */
  file?: string;
  slug?: string;
  /** Absent in the reports of `render`, `check` and `list`. */
  action?: Action;
  /** Given by `blog status`, unless the file cannot be published at all. */
  state?: PostState;
  /** Given by `blog status`, if the post has any. */
  notes?: EditorNote[];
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
  /** The names of the fields that an update wrote. */
  changed?: string[];
  terms?: TermReport[];
  /** Files that were, or would be, uploaded. */
  uploads?: string[];
  /** Where ads stand: positions, and `manual` for `<!-- ad -->`. */
  ads?: string[];
  /** The post's old paths, which should lead to `url`. */
  redirects?: string[];
  /** What `blog announce` has posted in this run, or would post. */
  announcements?: Announcement[];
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
  /** The files that must not leave the machine, each with the mark or the setting that says so. */
  withheld?: { file: string; by: string }[];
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

/** Shown in place of a post's password. */
export const MASK = '********';
