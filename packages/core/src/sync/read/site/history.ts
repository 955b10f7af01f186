import { type Client, ignoreRefusal } from '../../../wordpress/client.ts';
import { readPage, routeOf } from '../../../wordpress/lists.ts';
import { toPost } from '../../../wordpress/posts.ts';
import type { Post, PostType } from '../../../wordpress/resources.ts';
import { isUndoMark, type Stamp, writeId } from '../stamp/stamp.ts';
import { findStamp } from '../stamp/stamp-markup.ts';

/** How many of a post's latest revisions are searched. */
const REVISIONS = 20;
const FIELDS = 'id,slug,title.raw,content.raw,excerpt.raw,meta.footnotes';

/** One save of a post, and the stamp that its content carried. */
export interface Revision {
  readonly post: Post;
  readonly stamp?: Stamp;
}

export interface History {
  /** The stamp of the last publish, even if only the revisions still have it. */
  readonly stamp?: Stamp;
  /** The stamp in the content. It is `stamp` itself, unless a save has brought back an older one or dropped it. */
  readonly carried?: Stamp;
  /** Newest first, back to the last `blog undo`. Absent until they are read. */
  readonly revisions?: readonly Revision[];
}

/** A post's latest saves, newest first. An autosave is somebody's unsaved work, and was never the post. */
export async function readRevisions(client: Client, type: PostType, id: number): Promise<Revision[]> {
  const query = { context: 'edit', per_page: REVISIONS, orderby: 'id', order: 'desc', _fields: FIELDS };
  const route = `${routeOf(type)}/${id}/revisions`;
  const page = await readPage<Record<string, unknown>>(client, route, query, 1).catch(ignoreRefusal);
  const posts = (page?.items ?? []).map(toPost).filter(({ slug }) => !String(slug).includes('-autosave'));
  const revisions = posts.map((post) => ({ post, stamp: findStamp(post.content) }));
  const undone = revisions.findIndex(({ stamp }) => stamp && isUndoMark(stamp));
  return undone < 0 ? revisions : revisions.slice(0, undone);
}

export function historyOf(post: Post, revisions?: readonly Revision[]): History {
  const carried = findStamp(post.content);
  if (!revisions) return { stamp: carried, carried };
  // Not every save leaves a revision: an author's autosave of a draft goes straight into the post.
  const all = revisions[0]?.post.content === post.content ? revisions : [{ post, stamp: carried }, ...revisions];
  const stamps = all.flatMap(({ stamp }) => stamp ?? []);
  return { stamp: laterStamp(carried, stamps) ?? carried, carried, revisions: all };
}

function laterStamp(carried: Stamp | undefined, stamps: Stamp[]): Stamp | undefined {
  if (carried?.newer) return undefined;
  const [highest] = stamps.toSorted((a, b) => (b.serial ?? 0) - (a.serial ?? 0));
  if (!carried || (highest?.serial ?? 0) > (carried.serial ?? 0)) return highest;
  if (carried.serial) return undefined;
  // Version 1 has no serial numbers. There, a later write shows as another stamp between two saves with this one.
  const ids = stamps.map(writeId);
  const other = ids.findIndex((id) => id !== ids[0]);
  return other > 0 && other < ids.lastIndexOf(ids[0] ?? '') ? stamps[other] : undefined;
}
