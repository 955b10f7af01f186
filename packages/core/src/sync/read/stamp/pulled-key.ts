import { basename } from 'node:path';
import { shortHash } from '@blog/shared/hash';
import { packFields, unpackFields } from './packed-fields.ts';
import type { Stamp } from './stamp.ts';
import { decodeBlocks, decodeStamp, decodeTerms, encodeBlocks, encodeTerms } from './stamp-format.ts';

// The `pulled` front matter key as text. docs/maintainers/stamp.md describes both versions. Version 1 is read, but never written.

/** An attachment that `blog pull` downloaded, so that publishing the file uploads nothing. */
export interface PulledMedia {
  /** The start of the downloaded file's asset id, or of its `twinId`. */
  asset: string;
  id: number;
  /** The end of the hash of the file's name on the site. It shows the image size. */
  name: string;
}

/** A stamp that is kept in the file, because pulling does not write to the site. It holds for one post on one site. */
export interface PulledKey {
  stamp: Stamp;
  /** The post's ID. */
  id: number;
  /** The hash of the post's `guid`. Absent in version 1. */
  guid?: string;
  media: PulledMedia[];
  /** The `writeId` of the stamp that the post carried. Absent in keys from before release 0.3.0. */
  write?: string;
  /** The key as the file has it, and the hash of that. */
  text: string;
  hash: string;
  /** The file's further keys, from pulls of other sites. */
  others: PulledKey[];
}

const PREFIX = 'v2';
const ASSET_LENGTH = 7;
const NAME_LENGTH = 4;
const GUID_LENGTH = 5;
const BETWEEN_KEYS = '+';
/** A file keeps the keys of this many sites. */
const MOST_KEYS = 3;

/** WordPress gives a post its `guid` once, from the site's address at that time. Empty if the site hides it. */
export function guidHash({ guid }: Record<string, unknown>): string {
  return typeof guid === 'string' && guid ? shortHash(guid, GUID_LENGTH) : '';
}

/** `asset` is the downloaded file's asset id or `twinId`, and `url` its address on the site. */
export function pulledMedia(asset: string, id: number, url: string): PulledMedia {
  return { asset: asset.slice(0, ASSET_LENGTH), id, name: nameHash(url).slice(-NAME_LENGTH) };
}

export function hasPulledName({ name }: PulledMedia, url: string): boolean {
  return !!name && nameHash(url).endsWith(name);
}

/** Files are known by their bytes. Where a post has two attachments with the same bytes, the second's name counts too. */
export function twinId(assetId: string, path: string): string {
  return shortHash(assetId + basename(path).normalize('NFC'));
}

export function findPulledMedia(media: PulledMedia[], assetId: string, path: string): PulledMedia | undefined {
  if (media.length === 0) return undefined;
  const twin = twinId(assetId, path);
  return media.find(({ asset }) => twin === asset) ?? media.find(({ asset }) => assetId.startsWith(asset));
}

export function encodePulled({ stamp, id, guid, media, write }: KeyParts): string {
  const { key, body, fields, text, fingerprint, rendered, pulled } = stamp;
  const short = ({ asset, name, id: attachment }: PulledMedia): string =>
    asset.slice(0, ASSET_LENGTH) + name.slice(-NAME_LENGTH) + attachment.toString(36);
  const named: Array<[string, string | undefined]> = [
    ['b', text && encodeBlocks(text.blocks).replaceAll('_s', '-')],
    ['f', text?.notes.length ? encodeBlocks(text.notes).replaceAll('_s', '-') : undefined],
    ['m', media.map(short).join('-') || undefined],
    ['t', encodeTerms(stamp.terms)],
    ['r', fingerprint || rendered ? `${fingerprint}-${rendered}` : undefined],
    ['p', pulled || undefined],
    ['w', write],
  ];
  const parts = named.flatMap(([name, value]) => (value === undefined ? [] : name + value));
  return [PREFIX, id, guid ?? '', key, body, packFields(fields), ...parts].join('.');
}

/** The file's first key, with the others in it. */
export function decodePulled(value: string | undefined): PulledKey | undefined {
  const [first, ...others] = (value?.split(BETWEEN_KEYS) ?? []).flatMap((text): PulledKey[] => {
    const key = text.startsWith(`${PREFIX}.`) ? decodeVersion2(text) : decodeVersion1(text);
    return key && key.id > 0 ? [{ ...key, text, hash: shortHash(text), others: [] }] : [];
  });
  return first && { ...first, others };
}

/**
 * The front matter value with `text` in place of the key `replaced`, or else added. The first key stays first: its
 * site is the one whose posts have no stamp, and can only be found by the key.
 */
export function withPulledKey(pulled: PulledKey | undefined, replaced: PulledKey | undefined, text: string): string {
  const texts = (pulled ? [pulled, ...pulled.others] : []).map((key) => (key === replaced ? text : key.text));
  if (!replaced) texts.push(text);
  if (texts.length > MOST_KEYS) texts.splice(1, texts.length - MOST_KEYS);
  return texts.join(BETWEEN_KEYS);
}

type KeyParts = Pick<PulledKey, 'stamp' | 'id' | 'guid' | 'media' | 'write'>;

function decodeVersion2(text: string): KeyParts | undefined {
  const [, id, guid, key, body = '', packed, ...rest] = text.split('.');
  const fields = packed === undefined ? undefined : unpackFields(packed);
  if (!key || !fields) return undefined;
  const named = new Map(rest.map((part) => [part.charAt(0), part.slice(1)]));
  const [fingerprint = '', rendered = ''] = named.get('r')?.split('-') ?? [];
  const stamp: Stamp = { project: '', key, fingerprint, body, rendered, pulled: named.get('p') ?? '', fields };
  const [blocks = [], notes = []] = ['b', 'f'].map((name) =>
    decodeBlocks(named.get(name)?.replaceAll('-', '_s') ?? ''),
  );
  if (named.has('t')) stamp.terms = decodeTerms(named.get('t') ?? '');
  if (named.has('b')) stamp.text = { blocks, notes };
  const media = (named.get('m')?.split('-') ?? []).map((item) => ({
    asset: item.slice(0, ASSET_LENGTH),
    id: Number.parseInt(item.slice(ASSET_LENGTH + NAME_LENGTH), 36),
    name: item.slice(ASSET_LENGTH, ASSET_LENGTH + NAME_LENGTH),
  }));
  return { stamp, id: Number(id), guid, media: media.filter((item) => item.id > 0), write: named.get('w') };
}

function decodeVersion1(text: string): KeyParts | undefined {
  const [head = '', id, ...items] = text.split('-');
  const stamp = decodeStamp(head);
  if (!stamp || stamp.newer) return undefined;
  const media = items
    .map((item) => item.split('.'))
    .map(([asset = '', number, name = '']) => ({ asset, id: Number(number), name }));
  return { stamp, id: Number(id), media: media.filter((item) => item.id > 0) };
}

function nameHash(url: string): string {
  return shortHash(url.slice(url.lastIndexOf('/') + 1), 5);
}
