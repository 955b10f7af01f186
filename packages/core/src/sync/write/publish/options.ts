import type { Format, PostReport, Status } from '@blog/shared';
import type { SiteOptions } from '../../../wordpress/connect.ts';

export type Progress =
  | { phase: 'reading' }
  /** `characters` is the length of all the posts' bodies. */
  | { phase: 'looking'; characters: number }
  | { phase: 'uploading'; file: string }
  | { phase: 'publishing'; done: number; total: number };

/** How many posts a run would create with one status on one site. */
export interface NewPosts {
  url: string;
  status: string;
  count: number;
}

export interface PublishOptions extends SiteOptions {
  draft?: boolean;
  /** For the post of each file that is named, and for new posts whose file sets none. */
  status?: Status;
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
  /** Called for each conflict that `force` would resolve. `true` makes the file win. */
  confirm?: (conflict: PostReport) => Promise<boolean>;
  /** Called before a run that would create more than ten posts. Unless it answers `true`, nothing is written. */
  confirmCreates?: (posts: NewPosts[]) => Promise<boolean>;
}
