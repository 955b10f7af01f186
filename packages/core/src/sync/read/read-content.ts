import type { AdSettings } from '@blog/shared';
import { readAttribution, withoutAds } from '../../convert/content/additions.ts';
import { splitContent } from '../../convert/content/chunks.ts';
import { spellOutNotes, takeNotes } from '../../convert/content/footnotes.ts';
import type { PostContent } from '../../convert/to-markdown.ts';
import { BLOCK_OPENER, blockOpener, parseAttributes } from '../../render/block-markup.ts';
import { withoutDirection } from '../../render/reading/direction.ts';
import type { Site } from '../../wordpress/resources.ts';
import { traitsOf } from './fields/context.ts';
import { isHookedBlock } from './stamp/block-hash.ts';
import { withoutReviewNotes } from './stamp/review-notes.ts';
import { findStamp, withoutStamp } from './stamp/stamp-markup.ts';

/**
 * A post's content without what publishing and WordPress added: the stamp, the ads, the attribution line and hooked
 * blocks. With `published`, the content counts as ours even though it has no stamp.
 */
export function readContent(
  stored: string,
  footnotes: unknown,
  ads?: AdSettings,
  published: boolean | 'without-source' = false,
  site?: Site,
): PostContent {
  const all = splitContent(
    withoutHookNotes(withoutReviewNotes(withoutDirection(withoutStamp(stored.replace(/\r\n?/g, '\n'))))),
  );
  const isOurs = published || !!findStamp(stored);
  const written = all.filter(({ name }) => !isHookedBlock(name, traitsOf({ site })));
  const chunks = withoutAds(written, isOurs ? ads : undefined);
  const attribution = isOurs && published !== 'without-source' ? readAttribution(chunks.at(-1)) : undefined;
  if (attribution) chunks.pop();
  const spelledOut = { chunks: spellOutNotes(chunks, footnotes), notes: new Map() };
  return { ...takeNotes(chunks, footnotes), attribution, spelledOut };
}

/** WordPress notes on a block which blocks it has hooked to it. Markdown has no place for that. */
function withoutHookNotes(content: string): string {
  return content.replace(BLOCK_OPENER, (comment: string, name: string, json?: string, slash?: string) => {
    const attributes = json?.includes('ignoredHookedBlocks') ? parseAttributes(json) : undefined;
    if (!attributes?.metadata) return comment;
    const { ignoredHookedBlocks: _, ...metadata } = attributes.metadata;
    return blockOpener(
      name,
      { ...attributes, metadata: Object.keys(metadata).length > 0 ? metadata : undefined },
      slash,
    );
  });
}
