// `pull`: from the site to Markdown files.

export { pullPosts } from '../pull/pull.ts';
export type { PullOptions } from '../pull/pull-run.ts';
