// What `announce` needs of a site: the project's posts, and the record of announcements in each.

export { failureOf } from '@blog/shared';
export { shortHash } from '@blog/shared/hash';
export { singleSite } from '../source/sites.ts';
export type { Announced, AnnounceEntry, AnnounceState } from '../sync/read/stamp/announced.ts';
export { type FileAndPost, findPosts } from '../sync/write/announce/find-posts.ts';
export { readSummary } from '../sync/write/announce/post-summary.ts';
export { RecordStore, type StoredRecord } from '../sync/write/announce/record-store.ts';
export type { Client } from '../wordpress/client.ts';
export { type SiteOptions, withClient } from '../wordpress/connect.ts';
export { fromStoredHtml } from '../wordpress/html-text.ts';
export { downloadMedia } from '../wordpress/media.ts';
export { postFacts } from '../wordpress/post-report.ts';
