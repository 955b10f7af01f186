// `list` and `delete`.

export { deletePost } from '../sync/delete.ts';
export { listPosts } from '../sync/list.ts';
