import type { PostReport, Report } from '@blog/shared';
import { hasError } from '@blog/shared/message';

export const EXIT = { done: 0, failed: 1, usage: 2, conflicts: 3 } as const;

function hasFailed(post: PostReport): boolean {
  // A conflict carries an error message, but does not count as a failure.
  return post.action === 'failed' || (post.action !== 'conflict' && hasError(post.messages));
}

export function hasWarning({ posts, messages }: Report): boolean {
  return [...messages, ...posts.flatMap((post) => post.messages)].some(({ level }) => level === 'warning');
}

export function exitCodeOf(report: Report): number {
  if (hasError(report.messages) || report.posts.some(hasFailed)) return EXIT.failed;
  return report.posts.some((post) => post.action === 'conflict') ? EXIT.conflicts : EXIT.done;
}
