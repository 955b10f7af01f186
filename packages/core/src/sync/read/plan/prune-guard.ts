import { type Message, message } from '@blog/shared';

/** Pruning needs `--force` when it would trash more than this many posts and more than this share of the project. */
const MANY = 5;
const LARGE_SHARE = 1 / 5;

export interface PruneInput {
  /** How many posts would go to the trash. */
  count: number;
  /** How many posts the project has on the site. */
  total: number;
  /** A file of the run failed, so its post may only seem to have no file. */
  failed: boolean;
  force: boolean;
}

/** Why nothing may be pruned; undefined if pruning is safe. */
export function pruneGuard({ count, total, failed, force }: PruneInput): Message | undefined {
  if (failed)
    return message('error', 'prune-refused', 'nothing was pruned, because a file failed. Fix it and run again.');
  if (force || count <= MANY || count <= total * LARGE_SHARE) return undefined;
  const text = `nothing was pruned: it would trash ${count} of the project's ${total} posts. If their files are meant to be gone, add --force.`;
  return message('error', 'prune-refused', text);
}
