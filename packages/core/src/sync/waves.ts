import { setImmediate } from 'node:timers/promises';
import { hasError, InterruptedError } from '@blog/shared';
import { applyJobs } from './apply.ts';
import { removeDuplicates } from './duplicates.ts';
import { dateField } from './fields/basics.ts';
import { addressOf } from './fields/references.ts';
import { groupBy } from './group-by.ts';
import { depthOf } from './match.ts';
import { draftOf, isOutdated, lookFor, prepare } from './prepare.ts';
import { type Job, type Run, release } from './run.ts';
import { scheduleAfter } from './schedule.ts';
import type { Destination } from './writer.ts';

/** WordPress's limit for a batch. */
const CHUNK = 25;

/** Plans and, unless it is a dry run, applies every job: parents before children, and targets before links to them. */
export async function runWaves(to: Destination, run: Run, jobs: Job[]): Promise<void> {
  for (const job of jobs) {
    const { found, foreign } = job.entry;
    if (!foreign && (!found || found.post.status === 'trash')) job.entry.upcoming = { live: goesLive(run, job) };
  }
  const waitsForLink = ({ body }: Job): boolean =>
    [...body.pointers.values()].some(({ identity }) => identity && run.directory.entryOf(identity).upcoming);
  const waves = [...groupBy(jobs, (job) => depthOf(job.entry) * 2 + Number(waitsForLink(job)))].sort(
    ([a], [b]) => a - b,
  );
  await Promise.all([lookFor(to.client, run, jobs), renderAhead(run, jobs)]);
  const displaced: Job[] = [];
  for (const [, wave] of waves)
    displaced.push(...(await runWave(to, run, wave, { stale: jobs.length > 1, counts: true })));
  await revisit(to, run, jobs, displaced);
}

/** Runs `again` once more, and then the jobs whose links have moved: posts that link to each other need a second write. */
export async function revisit(to: Destination, run: Run, jobs: Job[], again: Job[]): Promise<void> {
  const pass = async (chosen: Job[]): Promise<void> => {
    if (chosen.length === 0) return;
    await lookFor(to.client, run, chosen);
    await runWave(to, run, chosen, { stale: true, counts: false });
  };
  await pass(again);
  await pass(jobs.filter((job) => !hasError(job.findings) && isOutdated(run, job)));
}

/** The first new posts that refer to nothing need not wait for the site's answers. */
async function renderAhead(run: Run, jobs: Job[]): Promise<void> {
  for (const job of jobs.filter(({ entry, body }) => entry.upcoming && body.pointers.size === 0).slice(0, CHUNK)) {
    await draftOf(run, job);
    await setImmediate();
  }
}

async function runWave(
  to: Destination,
  run: Run,
  wave: Job[],
  { stale, counts }: { stale: boolean; counts: boolean },
): Promise<Job[]> {
  const displaced: Job[] = [];
  for (const jobs of groupBy(wave, (job) => job.survey).values()) {
    await stream(to, run, jobs, stale, counts ? run.advance : () => undefined);
    displaced.push(...(await removeDuplicates(to, jobs)));
  }
  for (const job of wave) {
    job.entry.renaming = job.entry.parent?.renaming || (!!job.step?.write && changesAny(job, ['slug', 'parent']));
    const moving = run.options.dryRun && moves(run, job);
    job.entry.upcoming = moving ? { live: willBeLive(run, job) } : undefined;
  }
  return displaced;
}

/** Renders the next posts while the last ones are on their way. */
async function stream(to: Destination, run: Run, jobs: Job[], stale: boolean, advance: Run['advance']): Promise<void> {
  const flying = new Set<Promise<void>>();
  const failures: unknown[] = [];
  let chunk: Job[] = [];
  const launch = (ready: Job[]): void => {
    const flight: Promise<void> = applyJobs(to, run, ready, stale)
      .then(
        () => advance(ready.length),
        (error: unknown) => void failures.push(error),
      )
      .finally(() => flying.delete(flight));
    flying.add(flight);
  };
  try {
    for (const job of jobs) {
      if (failures.length > 0) break;
      await prepare(to.client, run, job);
      if (job.step?.write && !run.options.dryRun) chunk.push(job);
      else advance(1);
      if (chunk.length === CHUNK) {
        launch(chunk);
        chunk = [];
      }
      // Rendering blocks the event loop, and with it the requests in flight and Ctrl-C.
      if (job.body.last) await setImmediate();
      if (job.step?.action === 'unchanged') release(job);
      if (run.options.signal?.aborted) throw new InterruptedError();
      if (flying.size >= (run.options.concurrency ?? 4)) await Promise.race(flying);
    }
    if (chunk.length > 0 && failures.length === 0) launch(chunk);
  } finally {
    await Promise.all(flying);
  }
  if (failures.length > 0) throw failures[0];
}

function goesLive({ options, settings, site }: Run, { document, entry }: Job): boolean {
  const { date, status = entry.found?.stamp?.trashed?.status ?? settings.defaultStatus } = document.fields;
  const body = { status, ...(date && dateField(date).body) };
  return !options.draft && scheduleAfter(body, entry.found?.post, site).status === 'publish';
}

function willBeLive({ site }: Run, { step, entry }: Job): boolean {
  const post = entry.found?.post;
  return (step?.write ? scheduleAfter(step.write.body, post, site) : post)?.status === 'publish';
}

/** Whether the planned writes give the post another address: its own, or that of a page above it. */
function moves(run: Run, job: Job): boolean {
  const { url, live } = addressOf({ ...job.entry, upcoming: undefined });
  if (url && !url.includes('?') && job.entry.parent?.renaming) return true;
  if (!job.step?.write) return false;
  if (!url || live !== willBeLive(run, job)) return true;
  const parts = /\/\d{4}\/\d\d\//.test(url) ? ['slug', 'parent', 'date'] : ['slug', 'parent'];
  return !url.includes('?') && changesAny(job, parts);
}

function changesAny({ step }: Job, names: string[]): boolean {
  return !!step?.changed.some(({ name }) => names.includes(name));
}
