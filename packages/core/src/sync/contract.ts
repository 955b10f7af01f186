import type { Format, Message, PostReport } from '@blog/shared';

export type Progress =
  | { phase: 'reading' }
  /** `characters` is the length of all the posts' bodies. */
  | { phase: 'looking'; characters: number }
  | { phase: 'uploading'; file: string }
  | { phase: 'publishing'; done: number; total: number };

/** What every call that talks to a site takes. */
export interface SiteOptions {
  /** One of the config's `sites`. */
  site?: string;
  /** Requests in flight; 4 when absent. */
  concurrency?: number;
  /** Stops the run cleanly: the report says what was done. */
  signal?: AbortSignal;
  /** Gets a line for each request. */
  log?: (line: string) => void;
}

export interface PublishOptions extends SiteOptions {
  draft?: boolean;
  dryRun?: boolean;
  format?: Format;
  /** `false` turns ads off. */
  ads?: boolean;
  force?: boolean;
  prune?: boolean;
  allowMissing?: boolean;
  appendTerms?: boolean;
  /** `false` keeps no journal, so the run cannot be undone. */
  journal?: boolean;
  onProgress?: (progress: Progress) => void;
  /** Asked about each conflict that `force` would settle; `true` makes the file win. */
  confirm?: (conflict: PostReport) => Promise<boolean>;
}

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
