import { shortHash, stableJson } from '@blog/shared/hash';
import type { BaseItem } from '../../../merge/merge-lists.ts';
import type { Announced } from './announced.ts';

/** Every stamp of every version starts with this, then `<version>.<project>.<key>.`. */
export const STAMP_PREFIX = 'blogv';

export const TERM_HASH_LENGTH = 5;

/** One field at the last publish: hashes of what the file said and of what the site stored. */
export interface FieldRecord {
  file: string;
  site: string;
}

/** The comments that were visible or waiting. WordPress hides them in the trash, and REST does not bring them back. */
export interface CommentStates {
  approved: number[];
  held: number[];
}

export interface Trashed extends CommentStates {
  /** True when the post comes back with its file; false when a person asked for the trash. */
  returns: boolean;
  status: string;
}

/** The hashes of the blocks and footnotes of the file's last rendering. They are the base of the three-way merge. */
export interface TextRecord {
  readonly blocks: readonly PartRecord[];
  /** In the order of their marks. */
  readonly notes: readonly PartRecord[];
}

export interface PartRecord extends BaseItem {
  /** For a block: how many of the footnotes have their first mark in it. */
  readonly noteCount?: number;
}

/** Where in git a write came from. Commits and versions of the file are named by the start of git's own IDs. */
export interface Origin {
  readonly commit: string;
  /** Tells one clone from another. */
  readonly clone: string;
  /** The version of the file that was published. Empty if the write was for the file's removal. */
  readonly blob: string;
  /** The version in that commit, if the file had uncommitted edits. */
  readonly committed: string;
  /** The commit of the write before. */
  readonly since: string;
}

/** The `source` of every ad: the author did not write it, so other ad code is no change of theirs. */
export const AD_SOURCE = 'ad';

/** The record of the last publish, which is stored in the post's content. docs/maintainers/stamp.md describes its format. */
export interface Stamp {
  /** The hash of the project id; empty without one. */
  project: string;
  /** The hash of the post's type and slugs. See `keyOf`. */
  key: string;
  /** The hash of everything that the content is made from. Empty when the body must be parsed on every run. */
  fingerprint: string;
  /** The `bodyHash` of the file, by which a renamed file is recognised. */
  body: string;
  /** The hash of the content as it was sent. Empty when the site's content did not come from us. */
  rendered: string;
  /** The hash of the `pulled` key that the file had at this publish. That key is out of date from then on. */
  pulled: string;
  /** By field code. */
  fields: Record<string, FieldRecord>;
  /** Absent in version 1, like the next three. */
  text?: TextRecord;
  /** Goes up with every write. A revision with a higher number shows that an older one was restored. */
  serial?: number;
  /** When the commit was made that this was published from, in seconds since 1970. */
  commitTime?: number;
  /** Absent outside git. */
  origin?: Origin;
  /** The keys that the post had before it was renamed, newest first. An old checkout finds the post by them. */
  formerKeys?: string[];
  /** The paths at which readers found a page of a tree before it moved, newest first. */
  formerPaths?: string[];
  /** The ID that each of the file's terms had, by a hash of its name. A term that is renamed on the site keeps it. */
  terms?: Record<string, number>;
  /** What `blog announce` has told each network. */
  announced?: Announced;
  trashed?: Trashed;
  /** Set in the revision that `blog undo` leaves. It says that all stamps in earlier revisions are void. */
  undone?: true;
  /** Set for a stamp from a later version of blog, of which only the project and the key can be read. */
  newer?: true;
}

const CODES: Record<string, string> = {
  title: 't',
  slug: 's',
  content: 'c',
  excerpt: 'e',
  status: 'u',
  date: 'd',
  categories: 'k',
  tags: 'g',
  featuredImage: 'f',
};

/** Earlier releases marked an undo with a stamp that records no field. */
export function isUndoMark({ fields, newer, undone }: Stamp): boolean {
  return !!undone || (!newer && Object.keys(fields).length === 0);
}

/**
 * Names the write that left a stamp: its serial number, `-` and a hash. It stays the same when the post is announced or
 * trashed. It is empty for no stamp.
 */
export function writeId(stamp: Stamp | undefined): string {
  if (!stamp || Object.keys(stamp.fields).length === 0) return '';
  return `${stamp.serial ?? 0}-${shortHash(stableJson([stamp.key, stamp.fields]), 4)}`;
}

export function fieldCode(name: string): string {
  return CODES[name] ?? `x${shortHash(name, 5)}`;
}

export function projectHash(project: string | undefined): string {
  return project ? shortHash(project) : '';
}
