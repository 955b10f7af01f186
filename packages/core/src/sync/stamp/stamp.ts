import { HASH_LENGTH, shortHash } from './hash.ts';

const VERSION = 1;

/** Every stamp of every version starts with this, then `<version>.<project>.<key>.`. */
export const STAMP_PREFIX = 'blogv';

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

/** The record of the last publish, which is stored in the post's content. docs/stamp.md describes its format. */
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
  trashed?: Trashed;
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

export function fieldCode(name: string): string {
  return CODES[name] ?? `x${shortHash(name, 5)}`;
}

export function projectHash(project: string | undefined): string {
  return project ? shortHash(project) : '';
}

export function encodeStamp(stamp: Stamp): string {
  const fields = Object.entries(stamp.fields).map(
    ([code, { file, site }]) => code + file + (site === file ? '' : site),
  );
  const { project, key, fingerprint, body, rendered, pulled, trashed } = stamp;
  const parts = [STAMP_PREFIX + VERSION, project, key, fingerprint, body, rendered, pulled, fields.sort().join('_')];
  if (trashed) {
    const status = Buffer.from(trashed.status).toString('hex');
    parts.push(trashed.returns ? 'r' : 'p', status, trashed.approved.join('_'), trashed.held.join('_'));
  }
  return parts.join('.');
}

export function decodeStamp(text: string): Stamp | undefined {
  const [head = '', project = '', key, fingerprint = '', body = '', rendered = '', pulled = '', fields, ...trash] =
    text.split('.');
  const version = head.startsWith(STAMP_PREFIX) ? Number(head.slice(STAMP_PREFIX.length)) : 0;
  if (!key || !(version >= 1)) return undefined;
  if (version > VERSION)
    return { project, key, fingerprint: '', body: '', rendered: '', pulled: '', fields: {}, newer: true };
  if (fields === undefined) return undefined;
  const stamp: Stamp = { project, key, fingerprint, body, rendered, pulled, fields: decodeFields(fields) };
  const [kind, status = '', approved = '', held = ''] = trash;
  if (kind) {
    const former = Buffer.from(status, 'hex').toString();
    stamp.trashed = { returns: kind === 'r', status: former, approved: decodeIds(approved), held: decodeIds(held) };
  }
  return stamp;
}

function decodeFields(text: string): Record<string, FieldRecord> {
  const fields: Record<string, FieldRecord> = {};
  for (const entry of text.split('_').filter(Boolean)) {
    const start = entry.startsWith('x') ? 6 : 1;
    const file = entry.slice(start, start + HASH_LENGTH);
    fields[entry.slice(0, start)] = { file, site: entry.slice(start + HASH_LENGTH) || file };
  }
  return fields;
}

function decodeIds(text: string): number[] {
  return text.split('_').filter(Boolean).map(Number);
}
