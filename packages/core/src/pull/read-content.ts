import type { AdSettings } from '@blog/shared';
import { readAttribution, withoutAds } from '../convert/content/additions.ts';
import { splitContent } from '../convert/content/chunks.ts';
import { spellOutNotes, takeNotes } from '../convert/content/footnotes.ts';
import type { PostContent } from '../convert/to-markdown.ts';
import { findStamp, withoutStamp } from '../sync/read-only.ts';

/**
 * A post's content without what publishing added: the stamp, the ads and the attribution line.
 * With `attributed`, a last line that names a source counts as added even when the post has lost its stamp.
 */
export function readContent(stored: string, footnotes: unknown, ads?: AdSettings, attributed = false): PostContent {
  const all = splitContent(withoutStamp(stored.replace(/\r\n?/g, '\n')));
  const isOurs = attributed || !!findStamp(stored);
  const chunks = withoutAds(all, isOurs ? ads : undefined);
  const attribution = isOurs ? readAttribution(chunks.at(-1)) : undefined;
  if (attribution) chunks.pop();
  const spelledOut = { chunks: spellOutNotes(chunks, footnotes), notes: new Map() };
  return { ...takeNotes(chunks, footnotes), attribution, spelledOut };
}
