import { type Client, ignoreRefusal } from '../../../wordpress/client.ts';
import { readPage, routeOf } from '../../../wordpress/lists.ts';
import { toPost } from '../../../wordpress/posts.ts';
import type { Post, PostType } from '../../../wordpress/resources.ts';
import { BLANK, postValueHash } from '../stamp/post-values.ts';
import { fieldCode, isUndoMark, type Stamp, writeId } from '../stamp/stamp.ts';
import { findStamp } from '../stamp/stamp-markup.ts';
import { findTraces } from '../stamp/traces.ts';

/** How many of a post's latest revisions are searched. */
const REVISIONS = 20;
const FIELDS = 'id,slug,title.raw,content.raw,excerpt.raw,meta.footnotes';

/** One save of a post, and the stamp that its content carried. */
export interface Revision {
  readonly post: Post;
  readonly stamp?: Stamp;
}

/** A write of blog's, and the save that it replaced. */
export interface Write extends Revision {
  readonly stamp: Stamp;
  readonly replaced?: Post;
}

export interface History {
  /** The stamp of the last write, even if only the revisions still have it. */
  readonly stamp?: Stamp;
  /** The stamp in the content. It is `stamp` itself, unless a save has brought back an older one or dropped it. */
  readonly carried?: Stamp;
  /** Newest first, back to the last `blog undo`. Absent until the revisions are read. */
  readonly writes?: readonly Write[];
  /** Set if somebody has saved the post as it was before the last write. */
  readonly setBack?: SetBack;
}

export interface SetBack {
  /**
   * - `restore`: they chose an earlier revision, and so have removed what came after it.
   * - `old-tab`: they had opened the post before the write, and never saw it.
   * - `unknown`: it may be either.
   */
  readonly by: 'restore' | 'old-tab' | 'unknown';
  /** The stamp of the version that they started from. */
  readonly to?: Stamp;
}

/** What a revision does not hold, and so a restore never changes. */
const NOT_RESTORED = { status: 'status', categories: 'categories', tags: 'tags', featuredImage: 'featured_media' };

/** A post's latest saves, newest first. An autosave is somebody's unsaved work, and was never the post. */
export async function readRevisions(client: Client, type: PostType, id: number): Promise<Revision[]> {
  const query = { context: 'edit', per_page: REVISIONS, orderby: 'id', order: 'desc', _fields: FIELDS };
  const route = `${routeOf(type)}/${id}/revisions`;
  const page = await readPage<Record<string, unknown>>(client, route, query, 1).catch(ignoreRefusal);
  const posts = (page?.items ?? []).map(toPost).filter(({ slug }) => !String(slug).includes('-autosave'));
  return posts.map((post) => ({ post, stamp: findStamp(post.content) }));
}

export function historyOf(post: Post, revisions?: readonly Revision[]): History {
  const carried = findStamp(post.content);
  if (!revisions || carried?.newer) return { stamp: carried, carried };
  // Not every save leaves a revision: an author's autosave of a draft goes straight into the post.
  const saves = revisions[0]?.post.content === post.content ? revisions : [{ post, stamp: carried }, ...revisions];
  const writes = writesIn(saves);
  const stamp = writes[0]?.stamp;
  if (!stamp || writeId(stamp) === writeId(carried)) return { stamp: carried, carried, writes };
  return { stamp, carried, writes, setBack: setBackIn(saves, writes, post) };
}

/** A write is the first save that has its stamp. Version 1 has no serial numbers, so there the order of saves decides. */
function writesIn(saves: readonly Revision[]): Write[] {
  const undone = saves.findIndex(({ stamp }) => stamp && isUndoMark(stamp));
  const ids = (undone < 0 ? saves : saves.slice(0, undone + 1)).map(({ stamp }) => writeId(stamp));
  const writes = saves.flatMap(({ post, stamp }, at) => {
    const id = ids[at];
    return stamp && id && ids.lastIndexOf(id) === at ? { post, stamp, replaced: saves[at + 1]?.post } : [];
  });
  return writes.sort((a, b) => (b.stamp.serial ?? 0) - (a.stamp.serial ?? 0));
}

/** The saves that carry one stamp follow from each other, so the first of them tells how the post got there. */
function setBackIn(saves: readonly Revision[], writes: Write[], post: Post): SetBack | undefined {
  const carried = saves[0]?.stamp;
  const end = saves.findIndex(({ stamp }) => writeId(stamp) !== writeId(carried));
  const first = saves[end - 1]?.post ?? post;
  const earlier = saves.slice(end);
  if (earlier.some((save) => isSameSave(save.post, first))) {
    // A restore removes only what the post had, and an old tab may have dropped the last write before.
    const isBehind = writeId(earlier[0]?.stamp) !== writeId(writes[0]?.stamp);
    const before = isBehind && end > 0 ? setBackIn(earlier, writes, post) : undefined;
    if (before && before.by !== 'restore')
      return { ...before, to: (carried?.serial ?? 0) > (before.to?.serial ?? 0) ? carried : before.to };
    // An old tab that changes only a category also saves the very text of an earlier revision.
    const changesMore = Object.entries(NOT_RESTORED).some(([name, key]) => {
      const recorded = writes[0]?.stamp.fields[fieldCode(name)]?.site ?? BLANK;
      return key in post && postValueHash(post, [key]) !== recorded;
    });
    return { by: changesMore ? 'unknown' : 'restore', to: carried };
  }
  if (carried) {
    const isKnown = earlier.some(({ stamp }) => writeId(stamp) === writeId(carried)) || saves.length < REVISIONS;
    return { by: isKnown ? 'old-tab' : 'unknown', to: carried };
  }
  // Editors before 6.5 drop the stamp, and a pulled post has none until its first write.
  const seen = writes.find(
    ({ replaced, post: { content } }) => !replaced || findTraces(first.content, replaced.content, content).hasSome,
  );
  return seen === writes[0] ? undefined : { by: 'old-tab', to: seen?.stamp };
}

function isSameSave(first: Post, second: Post): boolean {
  return ['content', 'title', 'excerpt'].every((key) => postValueHash(first, [key]) === postValueHash(second, [key]));
}
