import { message } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { siteSlug } from '../../source/slug.ts';
import type { Post, WriteResult } from '../../wordpress/contract.ts';
import { readHeadsBySlug } from '../../wordpress/posts.ts';
import { type CachedPost, hasText, PostCache, type SitePost } from '../site/post-cache.ts';
import { decodeSlug } from '../stamp/post-values.ts';
import { type Change, sendChanges, throwIfEnded } from '../write/writer.ts';
import type { Job } from './job.ts';
import type { Run } from './run.ts';

/** A post that this run created although another post has the same key. */
interface Duplicate {
  job: Job;
  copy: CachedPost;
  original: CachedPost;
  /** The original came from this run too: it is an attempt that was given up for lost. */
  originalIsOwn: boolean;
}

/**
 * WordPress cannot create a post only if it is absent, so a run checks afterwards. Where two runs overlapped, the one
 * whose post has the higher ID erases it and goes on with the other post. Returns the jobs that did so.
 */
export async function removeDuplicates(run: Run, postCache: PostCache, jobs: Job[]): Promise<Job[]> {
  const created = jobs.filter((job) => job.history.uncheckedCreate);
  if (created.length === 0) return [];
  const newPosts = await readNewPosts(run, postCache, created);
  const duplicates = created.flatMap((job) => duplicatesOf(job, newPosts.get(job.postFile.entry.key) ?? []));
  for (const job of created) job.setCreateChecked();

  const changes = duplicates.map(({ job, copy: { post } }): Change => {
    const { file, fields } = job.postFile.document;
    return { write: { kind: 'erase', id: post.id }, post, file, slug: fields.slug };
  });
  const results = await sendChanges(run, postCache.type, changes);
  throwIfEnded(results);
  return duplicates.flatMap(({ job, copy, original, originalIsOwn }, index) => {
    const result = results[index] as WriteResult;
    if ('error' in result) {
      const text = `post ${copy.post.id} is a second copy of post ${original.post.id}. Delete it in wp-admin: ${result.error.message}`;
      job.addMessages([message('warning', 'duplicate-post', text)]);
      return [];
    }
    postCache.delete(copy.post.id);
    if (copy !== job.postFile.entry.found || !hasText(original)) return [];
    run.context.index.setPost(job.postFile.entry, original.post);
    job.setCopyErased(originalIsOwn);
    const text = `post ${original.post.id} was created at the same time, so this run removed its own copy.`;
    job.addMessages([message('info', 'duplicate-removed', text)]);
    return job;
  });
}

function duplicatesOf(job: Job, sameKey: SitePost[]): Duplicate[] {
  const own = job.postFile.entry.found as CachedPost;
  const others = sameKey.filter(({ stamp }) => stamp?.project === own.stamp?.project);
  const [original = own] = [own, ...others].sort((a, b) => a.post.id - b.post.id);
  // An attempt that was given up for lost may have arrived late. It is ours only if its content is exactly the same.
  const isLateAttempt = ({ content }: Post): boolean =>
    job.history.uncheckedCreate === 'repeated' && content === own.post.content;
  const late: CachedPost[] = others.filter(({ post }) => isLateAttempt(post));
  return [own, ...late]
    .filter((copy) => copy !== original)
    .map((copy) => ({ job, copy, original, originalIsOwn: late.includes(original) }));
}

/** The posts with the jobs' slugs or keys that have appeared since the run read the site, by key. */
async function readNewPosts(
  { client }: Run,
  known: PostCache,
  created: Job[],
): Promise<Map<string | undefined, SitePost[]>> {
  const slugOf = ({ postFile }: Job): string => siteSlug(postFile.document.fields.slug);
  const gotItsSlug = (job: Job): boolean =>
    job.history.uncheckedCreate === 'once' && decodeSlug(job.postFile.entry.found?.post.slug ?? '') === slugOf(job);
  const slugs = created.filter(gotItsSlug).map(slugOf);
  const keys = created.filter((job) => !gotItsSlug(job)).map((job) => job.postFile.entry.key);
  const fresh = new PostCache(known.type, known.fields);
  const [heads] = await Promise.all([
    slugs.length > 0 ? readHeadsBySlug(client, known.type, slugs, 'own') : [],
    fresh.readKeys(client, keys),
  ]);
  const unknownIds = heads.map(({ id }) => id).filter((id) => !known.posts.has(id));
  await fresh.readIds(client, unknownIds);
  const appeared = [...fresh.posts.values()].filter(({ post }) => !known.posts.has(post.id) && post.status !== 'trash');
  return groupBy(appeared.filter(hasText), ({ stamp }) => stamp?.key);
}
