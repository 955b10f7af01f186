import type { Client } from './client.ts';
import { fromStoredHtml } from './html-text.ts';
import { readAllPages, readPage } from './lists.ts';
import type { Comment } from './resources.ts';

const ROUTE = 'wp/v2/comments';

export function readComments(
  client: Client,
  postId: number,
  status: 'approve' | 'hold' | 'post-trashed',
): Promise<Comment[]> {
  // Without `type`, pingbacks, trackbacks and reviews are left out.
  const query = { post: postId, status, type: 'all', orderby: 'id', order: 'asc', _fields: 'id,status' };
  return readAllPages((page) => readPage<Comment>(client, ROUTE, query, page));
}

export interface NoteComment {
  post: number;
  /** The ID by which a block names it: its own, or that of the Note that it replies to. */
  thread: number;
  author: string;
  text: string;
}

interface RestNote {
  id: number;
  post: number;
  parent: number;
  author_name?: string;
  content?: { rendered?: string };
}

/** The open Notes that the user may read, with their replies, oldest first. Before WordPress 6.9 there are none. */
export async function readOpenNotes(client: Client): Promise<NoteComment[]> {
  const _fields = 'id,post,parent,author_name,content';
  const query = { type: 'note', status: 'hold', orderby: 'id', order: 'asc', _fields };
  const comments = await readAllPages((page) => readPage<RestNote>(client, ROUTE, query, page));
  // The replies to a resolved Note stay on hold, and reopening one adds a reply without text.
  const open = new Set(comments.filter(({ parent }) => !parent).map(({ id }) => id));
  return comments
    .map(({ id, post, parent, author_name: author = '', content }) => ({
      post,
      thread: parent || id,
      author: fromStoredHtml(author),
      text: fromStoredHtml(content?.rendered?.replace(/<[^<>]*>/g, '') ?? '').trim(),
    }))
    .filter(({ thread, text }) => open.has(thread) && text !== '');
}

/** WordPress takes no comments in a batch. */
export async function setCommentStatus(client: Client, ids: number[], status: 'approved' | 'hold'): Promise<void> {
  await Promise.all(
    ids.map((id) =>
      client.request({ route: `${ROUTE}/${id}`, method: 'POST', query: { _fields: 'id' }, body: { status } }),
    ),
  );
}
