// The part of sync/ that only reads: matching files to posts, describing them, and comparing both sides.
// Other commands use sync/ through this file. Nothing here can write to a site or to the journal.

export { keptSuffix, resolveReference, targetOfReference } from './read/fields/body/references.ts';
export { dialectOptions, NEWEST_EDITOR, type RenderChoices, renderOptions } from './read/fields/body/render-options.ts';
export {
  baseOf,
  type Context,
  currentPost,
  type PostFile,
  shownPath,
  traitsOf,
  typeOf,
} from './read/fields/context.ts';
export { SEO_META_KEYS } from './read/fields/custom/seo.ts';
export { describePost, prefetch } from './read/fields/describe.ts';
export type { DescribedPost } from './read/fields/handler.ts';
export { loadContext, type MatchedFiles } from './read/fields/load-context.ts';
export { remoteCover } from './read/fields/remote-images.ts';
export { locateFeaturedImage, validateFields } from './read/fields/validate.ts';
export { pulledKeyOf } from './read/match/candidate.ts';
export { fromPath, type Identity, identityOf, projectIdentities } from './read/match/identity.ts';
export type { Entry } from './read/match/post-index.ts';
export { duplicateSlug, duplicateSlugInOtherLanguage, findSlugClashes } from './read/match/slug-clash.ts';
export { type Field, MASK, UNSET } from './read/plan/field.ts';
export { type JoinedText, joinText, prefer } from './read/plan/join-text.ts';
export { markdownDiff } from './read/plan/markdown-diff.ts';
export { compareText, hasSiteEdits, type TextMerge } from './read/plan/merge-text.ts';
export { publishCommand, pullCommand } from './read/plan/plan-messages.ts';
export { compareContent, isTextField, recordOfPull } from './read/plan/text-rule.ts';
export { compareField } from './read/plan/three-way.ts';
export { type SiteOptions, singleSite, withClient } from './read/site/connect.ts';
export { defaultLanguage, shownLanguage } from './read/site/languages.ts';
export { postFacts } from './read/site/post-report.ts';
export { findType } from './read/site/post-types.ts';
export { foldName, matchTerm, type TermIndex, termLabel } from './read/site/term-match.ts';
export { isHookedBlock, type SiteTraits } from './read/stamp/block-hash.ts';
export { bodyHash, shortHash, stableJson } from './read/stamp/hash.ts';
export { type PostText, readPostText, sameText } from './read/stamp/post-text.ts';
export { decodeSlug, type Path, postValueHash, valueAt } from './read/stamp/post-values.ts';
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
export { splitContent as splitHtml } from './read/stamp/split-content.ts';
export { fieldCode, type Stamp } from './read/stamp/stamp.ts';
export { encodeStamp } from './read/stamp/stamp-format.ts';
export { findStamp, withoutStamp } from './read/stamp/stamp-markup.ts';
