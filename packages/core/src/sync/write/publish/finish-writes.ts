import { type Message, message } from '@blog/shared';
import { formatOf } from '../../../project/render-options.ts';
import type { Post, PostBody, PostWrite, WriteResult } from '../../../wordpress/resources.ts';
import { mergeBodies } from '../../../wordpress/value-paths.ts';
import { currentPost } from '../../read/fields/context.ts';
import type { Field } from '../../read/plan/field.ts';
import type { WritePlan } from '../../read/plan/post-plan.ts';
import { restamp, withoutRecords } from '../../read/plan/restamp.ts';
import { unstoredFields, withUnstored } from '../../read/plan/unstored.ts';
import type { Stamp } from '../../read/stamp/stamp.ts';
import { findStamp, withStamp } from '../../read/stamp/stamp-markup.ts';
import { lossesOf } from '../send/stripped-markup.ts';
import { type Change, endsRun, sendChanges, throwIfEnded } from '../send/writer.ts';
import { goesLive } from './creates/draft-first.ts';
import type { Job } from './job.ts';
import { pluginFields, sendPluginWrites } from './plugin-writes.ts';
import { type PublishRun, releaseMemory } from './run.ts';

// The writes that follow a post's first one: plugins' own routes, a draft's status, and a corrected stamp.

export interface Stored {
  job: Job;
  plan: WritePlan;
  post: Post;
  /** The post comes from a later read, so it may hold an editor's change. */
  readLater?: boolean;
  /** The fields that the site did not store. */
  unstored?: Field[];
}

/** Sends one write for each job. The jobs are all of one type. */
export async function sendForJobs(
  run: PublishRun,
  writes: Array<{ job: Job; plan: WritePlan; write: PostWrite }>,
): Promise<WriteResult[]> {
  const changes = writes.map(({ job: { postFile }, plan, write }): Change => {
    const unreadable = pluginFields(plan).map(({ name }) => name);
    return {
      write,
      post: currentPost(postFile)?.post,
      file: postFile.document.file,
      slug: postFile.document.fields.slug,
      former: mergeBodies(plan.changed.map((field) => field.former ?? {})),
      unreadable: unreadable.length > 0 ? unreadable : undefined,
    };
  });
  const cache = writes[0]?.job.postFile.postCache;
  // An excerpt that was read is compared with the stored one, since any write may filter it.
  const fields = cache?.fields.filter((key) => key !== '-excerpt' || !changes.some(({ post }) => post?.excerpt));
  return cache ? sendChanges(run, cache.type, changes, fields) : [];
}

/** Publishes the posts that started as drafts. Each gets its final stamp in the same write. */
export async function publishDrafts(run: PublishRun, jobs: Job[]): Promise<void> {
  const held = jobs.flatMap((job) => {
    const [plan, post] = [job.history.held, job.history.held && currentPost(job.postFile)?.post];
    return plan && post ? { job, plan, post } : [];
  });
  const ready = await Promise.all(held.map((each) => withPluginWrites(run, each)));
  const live = ready.filter(({ plan }) => goesLive(plan));
  const writes = live.map((each) => {
    const { write, lateTerms = [] } = each.plan;
    const rest = mergeBodies([{ status: write.body.status }, ...lateTerms.map(({ body }) => body ?? {})]);
    return stampWrite(run, each, restamp(write, { ...each.post, ...rest }) ?? write.stamp, rest);
  });
  const results = await sendForJobs(run, writes);
  const done = ready.filter(({ plan }) => !goesLive(plan));
  for (const [index, { job, plan, post: draft }] of live.entries()) {
    const result = results[index] as WriteResult;
    // A plugin that crashes when a post goes live has not kept it from going live.
    const post = 'post' in result ? result.post : result.saved;
    if (post) run.context.index.setPost(job.postFile.entry, post);
    if (post && ('post' in result || post.status !== 'draft')) {
      const { changed, lateTerms = [] } = plan;
      const unstored = unstoredFields({ ...plan, changed: lateTerms }, draft, post);
      const sent = changed.filter((field) => field.name === 'status' || lateTerms.includes(field));
      const taken = sent.filter((field) => !unstored.includes(field));
      job.addMessages(lossesOf(taken, post));
      if (unstored.length > 0) job.setFailed(partlyStored(post, unstored, result));
      done.push({ job, plan, post, unstored, readLater: 'post' in result && result.readLater });
    } else if ('error' in result && !endsRun(result.error)) job.setFailed(stillDraft(result.error.toMessage()));
  }
  for (const { job } of done) job.setHeld(undefined);
  throwIfEnded(results);
  await correctStamps(run, done);
}

/** Sends what goes through plugins' own routes, and then the corrected stamps. */
export async function finishWrites(run: PublishRun, stored: Stored[]): Promise<void> {
  await correctStamps(run, await Promise.all(stored.map((each) => withPluginWrites(run, each))));
}

/** The error for a post that was saved without the fields `unstored`, or whose write failed after the save. */
export function partlyStored({ id, status }: Post, unstored: Field[], result: WriteResult): Message {
  const error = 'error' in result ? result.error : undefined;
  const names = unstored.map(({ name }) => (name === 'content' ? 'footnotes' : name)).join(', ');
  const saved = `post ${id} was saved${status === 'draft' ? ' as a draft' : ''}`;
  const cause =
    error?.message ??
    'WordPress gave no error. Check that the value exists on the site, and that no plugin refuses it.';
  const text = names
    ? `${saved}, but without its ${names}, which the next run sends again: ${cause}`
    : `${saved}, but then: ${cause}`;
  return message('error', error?.code ?? 'not-stored', text);
}

function stillDraft(error: Message): Message {
  return { ...error, text: `the post is still a draft, and the next run tries to publish it again: ${error.text}` };
}

/** The returned plan has no record of a field that its plugin refused. */
async function withPluginWrites({ client }: PublishRun, stored: Stored): Promise<Stored> {
  const { job, plan, post } = stored;
  const { refused, messages } = await sendPluginWrites(client, post.id, plan);
  job.addMessages(messages);
  return { ...stored, plan: { ...plan, write: { ...plan.write, stamp: withoutRecords(plan.write.stamp, refused) } } };
}

function stampWrite(
  { context }: PublishRun,
  stored: Stored,
  stamp: Stamp,
  more?: PostBody,
): Stored & { write: PostWrite } {
  const { job, post } = stored;
  const content = withStamp(post.content, stamp, formatOf(context, job.postFile.document));
  return { ...stored, write: { kind: 'update', id: post.id, body: { ...more, content } } };
}

/** Writes a second time where WordPress stored something else than the stamp says. */
async function correctStamps(run: PublishRun, stored: Stored[]): Promise<void> {
  const corrections = stored.flatMap((each) => {
    const { plan, post, readLater, unstored = [] } = each;
    // An editor's change must not be recorded as WordPress's.
    const restamped = readLater ? undefined : restamp(plan.write, post);
    const stamp = unstored.length > 0 ? withUnstored(restamped ?? plan.write.stamp, unstored, post) : restamped;
    return stamp ? stampWrite(run, each, stamp) : [];
  });
  const results = await sendForJobs(run, corrections);
  for (const [index, { job }] of corrections.entries()) {
    const result = results[index] as WriteResult;
    const post = 'post' in result ? result.post : result.saved;
    if (post) run.context.index.setPost(job.postFile.entry, post);
    if (post && findStamp(post.content)) continue;
    const cause = 'error' in result ? result.error.message : 'the site removes it from the content.';
    const text = `the post was saved, but its stamp was not, so the next change may show as a conflict: ${cause}`;
    job.addMessages([message('warning', 'stamp-not-saved', text)]);
  }
  throwIfEnded(results);
  for (const { job } of stored) releaseMemory(run, job);
}
