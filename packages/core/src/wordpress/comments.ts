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
  id: number;
  post: number;
  author: string;
  /** With its replies below it. */
  text: string;
}

interface RestNote {
  id: number;
  post: number;
  parent: number;
  author_name?: string;
  content?: { rendered?: string };
}

/** The open Notes that the user may read, oldest first. Before WordPress 6.9 there are none. */
export async function readOpenNotes(client: Client): Promise<NoteComment[]> {
  const _fields = 'id,post,parent,author_name,content';
  const query = { type: 'note', status: 'hold', orderby: 'id', order: 'asc', _fields };
  const comments = await readAllPages((page) => readPage<RestNote>(client, ROUTE, query, page));
  const threads = new Map<number, NoteComment>();
  for (const { id, post, parent, author_name = '', content } of comments) {
    const author = fromStoredHtml(author_name);
    const text = fromStoredHtml(content?.rendered?.replace(/<[^<>]*>/g, '') ?? '').trim();
    // The replies to a resolved Note stay on hold, and reopening one adds a reply without text.
    const thread = threads.get(parent);
    if (!parent) threads.set(id, { id, post, author, text });
    else if (thread && text) thread.text += `\nReply by ${author}: ${text}`;
  }
  return [...threads.values()];
}

/** WordPress takes no comments in a batch. */
export async function setCommentStatus(client: Client, ids: number[], status: 'approved' | 'hold'): Promise<void> {
  await Promise.all(
    ids.map((id) =>
      client.request({ route: `${ROUTE}/${id}`, method: 'POST', query: { _fields: 'id' }, body: { status } }),
    ),
  );
}
