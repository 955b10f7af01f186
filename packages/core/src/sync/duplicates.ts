import { message } from '@blog/shared';
import { siteSlug } from '../source/slug.ts';
import type { WriteResult } from '../wordpress/contract.ts';
import { readHeadsBySlug } from '../wordpress/posts.ts';
import { groupBy } from './group-by.ts';
import { decodeSlug } from './held.ts';
import type { SitePost } from './match.ts';
import type { Job } from './run.ts';
import { Survey } from './survey.ts';
import { type Change, type Destination, sendChanges, throwIfEnded } from './writer.ts';

/**
 * WordPress has no way to create a post only if it is absent, so a run checks afterwards. Where two runs overlapped,
 * the one with the higher ID erases its copy and goes on with the other's. Returns the jobs that did.
 */
export async function removeDuplicates(to: Destination, jobs: Job[]): Promise<Job[]> {
  const created = jobs.filter((job) => job.creation);
  const survey = created[0]?.survey;
  if (!survey) return [];
  const twins = await findTwins(to, survey, created);
  const surplus = created.flatMap((job) => {
    const own = job.entry.found as SitePost;
    const others = (twins.get(job.entry.key) ?? []).filter(({ stamp }) => stamp?.project === own.stamp?.project);
    const [original] = [own, ...others].sort((a, b) => a.post.id - b.post.id) as [SitePost];
    // An attempt that was given up for lost may have landed late. It is ours only if it is the same to the letter.
    const late = job.creation === 'repeated' ? others.filter(({ post }) => post.content === own.post.content) : [];
    job.creation = undefined;
    return [own, ...late]
      .filter((copy) => copy !== original)
      .map((copy) => ({ job, copy, original, late: late.includes(original) }));
  });

  const changes = surplus.map(({ job, copy: { post } }): Change => {
    return { write: { kind: 'erase', id: post.id }, post, file: job.document.file, slug: job.document.fields.slug };
  });
  const results = await sendChanges(to, survey.type, changes);
  throwIfEnded(results);
  return surplus.flatMap(({ job, copy, original, late }, index) => {
    const result = results[index] as WriteResult;
    if ('error' in result) {
      job.report.messages.push(
        message(
          'warning',
          'duplicate-post',
          `post ${copy.post.id} is a second copy of post ${original.post.id}. Delete it in wp-admin: ${result.error.message}`,
        ),
      );
      return [];
    }
    survey.posts.delete(copy.post.id);
    if (copy !== job.entry.found) return [];
    job.entry.found = survey.add(original.post);
    if (!late) job.report.action = undefined;
    job.report.messages = job.report.messages.filter(({ code }) => code !== 'slug-changed');
    job.report.messages.push(
      message(
        'info',
        'duplicate-removed',
        `post ${original.post.id} was created at the same time, so this run removed its own copy.`,
      ),
    );
    return job;
  });
}

/** By key, the posts that have appeared since the run looked. */
async function findTwins(
  { client }: Destination,
  known: Survey,
  created: Job[],
): Promise<Map<string | undefined, SitePost[]>> {
  const slugOf = (job: Job): string => siteSlug(job.document.fields.slug);
  const hasSlug = groupBy(
    created,
    (job) => job.creation === 'once' && decodeSlug(job.entry.found?.post.slug ?? '') === slugOf(job),
  );
  const slugs = (hasSlug.get(true) ?? []).map(slugOf);
  const fresh = new Survey(known.type, known.fields);
  const [heads] = await Promise.all([
    slugs.length > 0 ? readHeadsBySlug(client, known.type, slugs, 'own') : [],
    fresh.readKeys(
      client,
      (hasSlug.get(false) ?? []).map((job) => job.entry.key),
    ),
  ]);
  await fresh.readIds(
    client,
    heads.map(({ id }) => id).filter((id) => !known.posts.has(id)),
  );
  const appeared = [...fresh.posts.values()].filter(({ post }) => !known.posts.has(post.id) && post.status !== 'trash');
  return groupBy(appeared, ({ stamp }) => stamp?.key);
}
