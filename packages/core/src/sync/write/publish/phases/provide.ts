import { isDeepStrictEqual } from 'node:util';
import { BlogError, failureOf } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { shownPath } from '../../../../source/paths.ts';
import { can } from '../../../read/fields/context.ts';
import { prefetch } from '../../../read/fields/describe.ts';
import { termCacheOf } from '../../../read/fields/terms.ts';
import type { MissingTerm } from '../../../read/plan/field.ts';
import type { Asset } from '../../../read/site/media-cache.ts';
import { createMissingTerms } from '../../send/create-terms.ts';
import type { Job } from '../job.ts';
import type { PublishRun } from '../run.ts';
import { plan } from './plan.ts';

/** A post that was read within this many milliseconds is written without another read. */
const FRESH_MS = 2000;

/**
 * Uploads the files and creates the terms that the plans lack, and reads again the posts that somebody may have edited
 * meanwhile. A job for which that changes anything gets a new plan, so none is left with a placeholder.
 * `stale` says that time has passed since the posts were read.
 */
export async function provide(run: PublishRun, jobs: Job[], stale: boolean): Promise<void> {
  const { client, context, site } = run;
  const lacking = jobs.filter(lacksAnything);
  await allEnded([uploadFiles(run, lacking), createTerms(run, lacking)]);

  // The same read tells the user's rights, if no reply has done so yet.
  const readsAll = stale || lacking.length > 0 || context.rights.answer('unfiltered_html') === undefined;
  const edited = await reread(run, readsAll ? jobs : jobs.filter(wasReadLongAgo));
  // WordPress filters the excerpt with every write of such a user, so the plan has to know it.
  if (!can(context, 'unfiltered_html')) edited.push(...(await reread(run, jobs.filter(lacksExcerpt))));

  const guessedWrong = context.rights.contradict(site.user);
  const outdated = jobs.filter((job) => job.writePlan && (guessedWrong || [...lacking, ...edited].includes(job)));
  if (outdated.length === 0) return;
  const postFiles = outdated.map((job) => job.postFile);
  await prefetch(client, context, postFiles);
  for (const job of outdated) await plan(run, job);
  if (outdated.some(lacksAnything)) await provide(run, jobs, stale);
}

/** Unlike `Promise.all`, it leaves nothing running when it throws, so the report has all that was done. */
async function allEnded(tasks: Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(tasks);
  await Promise.all(tasks);
}

function missingFiles({ writePlan }: Job): Asset[] {
  return writePlan?.changed.flatMap((field) => field.assets ?? []) ?? [];
}

function missingTerms({ writePlan }: Job): MissingTerm[] {
  return writePlan?.changed.flatMap((field) => field.terms ?? []) ?? [];
}

function lacksAnything(job: Job): boolean {
  return missingFiles(job).length + missingTerms(job).length > 0;
}

function uploadFiles({ context, options, uploader }: PublishRun, jobs: Job[]): Promise<void> {
  const upload = async (job: Job, asset: Asset): Promise<void> => {
    const file = shownPath(context, asset.path);
    try {
      const messages = await uploader.upload(asset, () => options.onProgress?.({ phase: 'uploading', file }));
      if (!messages) return;
      job.addUpload(file);
      job.addMessages(messages);
    } catch (error) {
      if (error instanceof BlogError) throw error;
      job.setFailed(failureOf(error, options.log));
    }
  };
  return allEnded(jobs.flatMap((job) => missingFiles(job).map((asset) => upload(job, asset))));
}

function createTerms({ client, context }: PublishRun, jobs: Job[]): Promise<void> {
  const byCache = groupBy(jobs.flatMap(missingTerms), ({ taxonomy }) => termCacheOf(context, taxonomy));
  const refs = (terms: MissingTerm[]): MissingTerm['ref'][] => terms.map(({ ref }) => ref);
  return allEnded([...byCache].map(([cache, terms]) => createMissingTerms(client, cache, refs(terms))));
}

function lacksExcerpt({ postFile: { entry, postCache } }: Job): boolean {
  return (
    postCache.fields.includes('-excerpt') && postCache.type.name !== 'page' && entry.found?.post.excerpt === undefined
  );
}

function wasReadLongAgo({ postFile }: Job): boolean {
  return Date.now() - (postFile.entry.found?.readAt ?? 0) > FRESH_MS;
}

/** Reads the posts that the jobs are about to update, and returns the jobs whose post is not as it was. */
async function reread({ client, context }: PublishRun, jobs: Job[]): Promise<Job[]> {
  const updates = jobs.filter((job) => job.writePlan?.action === 'updated');
  const entries = updates.map((job) => job.postFile.entry);
  const before = entries.map(({ found }) => found?.post);
  await context.index.reread(client, entries);
  return updates.filter((job, index) => !isDeepStrictEqual(job.postFile.entry.found?.post, before[index]));
}
