import { shortHash } from './hash.ts';
import type { Stamp } from './stamp.ts';
import { decodeStamp, encodeStamp } from './stamp-format.ts';

/** An attachment that `blog pull` downloaded, so that publishing the file uploads nothing. */
export interface PulledMedia {
  /** The start of the downloaded file's asset id. */
  asset: string;
  id: number;
  /** The hash of the file's name on the site. It shows the image size, and that the ID is from this site. */
  name: string;
}

/** The `pulled` front matter key: a stamp kept in the file, because pulling does not write to the site. */
export interface PulledKey {
  stamp: Stamp;
  /** The post's ID. */
  id: number;
  media: PulledMedia[];
  /** The hash of the key's whole text. */
  hash: string;
}

export const PULLED_ASSET_LENGTH = 10;

export function mediaNameHash(url: string): string {
  return shortHash(url.slice(url.lastIndexOf('/') + 1), 5);
}

export function encodePulled({ stamp, id, media }: Omit<PulledKey, 'hash'>): string {
  return [encodeStamp(stamp), id, ...media.map((item) => `${item.asset}.${item.id}.${item.name}`)].join('-');
}

export function decodePulled(text: string | undefined): PulledKey | undefined {
  const [head = '', id, ...items] = text?.split('-') ?? [];
  const stamp = decodeStamp(head);
  if (!stamp || stamp.newer || !Number(id)) return undefined;
  const media = items
    .map((item) => item.split('.'))
    .map(([asset = '', number, name = '']) => ({ asset, id: Number(number), name }));
  return { stamp, id: Number(id), media: media.filter((item) => item.id > 0), hash: shortHash(text ?? '') };
}
