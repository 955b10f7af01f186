// `import`: from a feed, another WordPress or an export to Markdown files.

export type { ImportOptions } from '../import/contract.ts';
export { importPosts } from '../import/import-posts.ts';
