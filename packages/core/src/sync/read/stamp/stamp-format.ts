import { HASH_LENGTH } from '@blog/shared/hash';
import { decodeAnnounced, encodeAnnounced } from './announced.ts';
import {
  AD_SOURCE,
  type FieldRecord,
  type Origin,
  type PartRecord,
  STAMP_PREFIX,
  type Stamp,
  TERM_HASH_LENGTH,
  type Trashed,
} from './stamp.ts';

// The stamp as text. docs/maintainers/stamp.md describes both versions. Version 1 is read, but never written.

const VERSION = 2;

/** A block's hash, its hash on the site (`_s`), its source's hash (`_f`) or the mark of an ad (`_a`), and `_n` for each note. */
const BLOCK_RECORD = /([^_]{4})(?:_s([^_]{4}))?(?:_f([^_]{4})|(_a))?((?:_n)*)/g;

export function encodeStamp(stamp: Stamp): string {
  const {
    project,
    key,
    fingerprint,
    body,
    rendered,
    pulled,
    text,
    serial,
    commitTime,
    formerKeys = [],
    trashed,
  } = stamp;
  const fields = Object.entries(stamp.fields).map(
    ([code, { file, site }]) => code + file + (site === file ? '' : site),
  );
  // A search for a key looks for it between two dots, so the former keys must never come last.
  const named: Array<[string, string | undefined]> = [
    ...formerKeys.map((former): [string, string] => ['k', former]),
    ['n', formerKeys.length > 0 || serial ? String(serial ?? 0) : undefined],
    ['t', commitTime ? commitTime.toString(36) : undefined],
    ['g', stamp.origin && encodeOrigin(stamp.origin)],
    ['u', stamp.undone && '1'],
    ['b', text && encodeBlocks(text.blocks)],
    ['f', text?.notes.length ? encodeBlocks(text.notes) : undefined],
    ['m', encodeTerms(stamp.terms)],
    ['a', encodeAnnounced(stamp.announced)],
    ['p', stamp.formerPaths?.map((path) => Buffer.from(path).toString('hex')).join('_')],
    ['x', trashed && encodeTrashed(trashed).join('X')],
  ];
  const head = [STAMP_PREFIX + VERSION, project, key, fingerprint, body, rendered, pulled, fields.sort().join('_')];
  return [...head, ...named.filter(([, value]) => value !== undefined).flat()].join('.');
}

export function decodeStamp(text: string): Stamp | undefined {
  const [head = '', project = '', key, fingerprint = '', body = '', rendered = '', pulled = '', fields, ...rest] =
    text.split('.');
  const version = head.startsWith(STAMP_PREFIX) ? Number(head.slice(STAMP_PREFIX.length)) : 0;
  if (!key || !(version >= 1)) return undefined;
  if (version > VERSION)
    return { project, key, fingerprint: '', body: '', rendered: '', pulled: '', fields: {}, newer: true };
  if (fields === undefined) return undefined;
  const stamp: Stamp = { project, key, fingerprint, body, rendered, pulled, fields: decodeFields(fields) };
  if (version === 1) return rest[0] ? { ...stamp, trashed: decodeTrashed(rest) } : stamp;
  for (let at = 0; at + 1 < rest.length; at += 2) {
    const [name, value = ''] = rest.slice(at, at + 2);
    if (name === 'k') stamp.formerKeys = [...(stamp.formerKeys ?? []), value];
    else if (name === 'n') stamp.serial = Number(value) || 0;
    else if (name === 't') stamp.commitTime = Number.parseInt(value, 36) || 0;
    else if (name === 'g') stamp.origin = decodeOrigin(value);
    else if (name === 'u') stamp.undone = true;
    else if (name === 'b') stamp.text = { blocks: decodeBlocks(value), notes: [] };
    else if (name === 'f') stamp.text = { blocks: stamp.text?.blocks ?? [], notes: decodeBlocks(value) };
    else if (name === 'm') stamp.terms = decodeTerms(value);
    else if (name === 'a') stamp.announced = decodeAnnounced(value);
    else if (name === 'p') stamp.formerPaths = value.split('_').map((hex) => Buffer.from(hex, 'hex').toString());
    else if (name === 'x') stamp.trashed = decodeTrashed(value.split('X'));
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

function encodeOrigin({ commit, clone, blob, committed, since }: Origin): string {
  return [commit, clone, blob, committed, since].join('_').replace(/_+$/, '');
}

function decodeOrigin(text: string): Origin {
  const [commit = '', clone = '', blob = '', committed = '', since = ''] = text.split('_');
  return { commit, clone, blob, committed, since };
}

export function encodeBlocks(items: readonly PartRecord[]): string {
  const encode = ({ hash, site, source, noteCount = 0 }: PartRecord): string =>
    hash +
    (site ? `_s${site}` : '') +
    (source === AD_SOURCE ? '_a' : source ? `_f${source}` : '') +
    '_n'.repeat(noteCount);
  return items.map(encode).join('');
}

export function decodeBlocks(text: string): PartRecord[] {
  return [...text.matchAll(BLOCK_RECORD)].map(([, hash = '', site, source, ad, notes]) => ({
    hash,
    ...(site && { site }),
    ...((source || ad) && { source: source ?? AD_SOURCE }),
    ...(notes && { noteCount: notes.length / 2 }),
  }));
}

export function encodeTerms(terms: Stamp['terms'] = {}): string | undefined {
  const entries = Object.entries(terms).map(([hash, id]) => hash + id.toString(36));
  return entries.sort().join('_') || undefined;
}

export function decodeTerms(text: string): Record<string, number> {
  const entries = text.split('_').filter(Boolean);
  return Object.fromEntries(
    entries.map((entry) => [entry.slice(0, TERM_HASH_LENGTH), Number.parseInt(entry.slice(TERM_HASH_LENGTH), 36)]),
  );
}

function encodeTrashed({ returns, status, approved, held }: Trashed): string[] {
  return [returns ? 'r' : 'p', Buffer.from(status).toString('hex'), approved.join('_'), held.join('_')];
}

function decodeTrashed([kind, status = '', approved = '', held = '']: string[]): Trashed {
  const ids = (text: string): number[] => text.split('_').filter(Boolean).map(Number);
  return {
    returns: kind === 'r',
    status: Buffer.from(status, 'hex').toString(),
    approved: ids(approved),
    held: ids(held),
  };
}
