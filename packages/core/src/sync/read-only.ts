// The part of sync/ that only reads: matching files to posts, describing them, and comparing both sides.
// Other commands use sync/ through this file. Nothing here can write to a site or to the journal.

export { keptSuffix, resolveReference, targetOfReference } from './fields/body/references.ts';
export { dialectOptions, NEWEST_EDITOR, type RenderChoices, renderOptions } from './fields/body/render-options.ts';
export { baseOf, type Context, currentPost, type PostFile, shownPath, traitsOf, typeOf } from './fields/context.ts';
export { SEO_META_KEYS } from './fields/custom/seo.ts';
export { describePost, prefetch } from './fields/describe.ts';
export type { DescribedPost } from './fields/handler.ts';
export { loadContext, type MatchedFiles } from './fields/load-context.ts';
export { remoteCover } from './fields/remote-images.ts';
export { locateFeaturedImage, validateFields } from './fields/validate.ts';
export { pulledKeyOf } from './match/candidate.ts';
export { fromPath, type Identity, identityOf, projectIdentities } from './match/identity.ts';
export type { Entry } from './match/post-index.ts';
export { duplicateSlug, duplicateSlugInOtherLanguage, findSlugClashes } from './match/slug-clash.ts';
export { type Field, MASK, UNSET } from './plan/field.ts';
export { type JoinedText, joinText, prefer } from './plan/join-text.ts';
export { markdownDiff } from './plan/markdown-diff.ts';
export { compareText, hasSiteEdits, type TextMerge } from './plan/merge-text.ts';
export { publishCommand, pullCommand } from './plan/plan-messages.ts';
export { compareContent, isTextField, recordOfPull } from './plan/text-rule.ts';
export { compareField } from './plan/three-way.ts';
export { type SiteOptions, singleSite, withClient } from './site/connect.ts';
export { defaultLanguage, shownLanguage } from './site/languages.ts';
export { postFacts } from './site/post-report.ts';
export { findType } from './site/post-types.ts';
export { foldName, matchTerm, type TermIndex, termLabel } from './site/term-match.ts';
export { isHookedBlock, type SiteTraits } from './stamp/block-hash.ts';
export { bodyHash, shortHash, stableJson } from './stamp/hash.ts';
export { type PostText, readPostText, sameText } from './stamp/post-text.ts';
export { decodeSlug, type Path, postValueHash, valueAt } from './stamp/post-values.ts';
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
} from './stamp/pulled-key.ts';
export { splitContent as splitHtml } from './stamp/split-content.ts';
export { fieldCode, type Stamp } from './stamp/stamp.ts';
export { encodeStamp } from './stamp/stamp-format.ts';
export { findStamp, withoutStamp } from './stamp/stamp-markup.ts';
