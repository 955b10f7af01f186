import { type Client, ignoreRefusal } from '../../../wordpress/client.ts';
import { readRevisions } from '../../../wordpress/posts.ts';
import type { PostType } from '../../../wordpress/resources.ts';
import { isUndoMark, type Stamp } from '../stamp/stamp.ts';
import { encodeStamp } from '../stamp/stamp-format.ts';
import { findStamp } from '../stamp/stamp-markup.ts';

/** How many of a post's latest revisions are searched. */
const REVISIONS = 20;

/** The stamps in a post's latest revisions, newest first, back to the last `blog undo`. */
export async function readRevisionStamps(client: Client, type: PostType, id: number): Promise<Stamp[]> {
  const contents = (await readRevisions(client, type, id, REVISIONS).catch(ignoreRefusal)) ?? [];
  const stamps = contents.flatMap((content) => findStamp(content) ?? []);
  const undone = stamps.findIndex(isUndoMark);
  return undone < 0 ? stamps : stamps.slice(0, undone);
}

/**
 * The stamp of the last publish, if the post no longer has it: restoring a revision also restores its older stamp, and
 * an editor can delete both copies of a stamp.
 */
export function findLaterStamp(current: Stamp | undefined, inRevisions: Stamp[]): Stamp | undefined {
  if (current?.newer) return undefined;
  const [highest] = inRevisions.toSorted((a, b) => (b.serial ?? 0) - (a.serial ?? 0));
  if (!current || (highest?.serial ?? 0) > (current.serial ?? 0)) return highest;
  if (current.serial) return undefined;
  // Version 1 has no serial numbers. There, a restore shows as the same stamp before and after another one.
  const textOf = (stamp: Stamp): string => encodeStamp({ ...stamp, trashed: undefined, announced: undefined });
  const texts = inRevisions.map(textOf);
  const own = textOf(current);
  const other = texts.findIndex((text) => text !== own);
  return other > 0 && other < texts.lastIndexOf(own) ? inRevisions[other] : undefined;
}
