import { BlogError, failureOf, InterruptedError } from '@blog/shared';
import { noteHiddenPosts } from './copies/remove-copies.ts';
import type { Job } from './job.ts';
import { goLive } from './phases/go-live.ts';
import { plan } from './phases/plan.ts';
import { provide } from './phases/provide.ts';
import { verify } from './phases/verify.ts';
import { write } from './phases/write.ts';
import { type PublishRun, releaseMemory } from './run.ts';

/** WordPress's limit for a batch. */
export const BATCH_SIZE = 25;

export interface PhaseOptions {
  /** Time has passed since the posts were read. */
  stale: boolean;
  /** A post with a link to one that has no address yet stays `drafted`. */
  waitsForLinks: boolean;
}

/**
 * Takes matched jobs of one type through the phases. The next posts are planned while earlier batches are on their
 * way, so that the site is seldom idle and no run holds every rendering.
 */
export async function runPhases(run: PublishRun, jobs: Job[], { stale, waitsForLinks }: PhaseOptions): Promise<void> {
  const { dryRun, signal, concurrency = 4 } = run.options;
  const inFlight = new Set<Promise<unknown>>();
  const failures: unknown[] = [];

  const apply = async (batch: Job[]): Promise<void> => {
    await provide(run, batch, stale);
    const written = await write(run, batch);
    const whole = await verify(run, written, waitsForLinks);
    await goLive(run, whole);
    await noteHiddenPosts(run, batch);
    for (const job of batch) if (job.is('written')) releaseMemory(run, job);
  };
  const startWhenFree = async (batch: Job[]): Promise<void> => {
    if (inFlight.size >= concurrency) await Promise.race(inFlight);
    if (signal?.aborted) throw new InterruptedError();
    if (failures.length > 0) return;
    const applying: Promise<unknown> = apply(batch)
      .catch((error: unknown) => failBatch(run, batch, error))
      .then(
        () => run.advance(batch.length),
        (error: unknown) => failures.push(error),
      )
      .finally(() => inFlight.delete(applying));
    inFlight.add(applying);
  };

  const planned: Job[] = [];
  try {
    for (const job of jobs) {
      if (failures.length > 0) break;
      await plan(run, job);
      if (job.writePlan && !dryRun) planned.push(job);
      else run.advance(1);
      if (planned.length === BATCH_SIZE) await startWhenFree(planned.splice(0));
      const showsEdits = run.context.options.renderEdited && 'plan' in job.state && job.state.plan.kept.length > 0;
      if (job.is('unchanged') && !showsEdits) releaseMemory(run, job);
      if (signal?.aborted) throw new InterruptedError();
    }
    if (planned.length > 0) await startWhenFree(planned);
  } finally {
    await Promise.all(inFlight);
  }
  if (failures.length > 0) throw failures[0];
}

/** An exception with no known cause fails the jobs that it cut off, and the run goes on with the others. */
function failBatch({ options }: PublishRun, batch: Job[], error: unknown): void {
  if (error instanceof BlogError) throw error;
  const cutOff = batch.filter((job) => job.is('planned', 'drafted'));
  if (cutOff.length === 0) throw error;
  const failure = failureOf(error, options.log);
  for (const job of cutOff) job.setFailed(failure);
}
