import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Announced, RecordStore } from '@blog/core/announce';
import { BlogError } from '@blog/shared';
import { whyNotLive } from './choose-posts.ts';

/** Bounds of the wait for another run's claim to show, in milliseconds. */
const WAIT = { least: 1500, most: 20_000 };

export function runName(): string {
  return randomBytes(4).toString('hex');
}

/**
 * Writes claims into the post, and gives the record as it is afterwards. A claim is this run's only if it stands there.
 * WordPress cannot write on a condition, so two runs may both write: then the older revision decides. Without
 * revisions the last write decides, and each run waits for longer than such a write takes before it looks.
 */
export async function claim(store: RecordStore, claims: Announced): Promise<Announced> {
  const started = performance.now();
  await store.update(({ post }) => {
    const reason = whyNotLive(post);
    if (reason) throw new BlogError('not-live', `not announced: ${reason}.`);
    return claims;
  });
  const took = performance.now() - started;
  const { record, revisions } = await store.read();
  if (revisions > 1) return record;
  await setTimeout(Math.min(WAIT.most, Math.max(WAIT.least, 2 * took)));
  return (await store.read()).record;
}
