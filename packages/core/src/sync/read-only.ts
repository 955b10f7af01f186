// What other commands may use of sync/: which post each file has, which side has changed what, and the `pulled` key.
// Nothing here can write to a site or to the journal.

export { type Comparison, compare } from './read/compare.ts';
export { resolveReference, targetOfReference } from './read/fields/body/references.ts';
export { readBlockTypes } from './read/fields/body/server-blocks.ts';
export { baseOf, type Context, currentPost, type PostFile } from './read/fields/context.ts';
export { prefetch } from './read/fields/describe.ts';
export { loadContext, type MatchedFiles } from './read/fields/load-context.ts';
export type { JoinedText } from './read/plan/join-text.ts';
export { UNCLEAR_SAVE } from './read/plan/plan-messages.ts';
export { readContent } from './read/read-content.ts';
export { finalKey, firstKey, knownBlocks, type PullRecord, withPulledMedia } from './read/record-pull.ts';
export { decodePulled, type PulledMedia } from './read/stamp/pulled-key.ts';
