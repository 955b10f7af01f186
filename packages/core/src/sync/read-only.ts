// The part of sync/ that only reads: matching files to posts, describing them, and comparing both sides.
// Other commands use sync/ through this file. Nothing here can write to a site or to the journal.

export { resolveReference, targetOfReference } from './read/fields/body/references.ts';
export { baseOf, type Context, currentPost, type PostFile, traitsOf, typeOf } from './read/fields/context.ts';
export { describePost, prefetch } from './read/fields/describe.ts';
export type { DescribedPost } from './read/fields/handler.ts';
export { loadContext, type MatchedFiles } from './read/fields/load-context.ts';
export { pulledKeyOf } from './read/match/candidate.ts';
export type { Entry } from './read/match/post-index.ts';
export { type Field, UNSET } from './read/plan/field.ts';
export { type JoinedText, joinText, prefer } from './read/plan/join-text.ts';
export { markdownDiff } from './read/plan/markdown-diff.ts';
export { compareText, hasSiteEdits, type TextMerge } from './read/plan/merge-text.ts';
export { compareContent, isTextField, recordOfPull } from './read/plan/text-rule.ts';
export { compareField } from './read/plan/three-way.ts';
export { readContent } from './read/read-content.ts';
export { type PostText, readPostText, sameText } from './read/stamp/post-text.ts';
export { postValueHash } from './read/stamp/post-values.ts';
export {
  decodePulled,
  encodePulled,
  findPulledMedia,
  guidHash,
  hasPulledName,
  type PulledMedia,
  pulledMedia,
  twinId,
  withPulledKey,
} from './read/stamp/pulled-key.ts';
export { fieldCode, type Stamp } from './read/stamp/stamp.ts';
export { encodeStamp } from './read/stamp/stamp-format.ts';
export { findStamp, withoutStamp } from './read/stamp/stamp-markup.ts';
