import type { Client } from './client.ts';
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

/** WordPress takes no comments in a batch. */
export async function setCommentStatus(client: Client, ids: number[], status: 'approved' | 'hold'): Promise<void> {
  await Promise.all(
    ids.map((id) =>
      client.request({ route: `${ROUTE}/${id}`, method: 'POST', query: { _fields: 'id' }, body: { status } }),
    ),
  );
}
