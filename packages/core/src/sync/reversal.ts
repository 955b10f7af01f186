import type { FieldChange } from '@blog/shared';
import type { Post, PostBody } from '../wordpress/contract.ts';
import { MASK } from './fields/basics.ts';
import { groupBy } from './group-by.ts';
import { heldHash, mergeBodies, type Path, pathsOf, valueAt } from './held.ts';
import type { Intent } from './journal.ts';
import type { Sent } from './journal-log.ts';
import { withoutStamp } from './stamp-markup.ts';
import { snapshotPath } from './writer.ts';

/** All that one run did to one post, as if in one write. `before` is absent for a post that the run created. */
export interface Reversal extends Omit<Intent, 'site'> {
  unreadable: string[];
}

export function reversalsOf(writes: Sent[]): Reversal[] {
  return [...groupBy(writes, (sent) => sent.id ?? sent.key).values()].map((all) => {
    const { type, file, slug, id, key, created } = all[0] as Sent;
    const before = created ? undefined : mergeBodies(all.toReversed().map((sent) => sent.before ?? {}));
    const last = all.at(-1) as Sent;
    // In the trash, only that matters.
    const after =
      Object.keys(last.after).length === 1 ? last.after : Object.assign({}, ...all.map((sent) => sent.after));
    const unreadable = [...new Set(all.flatMap((sent) => sent.unreadable ?? []))];
    return { type, file, slug, id, key, before, after, unreadable, comments: last.comments };
  });
}

/** The REST keys at which a post no longer holds what the run left. */
export function changedSince({ after }: Reversal, post: Post): string[] {
  return Object.keys(after).filter((name) => heldHash(post, snapshotPath(name)) !== after[name]);
}

/** What writing `body` back would change, under REST's names. */
export function changesBack(body: PostBody, post: Post): FieldChange[] {
  const shown = (side: PostBody, path: Path): string => {
    const value = valueAt(side, path) ?? '';
    if (path[0] === 'password') return value ? MASK : '';
    return typeof value === 'string' ? withoutStamp(value) : JSON.stringify(value);
  };
  return pathsOf(body)
    .filter((path) => valueAt(body, path) !== undefined && heldHash(body, path) !== heldHash(post, path))
    .map((path) => ({ field: path.join('.'), site: shown(post, path), file: shown(body, path) }));
}

/** Whether the post is as it was before the run: the write never landed, or has been undone. */
export function isReversed({ before }: Reversal, post: Post): boolean {
  if (!before || before.status === 'trash') return post.status === 'trash';
  return before.content === undefined
    ? post.status === before.status
    : before.content === post.content && (before.status ?? post.status) === post.status;
}
