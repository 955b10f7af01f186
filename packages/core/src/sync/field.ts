import type { Message } from '@blog/shared';
import type { Client } from '../wordpress/client.ts';
import type { PostBody } from '../wordpress/contract.ts';
import { valueHash } from './hash.ts';
import { bodyAt, heldHash, type Path } from './held.ts';
import type { Asset } from './media-library.ts';
import type { WantedTerm } from './term-book.ts';

/** One thing that a file says about its post, ready for the three-way decision. */
export interface Field {
  /** As the author knows it: `title`, `tags`, `meta.colour`. */
  name: string;
  path: Path;
  /** The hash of what the file says. Working it out never needs the site. */
  said: string;
  /** What the file says, for a person to read. */
  shown: string;
  /** What to send. Left out while the stamp shows that the file has not changed, which saves its look-ups. */
  body?: PostBody;
  /** The hash of what the site should hold once it has `body`. Absent for a value that the site never shows. */
  expected?: string;
  /** Values that have to be sent with `body`, unless another field sends them. */
  alongside?: PostBody;
  /** What undo sends back, where the site does not take its values in the form in which it shows them. */
  former?: PostBody;
  /** The value goes through a plugin's own route after the post's write, and only then into the stamp. */
  delivery?: Delivery;
  /** A second place at which an earlier publish may have recorded the site's value. */
  formerPath?: Path;
  /**
   * The hash of the value that the site gives a post by itself, which a file may replace without a conflict when
   * it first sets the field. Blank when absent; `any` where WordPress picks a value of its own.
   */
  initial?: string;
  /** The value adds to what the site holds, so that the two cannot conflict. */
  additive?: boolean;
  /** What must exist before `body` is right. Until then it holds stand-ins. */
  assets?: Asset[];
  terms?: WantedTerm[];
  /** Why the field cannot be written. It fails the post only if the field has to be. */
  obstacle?: Message;
}

export interface Delivery {
  plugin: string;
  /** Called once for a post, with the values of all its fields that share the function. */
  send: (client: Client, id: number, values: Record<string, string>) => Promise<void>;
  values: Record<string, string>;
}

/** Recorded for a value that the post was given although the file did not set it. */
export const UNSET: string = valueHash(null);

/** Stands in for the ID of a term, attachment or post that does not exist yet. */
export const PENDING_ID = -1;

/** The parts of a field that say to send `value`. */
export function sending(path: Path, value: unknown): Required<Pick<Field, 'path' | 'body' | 'expected'>> {
  const body = bodyAt(path, value);
  return { path, body, expected: heldHash(body, path) };
}

export function hashAt(path: Path, value: unknown): string {
  return sending(path, value).expected;
}

export function shownValue(value: unknown): string {
  return typeof value === 'string' || value === null ? (value ?? '') : JSON.stringify(value);
}

/** A field whose value needs no look-up. */
export function plainField(name: string, path: Path, value: unknown, shown: string = String(value)): Field {
  const sent = sending(path, value);
  return { name, said: sent.expected, shown, ...sent };
}
