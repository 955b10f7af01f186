// What `announce` needs of a site: the project's posts, and the record of announcements in each.

export { type FileAndPost, findPosts } from '../sync/announce/find-posts.ts';
export { readSummary } from '../sync/announce/post-summary.ts';
export { RecordStore, type StoredRecord } from '../sync/announce/record-store.ts';
export { type SiteOptions, singleSite, withClient } from '../sync/site/connect.ts';
export { failureOf } from '../sync/site/failures.ts';
export { postFacts } from '../sync/site/post-report.ts';
export type { Announced, AnnounceEntry, AnnounceState } from '../sync/stamp/announced.ts';
export { shortHash } from '../sync/stamp/hash.ts';
export type { Client } from '../wordpress/client.ts';
export { fromStoredHtml, plainText } from '../wordpress/html-text.ts';
export { downloadMedia } from '../wordpress/media.ts';
