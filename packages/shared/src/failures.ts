import { BlogError } from './errors.ts';
import { hasError, type Message, message } from './message.ts';
import type { PostReport } from './report.ts';

/** The message for any exception. `log` gets the stack of one that has no known cause. */
export function failureOf(error: unknown, log?: (line: string) => void): Message {
  if (error instanceof BlogError) return error.toMessage();
  const text = error instanceof Error ? error.message : String(error);
  if (error instanceof Error) log?.(error.stack ?? text);
  // Node's own errors about files name the cause and the path.
  if (error instanceof Error && 'syscall' in error) return message('error', 'system-error', text);
  return message('error', 'unexpected', `unexpected error: ${text}. Run again with --verbose to see where.`);
}

/** Gives the error that ended a run to each post that failed without a reason of its own. */
export function withReasons(posts: PostReport[], runMessages: Message[]): PostReport[] {
  const cause = runMessages.findLast(({ level }) => level === 'error')?.text ?? 'run the command again.';
  const reason = message('error', 'run-ended', `the run ended before this post was done: ${cause}`);
  return posts.map((post) =>
    post.action === 'failed' && !hasError(post.messages) ? { ...post, messages: [...post.messages, reason] } : post,
  );
}
