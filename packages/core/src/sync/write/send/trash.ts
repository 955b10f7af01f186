import { type BlogError, type Message, message, RequestError } from '@blog/shared';
import type { Client } from '../../../wordpress/client.ts';
import { readComments, setCommentStatus } from '../../../wordpress/comments.ts';
import type { Post, PostType, WriteResult } from '../../../wordpress/resources.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import type { Checkout } from '../../read/stamp/checkout.ts';
import type { CommentStates } from '../../read/stamp/stamp.ts';
import { findStamp, withStamp } from '../../read/stamp/stamp-markup.ts';
import { strippedMarkup } from './stripped-markup.ts';
import { type Change, type Destination, sendChanges } from './writer.ts';

export interface PostToTrash {
  post: Post;
  file?: string;
}

export type TrashResult = WriteResult & { messages: Message[] };

const PATTERN_TRASHED = message(
  'warning',
  'pattern-trashed',
  'the posts that use this pattern now show nothing in its place. `blog undo` brings it back.',
);

/**
 * Moves posts to the trash. Then each stamp records what is needed to restore the post, and whether the post `returns`
 * with its file. `checkout` is recorded to keep an older one, which still has the file, from restoring it.
 * The trash comes first, so that a post stays untouched if the site has no trash or the user may not delete it.
 */
export async function trashPosts(
  to: Destination,
  type: PostType,
  posts: PostToTrash[],
  returns: boolean,
  checkout?: Checkout,
): Promise<TrashResult[]> {
  const states = await Promise.all(posts.map(({ post }) => commentStates(to.client, post.id)));
  const trash = posts.map(({ post, file }, index): Change => {
    return { write: { kind: 'trash', id: post.id }, post, file, slug: decodeSlug(post.slug), comments: states[index] };
  });
  const results = await sendChanges(to, type, trash);
  const marks = posts.flatMap(({ post }, index): Change[] => {
    const [result, stamp] = [results[index] as WriteResult, findStamp(post.content)];
    if (!('post' in result) || !stamp || stamp.newer) return [];
    const trashed = { returns, status: post.status, ...(states[index] as CommentStates) };
    const content = withStamp(post.content, { ...stamp, trashed, ...checkout?.record(stamp) });
    const write = { kind: 'update', id: post.id, body: { content } } as const;
    return [{ ...(trash[index] as Change), write, post: result.post, former: { content: post.content } }];
  });
  const marked = new Map((await sendChanges(to, type, marks)).map((result, index) => [marks[index]?.post?.id, result]));
  return posts.map(({ post }, index): TrashResult => {
    const [result, mark] = [results[index] as WriteResult, marked.get(post.id)];
    if ('error' in result) return { error: explainNoTrash(result.error, post), messages: [] };
    const messages = [...strippedMarkup(post, result.post), ...(post.isPattern ? [PATTERN_TRASHED] : [])];
    if (!mark || 'post' in mark) return { post: mark?.post ?? result.post, messages };
    const text = `it is in the trash, but its stamp does not say so. Only --force or \`blog undo\` brings it back: ${mark.error.message}`;
    return { post: result.post, messages: [...messages, message('warning', 'stamp-not-saved', text)] };
  });
}

function explainNoTrash(error: BlogError, { id }: Post): BlogError {
  if (!(error instanceof RequestError) || error.reply.code !== 'rest_trash_not_supported') return error;
  const text = `the site has no trash (EMPTY_TRASH_DAYS is 0, or a plugin turns it off), and blog never deletes for good, so post ${id} is untouched. Set \`status: draft\` to take it offline, or delete it in wp-admin.`;
  return new RequestError('no-trash', text, error.status, error.reply);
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
    const approving = approved.filter((id) => hidden.includes(id));
    await setCommentStatus(client, approving, 'approved');
    await setCommentStatus(
      client,
      held.filter((id) => hidden.includes(id)),
      'hold',
    );
    if (known || hidden.length === 0) return approving.length > 0 ? [mailsFor(approving.length)] : [];
    const text = `its ${hidden.length} comments now wait for moderation, because REST does not tell which were approved. Approve them in wp-admin.`;
    return [message('warning', 'comments-held', text)];
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    return [message('warning', 'comments-hidden', `its comments, if any, stay hidden: ${error.message}`)];
  }
}

/** REST can only approve a comment anew, and WordPress then treats it as one that has just arrived. */
function mailsFor(count: number): Message {
  const comments = count === 1 ? '1 comment or pingback is' : `${count} comments and pingbacks are`;
  const text = `${comments} visible again. WordPress mails the post's author about each, unless that is turned off under Settings > Discussion.`;
  return message('info', 'restored', text);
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
