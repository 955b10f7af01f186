import { type BlogError, message, RequestError } from '@blog/shared';
import type { Post, PostWrite, WriteResult } from '../wordpress/contract.ts';
import { deliver, deliveriesOf } from './deliveries.ts';
import { formatOf } from './fields/content.ts';
import { groupBy } from './group-by.ts';
import { mergeBodies } from './held.ts';
import type { Write } from './plan.ts';
import { lookFor, prepare } from './prepare.ts';
import { dropRefusedMeta } from './refused-meta.ts';
import { type Job, type Run, release, shownPath, typeOf } from './run.ts';
import { settledStamp, withRecords } from './settle.ts';
import { findStamp, withStamp } from './stamp-markup.ts';
import { lossesOf } from './stripped.ts';
import { restoreComments } from './trash.ts';
import { type Change, type Destination, endsRun, sendChanges, throwIfEnded } from './writer.ts';

/**
 * Carries out the plans of jobs of one type: uploads and terms, then the posts. `stale` says that time has passed
 * since the posts were read.
 */
export async function applyJobs(to: Destination, run: Run, jobs: Job[], stale: boolean): Promise<void> {
  const uploading = jobs.filter((job) => job.step?.changed.some((field) => field.assets?.length));
  await Promise.all(uploading.map((job) => upload(to, run, job)));
  await replan(to, run, uploading);
  await replan(to, run, await createTerms(to, jobs));
  if (stale || uploading.length > 0) await replan(to, run, await reread(to, jobs));

  const ready = jobs.filter((job) => job.step?.write);
  const restoring = ready.filter((job) => job.step?.write?.restores);
  await Promise.all(restoring.map((job) => bringBackComments(to, job)));
  const results = await sendPlans(to, run, ready, []);

  const written: Job[] = [];
  const retried: Job[] = [];
  for (const [index, job] of ready.entries()) {
    const result = results[index] as WriteResult;
    if ('post' in result) written.push(accept(job, result.post, !!result.repeated));
    else if (noteRefusedTemplate(run, job, result.error)) retried.push(job);
    else if (!endsRun(result.error)) fail(job, result.error);
  }
  throwIfEnded(results);
  await Promise.all(written.map((job) => deliver(to.client, job)));
  await settle(to, run, written);
  for (const job of written) {
    job.step = undefined;
    release(job);
  }
  if (retried.length === 0) return;
  await replan(to, run, retried);
  await applyJobs(to, run, retried, false);
}

async function replan({ client }: Destination, run: Run, jobs: Job[]): Promise<void> {
  if (jobs.length > 0) await lookFor(client, run, jobs);
  for (const job of jobs) await prepare(client, run, job);
}

async function upload({ client }: Destination, run: Run, job: Job): Promise<void> {
  const assets = job.step?.changed.flatMap((field) => field.assets ?? []) ?? [];
  const uploads = assets.map(async (asset) => {
    const file = shownPath(run, asset.path);
    const notes = await run.media.upload(client, asset, () => run.options.onProgress?.({ phase: 'uploading', file }));
    if (!notes) return;
    job.report.uploads = [...(job.report.uploads ?? []), file];
    job.report.messages.push(...notes);
  });
  await Promise.all(uploads);
}

/** Returns the jobs that needed any. */
async function createTerms({ client }: Destination, jobs: Job[]): Promise<Job[]> {
  const needing = jobs.filter((job) => job.step?.write && job.step.changed.some((field) => field.terms?.length));
  const wanted = needing.flatMap((job) => job.step?.changed.flatMap((field) => field.terms ?? []) ?? []);
  await Promise.all(
    [...groupBy(wanted, ({ book }) => book)].map(([book, terms]) =>
      book.create(
        client,
        terms.map(({ ref }) => ref),
      ),
    ),
  );
  return needing;
}

/** Somebody may have edited a post while the run was busy with others. Returns the jobs whose post was read again. */
async function reread({ client }: Destination, jobs: Job[]): Promise<Job[]> {
  const updates = jobs.filter((job) => job.step?.write && job.entry.found);
  await updates[0]?.survey.reread(
    client,
    updates.map((job) => job.entry.found?.post.id ?? 0),
  );
  for (const { entry, survey } of updates) entry.found = survey.posts.get(entry.found?.post.id ?? 0);
  return updates;
}

async function bringBackComments({ client }: Destination, { entry, report }: Job): Promise<void> {
  if (entry.found)
    report.messages.push(...(await restoreComments(client, entry.found.post.id, entry.found.stamp?.trashed)));
}

function writeOf({ step }: Job): Write {
  return step?.write as Write;
}

/** `ids` are those of the posts that an earlier attempt has saved. */
async function sendPlans(to: Destination, run: Run, jobs: Job[], ids: number[]): Promise<WriteResult[]> {
  const writes = jobs.map((job, index) => firstWrite(run, job, ids[index] ?? job.entry.found?.post.id));
  const results = await send(to, jobs, writes);
  const finish = async (job: Job, index: number): Promise<WriteResult[]> => {
    const result = results[index] as WriteResult;
    const id = await dropRefusedMeta(to, job, writes[index] as PostWrite, result);
    return id ? sendPlans(to, run, [job], [id]) : [result];
  };
  return (await Promise.all(jobs.map(finish))).flat();
}

function firstWrite(run: Run, job: Job, id: number | undefined): PostWrite {
  const { body: bare, stamp: final, forced } = writeOf(job);
  // A run that ends before a plugin's own request leaves a stamp that tells the next one to send it.
  const stamp = withRecords(final, deliveriesOf(job), undefined);
  const alongside = job.step?.changed.map((field) => field.alongside ?? {}) ?? [];
  const body = mergeBodies([...alongside, bare, { content: withStamp(bare.content, stamp, formatOf(run, job)) }]);
  return id
    ? { kind: 'update', id, body, saveRevision: forced }
    : { kind: 'create', body, marker: `.${stamp.project}.${stamp.key}.` };
}

function send(to: Destination, jobs: Job[], writes: PostWrite[]): Promise<WriteResult[]> {
  const changes = jobs.map((job, index): Change => {
    const { entry, document, step } = job;
    const unreadable = deliveriesOf(job).map(({ name }) => name);
    return {
      write: writes[index] as PostWrite,
      post: entry.found?.post,
      file: document.file,
      slug: document.fields.slug,
      former: mergeBodies(step?.changed.map((field) => field.former ?? {}) ?? []),
      unreadable: unreadable.length > 0 ? unreadable : undefined,
    };
  });
  return jobs[0] ? sendChanges(to, typeOf(jobs[0]), changes, jobs[0].survey.fields) : Promise.resolve([]);
}

function accept(job: Job, post: Post, repeated: boolean): Job {
  const { entry, report, step } = job;
  if (!entry.found) job.creation = repeated ? 'repeated' : 'once';
  Object.assign(entry, { found: job.survey.add(post), stranger: false, upcoming: undefined });
  report.action ??= step?.action;
  report.ads = job.body.ads;
  report.messages.push(...(step?.messages ?? []), ...lossesOf(step?.changed ?? [], post));
  return job;
}

async function settle(to: Destination, run: Run, jobs: Job[]): Promise<void> {
  const unsettled = jobs.flatMap((job) => {
    const post = job.entry.found?.post as Post;
    const stamp = settledStamp(writeOf(job), post);
    return stamp
      ? {
          job,
          write: {
            kind: 'update' as const,
            id: post.id,
            body: { content: withStamp(post.content, stamp, formatOf(run, job)) },
          },
        }
      : [];
  });
  const results = await send(
    to,
    unsettled.map(({ job }) => job),
    unsettled.map(({ write }) => write),
  );
  for (const [index, { job }] of unsettled.entries()) {
    const result = results[index] as WriteResult;
    if ('post' in result) job.entry.found = job.survey.add(result.post);
    const cause =
      'error' in result
        ? result.error.message
        : findStamp(result.post.content)
          ? ''
          : 'the site removes it from the content.';
    const text = `the post was saved, but its stamp was not, so the next change may show as a conflict: ${cause}`;
    if (cause) job.report.messages.push(message('warning', 'stamp-not-saved', text));
  }
  throwIfEnded(results);
}

function noteRefusedTemplate(run: Run, job: Job, error: BlogError): boolean {
  const refused =
    error instanceof RequestError &&
    (error.reply.data as { params?: Record<string, string> } | undefined)?.params?.template;
  const template = job.step?.write?.body.template;
  if (refused && template) run.refusedTemplates.add(`${typeOf(job).name} ${template}`);
  return !!(refused && template);
}

function fail(job: Job, error: BlogError): void {
  job.step = undefined;
  job.findings.push(error.toMessage());
}
