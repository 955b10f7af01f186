import type { Side } from '../../../merge/merge-lists.ts';
import { type Stamp, writeId } from '../stamp/stamp.ts';
import { type MatchCandidate, pulledKeyOf } from './candidate.ts';

// A file and its post agree at each write, which leaves a stamp, and at each pull, which leaves a key. Their base is the
// latest of those states that both come from. A key names the write that the pulled text came from, and so has its place.

export interface Bases {
  /** The latest state that was recorded. Absent if the post has nothing to do with the file. */
  readonly latest?: Stamp;
  /** Set if one side has not seen `latest`, or may not have. */
  readonly missed?: Missed;
  /** The file was pulled from the text that the post has now, and so has seen every write before it. */
  readonly isPulled?: boolean;
}

export interface Missed {
  readonly by: Side;
  /** The base if that side has not seen it. */
  readonly earlier?: Stamp;
  /** A pull after `earlier`, of edits that the side may or may not have seen. */
  readonly pulledSince?: Stamp;
  /** What decides: nothing, since it is `certain`; the side's `traces`; or nothing, since it is `unknown`. */
  readonly proof: 'certain' | 'traces' | 'unknown';
}

export function basesOf(candidate: MatchCandidate): Bases {
  const { stamp, carried, setBack, writes } = candidate.found ?? {};
  const key = pulledKeyOf(candidate);
  const pulled = key?.stamp;
  // A key of an earlier release names no write. It is older than a stamp that only this release can have written.
  const write = key && (key.write ?? (carried?.origin ? '' : writeId(carried)));
  const isFrom = (other: Stamp | undefined): boolean => !!key && write === writeId(other);
  const isTakenOver = !!key && stamp?.pulled === key.hash;
  if (isFrom(carried) && !isTakenOver) return { latest: pulled, isPulled: true };
  if (candidate.matchedBySlugOnly && !key) return {};

  const isPulled = isFrom(stamp) && !isTakenOver;
  const latest = isPulled ? pulled : stamp;
  if (setBack && setBack.by !== 'restore') {
    const since = isFrom(setBack.to) ? pulled : undefined;
    const proof = setBack.by === 'old-tab' ? 'certain' : 'unknown';
    return {
      latest,
      isPulled,
      missed: { by: 'site', earlier: setBack.to ?? since, pulledSince: setBack.to && since, proof },
    };
  }
  // The text has no stamp, and no revision shows what the first write of this pulled post changed.
  if (!carried && !setBack && isTakenOver && writes?.length === 1 && !writes[0]?.replaced)
    return { latest, missed: { by: 'site', earlier: pulled, proof: 'traces' } };
  // Another clone has published since the pull. A key from a later write than the post's is void: that was undone.
  if (key && stamp && !isPulled && !isTakenOver && (!write || Number.parseInt(write, 10) < (stamp.serial ?? 0)))
    return { latest, missed: { by: 'file', earlier: pulled, proof: 'traces' } };
  return { latest, isPulled };
}
