import { setImmediate } from 'node:timers/promises';
import { BlogError, failureOf, InterruptedError } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { dateField } from '../../read/fields/basics.ts';
import { referencesHash } from '../../read/fields/body/references.ts';
import { type Context, linkedEntries, type PostFile } from '../../read/fields/context.ts';
import { describePost, prefetch } from '../../read/fields/describe.ts';
import { depthOf } from '../../read/match/candidate.ts';
import { pendingAddress } from '../../read/plan/pending-address.ts';
import { scheduleAfter } from '../../read/plan/schedule.ts';
import { applyPlans, publishEarly } from './apply.ts';
import { checkCreates } from './creates/check-creates.ts';
import type { Job } from './job.ts';
import { type PublishRun, planJob, releaseMemory } from './run.ts';

/** WordPress's limit for a batch. */
const BATCH_SIZE = 25;

/**
 * Plans every job and, unless it is a dry run, applies the plans. Jobs go in waves: parents before their children, and
 * new posts before the posts that link to them.
 */
export async function publishInOrder(run: PublishRun, jobs: Job[]): Promise<void> {
  const { client, context } = run;
  const postFiles = jobs.map((job) => job.postFile);
  for (const postFile of postFiles) {
    const { found, notEditable } = postFile.entry;
    const isNew = !notEditable && (!found || found.post.status === 'trash');
    if (isNew) context.index.setPending(postFile.entry, { live: willGoLive(context, postFile) });
  }
  const waveOf = ({ postFile }: Job): number =>
    depthOf(postFile.entry) * 2 + Number(linkedEntries(context, postFile).some(({ pending }) => pending));
  const waves = [...groupBy(jobs, waveOf)].sort(([a], [b]) => a - b);
  await Promise.all([prefetch(client, context, postFiles), renderAhead(context, postFiles)]);
  const lostRace: Job[] = [];
  for (const [, wave] of waves) lostRace.push(...(await publishWave(run, wave, jobs.length > 1)));
  await publishAgain(run, jobs, lostRace);
}

/** Publishes `again` once more, and then the jobs whose links have moved. Posts that link to each other need this. */
export async function publishAgain(run: PublishRun, jobs: Job[], again: Job[]): Promise<void> {
  const { client, context } = run;
  const publish = async (chosen: Job[]): Promise<void> => {
    if (chosen.length === 0) return;
    const postFiles = chosen.map((job) => job.postFile);
    await prefetch(client, context, postFiles);
    // These jobs have been counted already.
    await publishWave({ ...run, advance: () => undefined }, chosen, true);
  };
  const hasMovedLink = ({ state, postFile, planned }: Job): boolean =>
    state.name !== 'failed' &&
    linkedEntries(context, postFile).length > 0 &&
    planned.referencesHash !== referencesHash(context, postFile);
  await publish(again);
  await publish(jobs.filter(hasMovedLink));
}

/** Renders the first new posts that refer to nothing, while the site's answers are awaited. */
async function renderAhead(context: Context, postFiles: PostFile[]): Promise<void> {
  const independent = postFiles.filter(({ entry, references }) => entry.pending && references.size === 0);
  for (const postFile of independent.slice(0, BATCH_SIZE)) {
    // Planning meets any error again, and fails that post.
    await describePost(context, postFile).catch(() => undefined);
    await setImmediate();
  }
}

/** Returns the jobs whose new post was a mistake and has been erased. */
async function publishWave(run: PublishRun, wave: Job[], stale: boolean): Promise<Job[]> {
  const lostRace: Job[] = [];
  for (const [postCache, jobs] of groupBy(wave, (job) => job.postFile.postCache)) {
    await planAndSend(run, jobs, stale);
    lostRace.push(...(await checkCreates(run, postCache, jobs)));
  }
  // An address stays pending for as long as its write is unsent, which in a dry run is to the end.
  for (const { writePlan, postFile } of wave)
    run.context.index.setPending(postFile.entry, writePlan && pendingAddress(writePlan, postFile.entry, run.site));
  return lostRace;
}

/** Plans the next posts while earlier batches are on their way, so that no run holds every rendering. */
async function planAndSend(run: PublishRun, jobs: Job[], stale: boolean): Promise<void> {
  const { dryRun, signal, concurrency = 4 } = run.options;
  const inFlight = new Set<Promise<void>>();
  const failures: unknown[] = [];
  const batch: Job[] = [];
  const sendBatch = (): void => {
    const ready = batch.splice(0);
    const sending: Promise<void> = applyPlans(run, ready, stale)
      .then(() => (ready.length === BATCH_SIZE ? publishEarly(run, ready) : undefined))
      .catch((error: unknown) => failBatch(run, ready, error))
      .then(
        () => run.advance(ready.length),
        (error: unknown) => void failures.push(error),
      )
      .finally(() => inFlight.delete(sending));
    inFlight.add(sending);
  };
  // The next batch is planned before the wait, so that the site gets it as soon as it has answered another.
  const sendWhenFree = async (): Promise<void> => {
    if (inFlight.size >= concurrency) await Promise.race(inFlight);
    if (signal?.aborted) throw new InterruptedError();
    if (failures.length === 0) sendBatch();
  };
  try {
    for (const job of jobs) {
      if (failures.length > 0) break;
      await planJob(run, job);
      if (job.writePlan && !dryRun) batch.push(job);
      else run.advance(1);
      if (batch.length === BATCH_SIZE) await sendWhenFree();
      // Rendering blocks the event loop, and with it the requests in flight and Ctrl-C.
      if (run.context.renderings.has(job.postFile)) await setImmediate();
      const showsEdits = run.context.options.renderEdited && 'plan' in job.state && job.state.plan.kept.length > 0;
      if (job.state.name === 'unchanged' && !showsEdits) releaseMemory(run, job);
      if (signal?.aborted) throw new InterruptedError();
    }
    if (batch.length > 0) await sendWhenFree();
  } finally {
    await Promise.all(inFlight);
  }
  if (failures.length > 0) throw failures[0];
}

/** An exception with no known cause fails the jobs that it cut off, and the run goes on with the others. */
function failBatch({ options }: PublishRun, batch: Job[], error: unknown): void {
  if (error instanceof BlogError) throw error;
  const failure = failureOf(error, options.log);
  for (const job of batch) if (job.writePlan) job.setFailed(failure);
  if (batch.every(({ state }) => state.name !== 'failed')) throw error;
}

/** Whether a post that is new, or comes back from the trash, will be public. Links to it are planned before it is. */
function willGoLive({ options, settings, site }: Context, { document, entry }: PostFile): boolean {
  const { date, status = entry.found?.stamp?.trashed?.status ?? settings.defaultStatus } = document.fields;
  const body = { status, ...(date && dateField(date).body) };
  return !options.draft && scheduleAfter(body, entry.found?.post, site).status === 'publish';
}
