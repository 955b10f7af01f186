import { BlogError, failureOf } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { shownPath } from '../../../source/paths.ts';
import { filtersLists } from '../../../wordpress/unlisted.ts';
import { can } from '../../read/fields/context.ts';
import { prefetch } from '../../read/fields/describe.ts';
import { termCacheOf } from '../../read/fields/terms.ts';
import { lacksTerms } from '../../read/plan/late-terms.ts';
import type { Asset } from '../../read/site/media-cache.ts';
import { goesLive, inTurn, lacksRights } from './creates/draft-first.ts';
import { publishDrafts } from './finish-writes.ts';
import type { Job } from './job.ts';
import { type PublishRun, planJob } from './run.ts';
import { writePlans } from './write-plans.ts';

/** A post that was read within this many milliseconds is written without another read. */
const FRESH_MS = 2000;

/**
 * Applies the plans of one batch of jobs, all of one type. A plan may hold placeholders for files and terms that the
 * site lacks, so the loop is: create what is missing, plan again with the real IDs, and write.
 * `stale` says that time has passed since the posts were read.
 */
export async function applyPlans(run: PublishRun, batch: Job[], stale: boolean): Promise<void> {
  const { context, site } = run;
  for (let jobs = batch; jobs.length > 0; ) {
    const uploaded = await uploadMissingFiles(run, jobs);
    await planAgain(run, uploaded);

    const withNewTerms = jobs.filter(({ writePlan }) => writePlan?.changed.some(lacksTerms));
    const termsPlanned = createMissingTerms(run, withNewTerms).then(() => planAgain(run, withNewTerms));
    // A failure is thrown further down, once the drafts that were sent in the meantime are in the report.
    const termsEnded = termsPlanned.catch(() => undefined);
    if (!mayStartWithoutTerms(jobs)) await termsPlanned;

    // Somebody may have edited a post while the run was busy.
    const wasBusy = stale || uploaded.length + withNewTerms.length > 0;
    // The same read tells the user's rights, if no reply has done so yet.
    const knowsRights = context.rights.answer('unfiltered_html') !== undefined;
    await planAgain(run, await rereadPosts(run, wasBusy || !knowsRights ? jobs : jobs.filter(wasReadLongAgo)));
    // WordPress filters the excerpt with every write of such a user, so the plan has to know it.
    if (!can(context, 'unfiltered_html')) await planAgain(run, await rereadPosts(run, jobs.filter(lacksExcerpt)));

    const current = jobs;
    const { refusedTemplate, edited } = await inTurn(run, current, async (asDrafts) => {
      if (!asDrafts || context.rights.contradict(site.user)) await termsPlanned;
      if (context.rights.contradict(site.user)) for (const job of current) if (job.writePlan) await planJob(run, job);
      return writePlans(run, current, asDrafts, termsEnded);
    });
    await termsPlanned;
    jobs = [...refusedTemplate, ...(await rereadPosts(run, edited))];
    await planAgain(run, jobs);
  }
}

/** Publishes a batch's drafts while later batches are on their way, unless anything about them is in doubt. */
export async function publishEarly(run: PublishRun, batch: Job[]): Promise<void> {
  const sure = batch.filter((job) => job.history.uncheckedCreate === 'once' && !lacksRights(run, job));
  if (!filtersLists(run.client)) await publishDrafts(run, sure);
}

/** Whether the jobs only create posts, and each that lacks a term would get a second write if it started as a draft. */
function mayStartWithoutTerms(jobs: Job[]): boolean {
  const plans = jobs.flatMap(({ writePlan }) => writePlan ?? []);
  return plans.every((plan) => plan.action === 'created' && (goesLive(plan) || !plan.changed.some(lacksTerms)));
}

function lacksExcerpt({ postFile: { entry, postCache } }: Job): boolean {
  return (
    postCache.fields.includes('-excerpt') && postCache.type.name !== 'page' && entry.found?.post.excerpt === undefined
  );
}

function wasReadLongAgo({ postFile }: Job): boolean {
  return Date.now() - (postFile.entry.found?.readAt ?? 0) > FRESH_MS;
}

async function planAgain(run: PublishRun, jobs: Job[]): Promise<void> {
  const postFiles = jobs.map((job) => job.postFile);
  if (jobs.length > 0) await prefetch(run.client, run.context, postFiles);
  for (const job of jobs) await planJob(run, job);
}

/** Returns the jobs that needed an upload. */
async function uploadMissingFiles({ client, context, options }: PublishRun, jobs: Job[]): Promise<Job[]> {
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
  const fail = (job: Job, error: unknown): void => {
    if (error instanceof BlogError) throw error;
    job.setFailed(failureOf(error, options.log));
  };
  await Promise.all(
    needing.flatMap((job) => assetsOf(job).map((asset) => upload(job, asset).catch((error) => fail(job, error)))),
  );
  return needing.filter((job) => job.writePlan);
}

async function createMissingTerms({ client, context }: PublishRun, jobs: Job[]): Promise<void> {
  const missing = jobs.flatMap((job) => job.writePlan?.changed.flatMap((field) => field.terms ?? []) ?? []);
  const byCache = [...groupBy(missing, ({ taxonomy }) => termCacheOf(context, taxonomy))];
  await Promise.all(
    byCache.map(([cache, terms]) =>
      cache.create(
        client,
        terms.map(({ ref }) => ref),
      ),
    ),
  );
}

/** Returns the jobs whose post was read again. */
async function rereadPosts({ client, context }: PublishRun, jobs: Job[]): Promise<Job[]> {
  const updates = jobs.filter((job) => job.writePlan?.action === 'updated');
  const entries = updates.map((job) => job.postFile.entry);
  await context.index.reread(client, entries);
  return updates;
}
