import { groupBy } from '@blog/shared/group-by';
import { shownPath } from '../fields/context.ts';
import { prefetch } from '../fields/describe.ts';
import { termCacheOf } from '../fields/terms.ts';
import type { Asset } from '../site/media-cache.ts';
import type { Job } from './job.ts';
import { planJob, type Run } from './run.ts';
import { writePlans } from './write-plans.ts';

/** A post that was read within this many milliseconds is written without another read. */
const FRESH_MS = 2000;

/**
 * Applies the plans of one batch of jobs, all of one type. A plan may hold placeholders for files and terms that the
 * site lacks, so the loop is: create what is missing, plan again with the real IDs, and write.
 * `stale` says that time has passed since the posts were read.
 */
export async function applyPlans(run: Run, batch: Job[], stale: boolean): Promise<void> {
  for (let jobs = batch; jobs.length > 0; ) {
    const uploaded = await uploadMissingFiles(run, jobs);
    await planAgain(run, uploaded);

    const withNewTerms = await createMissingTerms(run, jobs);
    await planAgain(run, withNewTerms);

    // Somebody may have edited a post while the run was busy.
    const wasBusy = stale || uploaded.length + withNewTerms.length > 0;
    await planAgain(run, await rereadPosts(run, wasBusy ? jobs : jobs.filter(wasReadLongAgo)));

    const { refusedTemplate, edited } = await writePlans(run, jobs);
    jobs = [...refusedTemplate, ...(await rereadPosts(run, edited))];
    await planAgain(run, jobs);
  }
}

function wasReadLongAgo({ postFile }: Job): boolean {
  return Date.now() - (postFile.entry.found?.readAt ?? 0) > FRESH_MS;
}

async function planAgain(run: Run, jobs: Job[]): Promise<void> {
  const postFiles = jobs.map((job) => job.postFile);
  if (jobs.length > 0) await prefetch(run.client, run.context, postFiles);
  for (const job of jobs) await planJob(run, job);
}

/** Returns the jobs that needed an upload. */
async function uploadMissingFiles({ client, context, options }: Run, jobs: Job[]): Promise<Job[]> {
  const assetsOf = (job: Job): Asset[] => job.writePlan?.changed.flatMap((field) => field.assets ?? []) ?? [];
  const upload = async (job: Job, asset: Asset): Promise<void> => {
    const file = shownPath(context, asset.path);
    const messages = await context.media.upload(client, asset, () =>
      options.onProgress?.({ phase: 'uploading', file }),
    );
    if (!messages) return;
    job.addUpload(file);
    job.addMessages(messages);
  };
  const needing = jobs.filter((job) => assetsOf(job).length > 0);
  await Promise.all(needing.flatMap((job) => assetsOf(job).map((asset) => upload(job, asset))));
  return needing;
}

/** Returns the jobs that needed a new term. */
async function createMissingTerms({ client, context }: Run, jobs: Job[]): Promise<Job[]> {
  const needing = jobs.filter((job) => job.writePlan?.changed.some((field) => field.terms?.length));
  const missing = needing.flatMap((job) => job.writePlan?.changed.flatMap((field) => field.terms ?? []) ?? []);
  const byCache = [...groupBy(missing, ({ taxonomy }) => termCacheOf(context, taxonomy))];
  await Promise.all(
    byCache.map(([cache, terms]) =>
      cache.create(
        client,
        terms.map(({ ref }) => ref),
      ),
    ),
  );
  return needing;
}

/** Returns the jobs whose post was read again. */
async function rereadPosts({ client, context }: Run, jobs: Job[]): Promise<Job[]> {
  const updates = jobs.filter((job) => job.writePlan?.action === 'updated');
  const entries = updates.map((job) => job.postFile.entry);
  await context.index.reread(client, entries);
  return updates;
}
