import { type Message, message, RequestError } from '@blog/shared';
import type { Client } from '../../wordpress/client.ts';
import { readComments, setCommentStatus } from '../../wordpress/comments.ts';
import type { Post, PostType, WriteResult } from '../../wordpress/contract.ts';
import { decodeSlug } from '../stamp/post-values.ts';
import type { CommentStates } from '../stamp/stamp.ts';
import { findStamp, withStamp } from '../stamp/stamp-markup.ts';
import { type Change, type Destination, sendChanges } from './writer.ts';

export interface PostToTrash {
  post: Post;
  file?: string;
}

/**
 * Moves posts to the trash. First each stamp records what is needed to restore the post, and whether
 * the post `returns` with its file. `commitTime` keeps an older checkout, which still has the file, from restoring it.
 */
export async function trashPosts(
  to: Destination,
  type: PostType,
  posts: PostToTrash[],
  returns: boolean,
  commitTime?: number,
): Promise<WriteResult[]> {
  const states = await Promise.all(posts.map(({ post }) => commentStates(to.client, post.id)));
  const trash = posts.map(({ post, file }, index): Change => {
    return { write: { kind: 'trash', id: post.id }, post, file, slug: decodeSlug(post.slug), comments: states[index] };
  });
  const restamps = posts.flatMap(({ post }, index): Change[] => {
    const stamp = findStamp(post.content);
    if (!stamp || stamp.newer) return [];
    const trashed = { returns, status: post.status, ...(states[index] as CommentStates) };
    return [
      {
        ...(trash[index] as Change),
        write: {
          kind: 'update',
          id: post.id,
          body: { content: withStamp(post.content, { ...stamp, trashed, commitTime: commitTime ?? stamp.commitTime }) },
        },
      },
    ];
  });
  const restamped = await sendChanges(to, type, restamps);
  const failures = new Map(
    restamped.flatMap((result, index) => ('error' in result ? [[restamps[index]?.post, result] as const] : [])),
  );
  const trashed = await sendChanges(
    to,
    type,
    trash.filter(({ post }) => !failures.has(post)),
  );
  return posts.map(({ post }) => failures.get(post) ?? (trashed.shift() as WriteResult));
}

/**
 * WordPress hides a trashed post's comments, and only wp-admin brings them back. Call this before the post leaves
 * the trash, so that a run that is killed in between does it again.
 */
export async function restoreComments(
  client: Client,
  postId: number,
  known: CommentStates | undefined,
): Promise<Message[]> {
  try {
    const hidden = (await readComments(client, postId, 'post-trashed')).map(({ id }) => id);
    const { approved, held } = known ?? { approved: [], held: hidden };
    await setCommentStatus(
      client,
      approved.filter((id) => hidden.includes(id)),
      'approved',
    );
    await setCommentStatus(
      client,
      held.filter((id) => hidden.includes(id)),
      'hold',
    );
    if (known || hidden.length === 0) return [];
    const text = `its ${hidden.length} comments now wait for moderation, because REST does not tell which were approved. Approve them in wp-admin.`;
    return [message('warning', 'comments-held', text)];
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    return [message('warning', 'comments-hidden', `its comments, if any, stay hidden: ${error.message}`)];
  }
}

async function commentStates(client: Client, postId: number): Promise<CommentStates> {
  const ids = async (status: 'approve' | 'hold'): Promise<number[]> => {
    try {
      return (await readComments(client, postId, status)).map(({ id }) => id);
    } catch (error) {
      // Sites that turn comments off often remove the route.
      if (error instanceof RequestError) return [];
      throw error;
    }
  };
  const [approved, held] = await Promise.all([ids('approve'), ids('hold')]);
  return { approved, held };
}
