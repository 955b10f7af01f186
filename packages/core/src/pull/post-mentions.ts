import { mapAddresses } from '../convert/content/addresses.ts';
import { splitContent } from '../render/split-content.ts';
import type { Post } from '../wordpress/resources.ts';
import { addressKey } from './address-key.ts';

/** What a post's text and footnotes point at. */
export interface Mentions {
  /** The `addressKey` of every URL. */
  keys: string[];
  /** The attachments that are named by their ID alone, as in a gallery's shortcode. */
  ids: number[];
  /** The attachments that images name in their class. */
  shownIds: number[];
}

const known = new WeakMap<Post, Mentions>();

export function mentionsOf(post: Post): Mentions {
  const mentions = known.get(post) ?? findMentions(post);
  known.set(post, mentions);
  return mentions;
}

function findMentions({ content, meta, link }: Post): Mentions {
  const notes = String(meta?.footnotes ?? '').replace(/\\(["/])/g, '$1');
  const keys = new Set<string>();
  const ids = new Set<number>();
  const note = (value: string, kind: string): string => {
    if (kind === 'id') ids.add(Number(value));
    else keys.add(addressKey(value, link));
    return value;
  };
  for (const part of [...splitContent(content), notes]) mapAddresses(part, note, note);
  const shownIds = (content + notes).match(/(?<=\bwp-(?:image|att)-|\?attachment_id=)\d{1,15}/g)?.map(Number) ?? [];
  return {
    keys: [...keys].filter(Boolean),
    ids: [...ids].filter((id) => Number.isSafeInteger(id) && id > 0),
    shownIds,
  };
}
