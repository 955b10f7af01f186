// What `announce` needs of a site: the project's posts, and the record of announcements in each.

export { type SiteOptions, singleSite, withClient } from '../sync/read/site/connect.ts';
export { failureOf } from '../sync/read/site/failures.ts';
export { postFacts } from '../sync/read/site/post-report.ts';
export type { Announced, AnnounceEntry, AnnounceState } from '../sync/read/stamp/announced.ts';
export { shortHash } from '../sync/read/stamp/hash.ts';
export { type FileAndPost, findPosts } from '../sync/write/announce/find-posts.ts';
export { readSummary } from '../sync/write/announce/post-summary.ts';
export { RecordStore, type StoredRecord } from '../sync/write/announce/record-store.ts';
export type { Client } from '../wordpress/client.ts';
export { fromStoredHtml, plainText } from '../wordpress/html-text.ts';
export { downloadMedia } from '../wordpress/media.ts';
