// `import`: from a feed, another WordPress or an export to Markdown files.

export { importPosts } from '../import/import-posts.ts';
export type { ImportOptions } from '../import/item.ts';
