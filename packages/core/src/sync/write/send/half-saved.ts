import { type BlogError, RequestError } from '@blog/shared';
import { LostReplyError } from '../../../http/lost-reply.ts';
import { type Client, ignoreRefusal } from '../../../wordpress/client.ts';
import { readPosts, readPostsById, readPostsBySlug, stampSearch } from '../../../wordpress/posts.ts';
import { isRecord } from '../../../wordpress/reply.ts';
import type { Post, PostType, PostWrite, WriteResult } from '../../../wordpress/resources.ts';
import { stampIn } from './recheck.ts';

/** WordPress's codes for what it checks before it saves anything. */
const BEFORE_SAVING =
  /^(?:rest_(?:cannot_(?:create|edit|edit_others|publish|assign_\w+)|invalid_(?:author|field|json)|post_invalid_id|no_route)|db_(?:insert|update)_error|empty_content)$/;

/** Whether the post's row may have been saved in spite of the error. WordPress saves terms and meta after that. */
export function mayHaveSaved(error: BlogError): boolean {
  if (!(error instanceof RequestError)) return false;
  const { code, data } = error.reply;
  if (!code) return error instanceof LostReplyError;
  return !BEFORE_SAVING.test(code) && !(isRecord(data) && data.params);
}

/** Adds the post to each failed result whose write has left its stamp on the site. */
export async function withSavedPosts(
  client: Client,
  type: PostType,
  writes: PostWrite[],
  results: WriteResult[],
  fields?: string[],
): Promise<WriteResult[]> {
  const doubtful = writes.filter((write, index) => {
    const result = results[index] as WriteResult;
    return 'error' in result && mayHaveSaved(result.error) && 'body' in write && stampIn(write.body);
  });
  if (doubtful.length === 0) return results;
  const ids = doubtful.flatMap((write) => (write.kind === 'update' ? write.id : []));
  const slugs = doubtful.flatMap((write) => (write.kind === 'create' ? String(write.body.slug ?? '') : []));
  const read = Promise.all([readPostsById(client, type, ids, fields), readPostsBySlug(client, type, slugs, fields)]);
  const posts = (await read.catch(ignoreRefusal))?.flat() ?? [];
  const find = async (write: PostWrite): Promise<Post | undefined> => {
    if (!('body' in write) || !doubtful.includes(write)) return undefined;
    const isSaved = (post: Post): boolean =>
      stampIn(post) === stampIn(write.body) && (write.kind === 'create' || post.id === write.id);
    if (write.kind === 'update' || posts.some(isSaved)) return posts.find(isSaved);
    // WordPress may have changed the slug.
    const query = { search: stampSearch(client, write.marker), status: ['any'], fields };
    return (await readPosts(client, type, query).catch(ignoreRefusal))?.findLast(isSaved);
  };
  const saved = await Promise.all(writes.map(find));
  return results.map((result, index) => (saved[index] ? { ...result, saved: saved[index] } : result));
}
