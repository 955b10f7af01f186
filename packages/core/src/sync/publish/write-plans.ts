import { type BlogError, message, RequestError } from '@blog/shared';
import type { Post, PostWrite, WriteResult } from '../../wordpress/contract.ts';
import { PostChangedError } from '../../wordpress/post-writes.ts';
import { formatOf } from '../fields/body/render-options.ts';
import { baseOf, currentPost, typeOf } from '../fields/context.ts';
import type { WritePlan } from '../plan/post-plan.ts';
import { restamp, withoutMetaField, withoutRecords } from '../plan/restamp.ts';
import { mergeBodies } from '../stamp/post-values.ts';
import { findStamp, withStamp } from '../stamp/stamp-markup.ts';
import { lossesOf } from '../write/stripped-markup.ts';
import { restoreComments } from '../write/trash.ts';
import { type Change, endsRun, sendChanges, throwIfEnded } from '../write/writer.ts';
import type { Job } from './job.ts';
import { pluginFields, sendPluginWrites } from './plugin-writes.ts';
import { findRefusedMeta } from './refused-meta.ts';
import { type Run, releaseMemory } from './run.ts';

interface Attempt {
  job: Job;
  plan: WritePlan;
  /** The post to update; absent for a create. */
  id?: number;
}

type Answered = Attempt & { result: WriteResult };
type Stored = Attempt & { post: Post; readLater?: boolean };

/** Jobs whose write was not stored, and that have to be planned again. */
export interface Unwritten {
  /** The site refused their template. */
  refusedTemplate: Job[];
  /** Somebody edited their post while the write was waiting. */
  edited: Job[];
}

/**
 * Sends the planned writes of jobs of one type: the posts, then what goes through plugins' own routes, then the
 * corrected stamps.
 */
export async function writePlans(run: Run, jobs: Job[]): Promise<Unwritten> {
  const attempts = jobs.flatMap((job) =>
    job.writePlan ? { job, plan: job.writePlan, id: job.postFile.entry.found?.post.id } : [],
  );
  await Promise.all(attempts.map((attempt) => bringBackComments(run, attempt)));
  const answered = await sendPosts(run, attempts);

  const stored: Stored[] = [];
  const unwritten: Unwritten = { refusedTemplate: [], edited: [] };
  for (const { job, plan, result } of answered) {
    if ('post' in result) {
      run.context.index.setPost(job.postFile.entry, result.post);
      job.setWritten(plan, !!result.repeated);
      job.addMessages(lossesOf(plan.changed, result.post));
      stored.push({ job, plan, post: result.post, readLater: result.readLater });
    } else if (noteRefusedTemplate(run, { job, plan }, result.error)) unwritten.refusedTemplate.push(job);
    else if (result.error instanceof PostChangedError) unwritten.edited.push(job);
    else if (!endsRun(result.error)) job.setFailed(result.error.toMessage());
  }
  throwIfEnded(answered.map(({ result }) => result));

  await correctStamps(run, await Promise.all(stored.map((each) => finishPluginWrites(run, each))));
  for (const { job } of stored) releaseMemory(run, job);
  return unwritten;
}

async function bringBackComments({ client }: Run, { job, plan, id }: Attempt): Promise<void> {
  const known = job.postFile.entry.found?.stamp?.trashed;
  if (plan.write.restores && id) job.addMessages(await restoreComments(client, id, known));
}

/** A write in which the site refuses a meta key is sent again without that key. */
async function sendPosts(run: Run, attempts: Attempt[]): Promise<Answered[]> {
  const writes = attempts.map((attempt) => postWrite(run, attempt));
  const results = await send(run, attempts, writes);
  const finish = async ({ job, plan }: Attempt, index: number): Promise<Answered[]> => {
    const result = results[index] as WriteResult;
    const refused = await findRefusedMeta(run.client, typeOf(job.postFile), plan, writes[index] as PostWrite, result);
    if (!refused) return [{ job, plan, result }];
    job.addMessages([refused.message]);
    return sendPosts(run, [{ job, plan: withoutMetaField(plan, refused.field, baseOf(job.postFile)), id: refused.id }]);
  };
  return (await Promise.all(attempts.map(finish))).flat();
}

function postWrite({ context }: Run, { job, plan, id }: Attempt): PostWrite {
  // The stamp leaves out the plugin writes, so the next run sends them if this one ends before it has.
  const stamp = withoutRecords(plan.write.stamp, pluginFields(plan));
  const content = withStamp(plan.write.body.content, stamp, formatOf(context, job.postFile.document));
  const body = mergeBodies([...plan.changed.map((field) => field.alongside ?? {}), plan.write.body, { content }]);
  return id
    ? { kind: 'update', id, body, saveRevision: plan.write.forced }
    : { kind: 'create', body, marker: `.${stamp.project}.${stamp.key}.` };
}

async function send(run: Run, attempts: Attempt[], writes: PostWrite[]): Promise<WriteResult[]> {
  const changes = attempts.map(({ job: { postFile }, plan }, index): Change => {
    const unreadable = pluginFields(plan).map(({ name }) => name);
    return {
      write: writes[index] as PostWrite,
      post: currentPost(postFile)?.post,
      file: postFile.document.file,
      slug: postFile.document.fields.slug,
      former: mergeBodies(plan.changed.map((field) => field.former ?? {})),
      unreadable: unreadable.length > 0 ? unreadable : undefined,
    };
  });
  const cache = attempts[0]?.job.postFile.postCache;
  return cache ? sendChanges(run, cache.type, changes, cache.fields) : [];
}

/** The returned plan has no record of a field that its plugin refused. */
async function finishPluginWrites({ client }: Run, stored: Stored): Promise<Stored> {
  const { job, plan, post } = stored;
  const { refused, messages } = await sendPluginWrites(client, post.id, plan);
  job.addMessages(messages);
  return { ...stored, plan: { ...plan, write: { ...plan.write, stamp: withoutRecords(plan.write.stamp, refused) } } };
}

/** Writes a second time where WordPress stored something else than the stamp says. */
async function correctStamps(run: Run, stored: Stored[]): Promise<void> {
  const corrections = stored.flatMap(({ job, plan, post, readLater }) => {
    // A later read may hold an editor's change, which must not be recorded as WordPress's.
    const stamp = !readLater && restamp(plan.write, post);
    if (!stamp) return [];
    const content = withStamp(post.content, stamp, formatOf(run.context, job.postFile.document));
    return { job, plan, write: { kind: 'update', id: post.id, body: { content } } as const };
  });
  const writes = corrections.map(({ write }) => write);
  const results = await send(run, corrections, writes);
  for (const [index, { job }] of corrections.entries()) {
    const result = results[index] as WriteResult;
    if ('post' in result) run.context.index.setPost(job.postFile.entry, result.post);
    if ('post' in result && findStamp(result.post.content)) continue;
    const cause = 'error' in result ? result.error.message : 'the site removes it from the content.';
    const text = `the post was saved, but its stamp was not, so the next change may show as a conflict: ${cause}`;
    job.addMessages([message('warning', 'stamp-not-saved', text)]);
  }
  throwIfEnded(results);
}

/** Whether the site refused the write for its template. If so, later plans leave that template out. */
function noteRefusedTemplate({ context }: Run, { job, plan }: Attempt, error: BlogError): boolean {
  const { template } = plan.write.body;
  const data = error instanceof RequestError ? (error.reply.data as { params?: Record<string, string> }) : undefined;
  if (!template || !data?.params?.template) return false;
  context.refusedTemplates.add(`${typeOf(job.postFile).name} ${template}`);
  return true;
}
