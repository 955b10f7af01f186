import type { AdSettings } from '@blog/shared';
import { findStamp, withoutStamp } from '../../sync/stamp-markup.ts';
import { type Attribution, readAttribution, withoutAds } from './additions.ts';
import { splitContent } from './chunks.ts';
import { type Noted, spellOutNotes, takeNotes } from './notes.ts';

/** What the author wrote: a post's content without the stamp, the ads and the attribution line. */
export interface Content extends Noted {
  attribution?: Attribution;
  /** The same, with the footnotes as part of the text. */
  spelledOut: Noted;
}

/** `attributed`: a last line that names a source is ours, although the post has lost its stamp. */
export function readContent(stored: string, footnotes: unknown, ads?: AdSettings, attributed = false): Content {
  const all = splitContent(withoutStamp(stored.replace(/\r\n?/g, '\n')));
  const isOurs = attributed || !!findStamp(stored);
  const chunks = withoutAds(all, isOurs ? ads : undefined);
  const attribution = isOurs ? readAttribution(chunks.at(-1)) : undefined;
  if (attribution) chunks.pop();
  const spelledOut = { chunks: spellOutNotes(chunks, footnotes), notes: new Map() };
  return { ...takeNotes(chunks, footnotes), attribution, spelledOut };
}
