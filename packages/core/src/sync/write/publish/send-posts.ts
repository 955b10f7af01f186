import { message } from '@blog/shared';
import { formatOf } from '../../../project/render-options.ts';
import type { Post, PostBody, PostWrite, WriteResult } from '../../../wordpress/resources.ts';
import { mergeBodies } from '../../../wordpress/value-paths.ts';
import { currentPost } from '../../read/fields/context.ts';
import type { Field } from '../../read/plan/field.ts';
import type { WritePlan } from '../../read/plan/post-plan.ts';
import { restamp } from '../../read/plan/restamp.ts';
import type { LastStep } from '../../read/plan/unfinished.ts';
import { withoutRecords } from '../../read/plan/unstored.ts';
import type { Stamp } from '../../read/stamp/stamp.ts';
import { findStamp, withStamp } from '../../read/stamp/stamp-markup.ts';
import { changedSlug } from '../send/stripped-markup.ts';
import { type Change, sendChanges, throwIfEnded } from '../send/writer.ts';
import type { Job } from './job.ts';
import { pluginFields } from './plugin-writes.ts';
import type { PublishRun } from './run.ts';

export const SLUG = { name: 'slug', path: ['slug'] } as const;
const PASSWORD = { name: 'password', path: ['password'] } as const;

/** A job's write, as the phases after `provide` hand it on. */
export interface JobWrite {
  readonly job: Job;
  readonly plan: WritePlan;
  /** Set for a post that is written in two steps. */
  readonly last?: LastStep;
  /** The post before the write; absent for a create. */
  readonly before?: Post;
}

/** A write that the site has stored, whole or in part. */
export interface StoredWrite extends JobWrite {
  readonly post: Post;
  readonly result: WriteResult;
  /** The fields that a plugin did not take through its own route. */
  readonly refusedByPlugin: readonly Field[];
}

/** Sends one write for each job, and gives each job's entry the post as it is then. The jobs are all of one type. */
export async function sendPosts(
  run: PublishRun,
  writes: Array<JobWrite & { write: PostWrite }>,
  moreFields: string[] = [],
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
  if (!cache) return [];
  // An excerpt that was read is compared with the stored one, since any write may filter it.
  const fields = cache.fields.filter((key) => key !== '-excerpt' || !changes.some(({ post }) => post?.excerpt));
  const results = await sendChanges(run, cache.type, changes, [...fields, ...moreFields]);
  for (const [index, { job }] of writes.entries()) {
    const post = postIn(results[index] as WriteResult);
    if (post && !post.slug && changes[index]?.post?.slug) job.addMessages([changedSlug(changes[index].slug, '')]);
    if (post) run.context.index.setPost(job.postFile.entry, post);
  }
  return results;
}

/** The post after a write, unless nothing was saved. */
export function postIn(result: WriteResult): Post | undefined {
  return 'post' in result ? result.post : result.saved;
}

export function stamped({ context }: PublishRun, job: Job, content: string, stamp: Stamp): string {
  return withStamp(content, stamp, formatOf(context, job.postFile.document));
}

/** The stamp that is true of `post`. A post from a later read may hold an editor's change, which must stay one. */
export function trueStamp({ plan, before, result, refusedByPlugin }: StoredWrite, post: Post): Stamp {
  const stamp = withoutRecords(plan.write.stamp, refusedByPlugin);
  if ('post' in result && result.readLater) return stamp;
  // WordPress erases the slug of a post that a Contributor hands in, and the password of one that becomes private.
  const erased = [SLUG, PASSWORD].filter(({ name }) => before?.[name] && !post[name]);
  return restamp({ ...plan.write, stamp, owned: [...plan.write.owned, ...erased] }, post);
}

/** A write of the post's own text with another stamp. */
export function stampWrite(run: PublishRun, { job, post }: StoredWrite, stamp: Stamp, more?: PostBody): PostWrite {
  return { kind: 'update', id: post.id, body: { ...more, content: stamped(run, job, post.content, stamp) } };
}

/** Writes the stamps of posts that WordPress did not store as their stamps say. */
export async function correctStamps(run: PublishRun, posts: Array<StoredWrite & { stamp: Stamp }>): Promise<void> {
  const writes = posts.map((each) => ({ ...each, write: stampWrite(run, each, each.stamp) }));
  const results = await sendPosts(run, writes);
  for (const [index, result] of results.entries()) {
    if (findStamp(postIn(result)?.content ?? '')) continue;
    const cause = 'error' in result ? result.error.message : 'the site removes it from the content.';
    const text = `the post was saved, but its stamp was not, so the next change may show as a conflict: ${cause}`;
    posts[index]?.job.addMessages([message('warning', 'stamp-not-saved', text)]);
  }
  throwIfEnded(results);
}
