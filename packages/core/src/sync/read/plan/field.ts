import type { Message, TermRef } from '@blog/shared';
import { valueHash } from '@blog/shared/hash';
import type { PostBody, Taxonomy } from '../../../wordpress/resources.ts';
import type { Path } from '../../../wordpress/value-paths.ts';
import { bodyAt } from '../../../wordpress/value-paths.ts';
import type { Asset } from '../site/media-cache.ts';
import type { SiteTraits } from '../stamp/block-hash.ts';
import type { PostText } from '../stamp/post-text.ts';
import { postValueHash } from '../stamp/post-values.ts';

/** One value that a file gives its post, such as the title or the tags. It is plain data. */
export interface Field {
  /** The name that the author knows: `title`, `tags`, `meta.colour`. */
  readonly name: string;
  readonly path: Path;
  /** The hash of the value in the file. Computing it never needs the site. */
  readonly fileHash: string;
  /** The value in the file, for a person to read. */
  readonly shown: string;
  /** What to send. It is left out when the stamp shows that the file has not changed, which saves look-ups. */
  readonly body?: Readonly<PostBody>;
  /** The hash that the site's value should have after `body` is sent. Absent if the site never shows the value. */
  readonly expectedSiteHash?: string;
  /** Other values that must be sent with `body`, unless another field sends them. */
  readonly alongside?: Readonly<PostBody>;
  /** What undo must send, for a plugin that does not accept its values in the form in which it shows them. */
  readonly former?: Readonly<PostBody>;
  /** Set when the value goes through a plugin's own route. The stamp records it only after that request. */
  readonly pluginWrite?: PluginWrite;
  /** A second path under which an earlier publish may have recorded the site's value. */
  readonly formerPath?: Path;
  /**
   * The hash of the value that the site gives a post by default. A file that sets the field for the first time may
   * replace that value without a conflict. Absent means an empty value; `any` means that WordPress picks one.
   */
  readonly initial?: string;
  /** The value is added to the site's value, so the two cannot conflict. */
  readonly additive?: boolean;
  /** The user has asked for this value in this run, so it wins over the file's and the site's. */
  readonly isAsked?: boolean;
  /** Files to upload and terms to create before `body` can be sent. Until then it holds placeholders. */
  readonly assets?: readonly Asset[];
  readonly terms?: readonly MissingTerm[];
  /** For `Stamp.terms`. */
  readonly termIds?: Readonly<Record<string, number>>;
  /** Set for the field `content`: what the site does to content by itself, and the rendered content split into blocks. */
  readonly traits?: SiteTraits;
  readonly text?: PostText;
  /** Why the field cannot be written. The post fails only if the plan has to write this field. */
  readonly obstacle?: Message;
}

/**
 * - `same`: neither side changed.
 * - `write`: the file changed, and its change goes to the site.
 * - `agreed`: both sides changed to the same value, so only the stamp is updated.
 * - `kept`: only the site changed, so its value stays.
 * - `conflict`: both sides changed, and both changes cannot stay.
 */
export type Verdict = 'same' | 'write' | 'agreed' | 'kept' | 'conflict';

export interface MissingTerm {
  readonly taxonomy: Taxonomy;
  readonly ref: TermRef;
}

export interface PluginWrite {
  /** The plugin's name. */
  readonly plugin: string;
  readonly values: Readonly<Record<string, string>>;
}

/** The file hash of a value that the post has although the file did not set it. */
export const UNSET: string = valueHash(null);

/** Stands for the ID of a term, attachment or post that does not exist yet. */
export const PLACEHOLDER_ID = -1;

/** The properties of a field that sends `value`. */
export function sending(path: Path, value: unknown): Required<Pick<Field, 'path' | 'body' | 'expectedSiteHash'>> {
  const body = bodyAt(path, value);
  return { path, body, expectedSiteHash: postValueHash(body, path) };
}

export function hashAt(path: Path, value: unknown): string {
  return sending(path, value).expectedSiteHash;
}

export function shownValue(value: unknown): string {
  return typeof value === 'string' || value === null ? (value ?? '') : JSON.stringify(value);
}

/** A field whose value needs no look-up. */
export function plainField(name: string, path: Path, value: unknown, shown: string = String(value)): Field {
  const sent = sending(path, value);
  return { name, fileHash: sent.expectedSiteHash, shown, ...sent };
}
