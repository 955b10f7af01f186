import { type Announced, decodeAnnounced, encodeAnnounced, mergeAnnounced } from './announced.ts';
import { STAMP_PREFIX, type Stamp } from './stamp.ts';
import { findStamp, stampTexts, withStamp } from './stamp-markup.ts';

/** Carries the record in a post that has no stamp. Without a key it is no stamp to `findStamp`, so matching ignores it. */
const KEYLESS: Stamp = { project: '', key: '', fingerprint: '', body: '', rendered: '', pulled: '', fields: {} };
const KEYLESS_START = `${STAMP_PREFIX}2........a.`;

export function findAnnounced(content: string): Announced | undefined {
  const stamp = findStamp(content);
  if (stamp) return stamp.announced;
  const keyless = stampTexts(content).filter((text) => text.startsWith(KEYLESS_START));
  return mergeAnnounced(keyless.map((text) => decodeAnnounced(text.slice(KEYLESS_START.length))));
}

/** The content with `record` merged into its own. Nothing else in its stamp changes. */
export function withAnnounced(content: string, record: Announced | undefined): string {
  const own = findAnnounced(content);
  const announced = mergeAnnounced([record, own]);
  if (encodeAnnounced(announced) === encodeAnnounced(own)) return content;
  return withStamp(content, { ...(findStamp(content) ?? KEYLESS), announced });
}
