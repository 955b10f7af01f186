// `pull`: from the site to Markdown files.

export type { PullOptions } from '../pull/options.ts';
export { pullPosts } from '../pull/pull.ts';
