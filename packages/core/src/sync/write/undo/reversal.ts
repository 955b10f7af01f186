import type { FieldChange } from '@blog/shared';
import { MASK } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import type { Post, PostBody } from '../../../wordpress/resources.ts';
import type { Path } from '../../../wordpress/value-paths.ts';
import { mergeBodies, pathsOf, valueAt } from '../../../wordpress/value-paths.ts';
import { findAnnounced, withAnnounced } from '../../read/stamp/announced-markup.ts';
import { postValueHash } from '../../read/stamp/post-values.ts';
import { withoutStamp } from '../../read/stamp/stamp-markup.ts';
import type { Intent } from '../journal/journal.ts';
import type { SentWrite } from '../journal/read-journal.ts';
import { snapshotPath } from '../send/writer.ts';

/** Everything that one run did to one post, combined into one write. `before` is absent for a post that the run created. */
export interface Reversal extends Omit<Intent, 'site'> {
  unreadable: string[];
}

export function reversalsOf(writes: SentWrite[]): Reversal[] {
  return [...groupBy(writes, (sent) => sent.id ?? sent.key).values()].map((all) => {
    const { type, file, slug, id, key, created } = all[0] as SentWrite;
    const before = created ? undefined : mergeBodies(all.toReversed().map((sent) => sent.before ?? {}));
    const last = all.at(-1) as SentWrite;
    // The snapshot of a trashed post has only its status, and earlier snapshots no longer matter.
    const after =
      Object.keys(last.after).length === 1 ? last.after : Object.assign({}, ...all.map((sent) => sent.after));
    const unreadable = [...new Set(all.flatMap((sent) => sent.unreadable ?? []))];
    return { type, file, slug, id, key, before, after, unreadable, comments: last.comments };
  });
}

/** The REST keys whose values have changed since the run. */
export function changedSince({ after }: Reversal, post: Post): string[] {
  return Object.keys(after).filter((name) => postValueHash(post, snapshotPath(name)) !== after[name]);
}

/** What writing `body` back would change, under REST's names. */
export function changesBack(body: PostBody, post: Post): FieldChange[] {
  const shown = (side: PostBody, path: Path): string => {
    const value = valueAt(side, path) ?? '';
    if (path[0] === 'password') return value ? MASK : '';
    return typeof value === 'string' ? withoutStamp(value) : JSON.stringify(value);
  };
  return pathsOf(body)
    .filter((path) => valueAt(body, path) !== undefined && postValueHash(body, path) !== postValueHash(post, path))
    .map((path) => ({ field: path.join('.'), site: shown(post, path), file: shown(body, path) }));
}

/** Whether the post is as it was before the run: the write never landed, or has been undone. */
export function isReversed({ before }: Reversal, post: Post): boolean {
  if (!before || before.status === 'trash') return post.status === 'trash';
  return before.content === undefined
    ? post.status === before.status
    : keepingAnnounced(before, post).content === post.content && (before.status ?? post.status) === post.status;
}

/** An announcement cannot be taken back, so the old content gets the record that the post has now. */
export function keepingAnnounced(body: PostBody, post: Post): PostBody {
  if (typeof body.content !== 'string') return body;
  return { ...body, content: withAnnounced(body.content, findAnnounced(post.content)) };
}
