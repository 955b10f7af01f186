import type { Message } from '@blog/shared';
import type { Post, PostBody } from '../../../wordpress/resources.ts';
import type { SiteTraits } from '../stamp/block-hash.ts';
import type { Stamp } from '../stamp/stamp.ts';
import type { Field } from './field.ts';
import type { TextMerge } from './merge-text.ts';

/** The parts of a stamp that describe the file. */
export type FileStamp = Pick<Stamp, 'project' | 'key' | 'fingerprint' | 'body' | 'pulled'>;

/** Everything that the plan for one post depends on. */
export interface PlanInput {
  /** The file's path, for messages. */
  readonly file: string;
  /** The site's name, where the config has several; for the commands in messages. */
  readonly site?: string;
  readonly fields: readonly Field[];
  readonly fileStamp: FileStamp;
  /** What a new post gets for the fields that the file does not set. */
  readonly defaults: readonly Field[];
  /** The post's path on the site, if the write moves it within a tree. */
  readonly formerPath?: string;
  /** Absent if the site has no post for the file. */
  readonly post?: Post;
  /** The stamp on that post. */
  readonly stamp?: Stamp;
  /** The last state that the file and the site shared. Absent if the post was not published from this file. */
  readonly base?: Stamp;
  /** As in `SharedBase`. */
  readonly isBehind?: () => boolean;
  readonly isUnclear?: boolean;
  /** Where in git a write comes from. */
  readonly origin?: () => Pick<Stamp, 'commitTime' | 'origin'>;
  /** The site has the post, but the user may not edit it. This is the name of its type. */
  readonly notEditable?: string;
  /** The file wins conflicts. */
  readonly force: boolean;
  /** The file also replaces edits that it does not conflict with. */
  readonly overwrite: boolean;
  /** The run has `--draft`. */
  readonly draft: boolean;
  /** WordPress filters the markup of everything that this user saves. */
  readonly filtered: boolean;
  /** The site's blocks, which tell how new its filter is. */
  readonly siteBlocks?: string[];
}

/** What happens to one post. It is plain, read-only data: a dry run prints it, and a real run applies it. */
export type PostPlan = WritePlan | ConflictPlan | UnchangedPlan;

interface PlanBase {
  /** The fields to write. In a conflict, the fields that `--force` would write. */
  readonly changed: readonly Field[];
  readonly conflicting: readonly Field[];
  /** The fields that only the site changed. */
  readonly kept: readonly Field[];
  /** How the file's text and the site's are combined, if the site has blocks that must stay. */
  readonly merge?: TextMerge;
  readonly messages: readonly Message[];
}

export interface WritePlan extends PlanBase {
  readonly action: 'created' | 'updated';
  readonly write: PlannedWrite;
}

export interface ConflictPlan extends PlanBase {
  readonly action: 'conflict';
  /** Whether `--force` would resolve the conflict. */
  readonly forcible: boolean;
  readonly write?: undefined;
}

export interface UnchangedPlan extends PlanBase {
  readonly action: 'unchanged';
  readonly write?: undefined;
}

export interface PlannedWrite {
  /** The stamp is added to `content` when the write is sent. */
  readonly body: Readonly<PostBody & { content: string }>;
  readonly stamp: Stamp;
  /** The fields that are sent as the file has them. Whatever WordPress makes of those is not an edit. */
  readonly owned: readonly Field[];
  readonly traits?: SiteTraits;
  /** The write replaces somebody's work. */
  readonly forced: boolean;
  /** The write takes the post out of the trash. */
  readonly restores: boolean;
}
