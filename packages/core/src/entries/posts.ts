// `list` and `delete`.

export { listPosts } from '../sync/read/list.ts';
export { deletePost } from '../sync/write/delete.ts';
