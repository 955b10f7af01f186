// What `suggest` and `translate` are built on. Nothing here can write to a site.

export { coversLanguage } from '@blog/shared';
export { shortHash } from '@blog/shared/hash';
export { escapeText } from '../convert/markdown/escape.ts';
export { type Check, flagged, passed } from '../doctor/check.ts';
export { cannotEdit, removeKeys, setValue } from '../edit/keys.ts';
export { fieldValue, keyPath, type ParsedFile, parseFile, setField } from '../edit/set-field.ts';
export { type KeyPath, setKey } from '../edit/set-key.ts';
export * from '../http/json-service.ts';
export { isLoopback } from '../http/loopback.ts';
export type { HttpResponse } from '../http/request.ts';
export { mergeLists } from '../merge/merge-lists.ts';
export { dialectOptions, NEWEST_EDITOR } from '../project/render-options.ts';
export { Folder } from '../pull/files/folder.ts';
export { readAddress } from '../render/address.ts';
export { privateSpans } from '../render/dialects/private-spans.ts';
export { findLiterals } from '../render/literals/find-literals.ts';
export { LINE_PREFIX, type Range } from '../render/literals/ranges.ts';
export type { Dialect, Reference } from '../render/options.ts';
export { renderBody } from '../render/pipeline.ts';
export { type Catalog, createCatalog } from '../source/catalog.ts';
export { findFrontMatter, lineAt } from '../source/front-matter/block.ts';
export { foldKey, isMap, type RawValue } from '../source/front-matter/entry.ts';
export { FIELD_KEYS } from '../source/front-matter/keys.ts';
export { plainText } from '../source/heading.ts';
export { prepareAsset } from '../source/images/asset.ts';
export { mediaType } from '../source/images/media-types.ts';
export { isLanguageSuffix } from '../source/language.ts';
export { realPath } from '../source/paths.ts';
export { sitesFor } from '../source/sites.ts';
export {
  encodeRecord,
  type HashPair,
  RECORD_KEY,
  readRecord,
  recordHash,
  sourceHash,
  type TranslationRecord,
  translatedTexts,
} from '../source/translation-record.ts';
export type { SiteOptions } from '../wordpress/connect.ts';
export { listTerms, type TermList } from '../wordpress/list-terms.ts';
export { foldName } from '../wordpress/term-match.ts';
