import { type Message, message } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { routeOf } from '../../../../wordpress/lists.ts';
import { readHeadsBySlug } from '../../../../wordpress/posts.ts';
import type { PostHead, WriteResult } from '../../../../wordpress/resources.ts';
import { decodeSlug } from '../../../../wordpress/slugs.ts';
import { isErased } from '../../../../wordpress/unlisted.ts';
import { traitsOf } from '../../../read/fields/context.ts';
import type { Match } from '../../../read/match/candidate.ts';
import { isSiteTextUnchanged } from '../../../read/plan/text-rule.ts';
import { isUnfinished } from '../../../read/plan/unfinished.ts';
import { hiddenSlug } from '../../../read/site/hidden-posts.ts';
import { type CachedPost, hasText, type PostCache } from '../../../read/site/post-cache.ts';
import { postValueHash } from '../../../read/stamp/post-values.ts';
import { fieldCode } from '../../../read/stamp/stamp.ts';
import { type Change, sendChanges, throwIfEnded } from '../../send/writer.ts';
import type { Job } from '../job.ts';
import type { PublishRun } from '../run.ts';
import { type Findings, findOriginals, ownId } from './find-originals.ts';
import { takenSlugs } from './taken-slugs.ts';

/** The drafts of one file that should not exist, and what its job does if its own post is among them. */
interface Verdict {
  job: Job;
  copies: CachedPost[];
  /** The post that the job goes on with, in place of its own. */
  match?: Match;
  notEditable?: PostHead;
  failure?: Message;
}

/**
 * WordPress cannot create a post only if it is absent, so a run checks afterwards. It erases a draft if another run was
 * faster, or if the site had hidden the file's post, and the drafts of `unwanted` in any case. A job that loses its
 * post starts over.
 */
export async function removeCopies(run: PublishRun, all: Job[], unwanted?: Promise<Job[]>): Promise<void> {
  for (const [postCache, jobs] of groupBy(all, (job) => job.postFile.postCache)) {
    const [findings, unwantedJobs] = await Promise.all([findOriginals(run.client, postCache, jobs), unwanted]);
    const verdicts = jobs.map((job): Verdict => {
      const own = job.postFile.entry.found as CachedPost;
      const { copies, match } = amongTwins(run, job, findings);
      const other = match || !mayErase(run, job, own) ? undefined : otherOriginal(run, job, findings);
      const givesUp = other || (!match && unwantedJobs?.includes(job));
      return { job, copies: givesUp ? [own, ...copies] : copies, match, ...other };
    });
    await erase(run, postCache, verdicts, findings);
    // Another run may have erased a twin since it was matched.
    for (const { post } of jobs.flatMap((job) => job.postFile.entry.twins ?? []))
      if (!findings.fresh.posts.has(post.id)) postCache.delete(post.id);
    for (const job of jobs) job.isUnlisted = !!ownId(job) && !findings.listed.has(ownId(job));
  }
}

/** Only a draft that no run has finished and nobody has edited is ever erased. */
function mayErase({ context }: PublishRun, job: Job, found: CachedPost): boolean {
  const { post, stamp } = found;
  const own = job.postFile.entry.found;
  if (post.status !== 'draft' || !stamp || !isUnfinished(stamp) || !hasText(found)) return false;
  if (found === own && job.history.action === 'created') return true;
  // WordPress may have filtered the text, and then did the same to the job's own draft.
  const isAsOwn = (key: string): boolean =>
    !!own && own !== found && postValueHash(post, [key]) === postValueHash(own.post, [key]);
  const hasTitle = postValueHash(post, ['title']) === stamp.fields[fieldCode('title')]?.site || isAsOwn('title');
  return hasTitle && (isSiteTextUnchanged(found.post, stamp, traitsOf(context)) || isAsOwn('content'));
}

/** Of the posts with one key, one that must not be erased stays, and else the oldest. Every run decides alike. */
function amongTwins(run: PublishRun, job: Job, findings: Findings): Pick<Verdict, 'copies' | 'match'> {
  const own = job.postFile.entry.found as CachedPost;
  const all = [own, ...findings.twinsOf(job)].sort((a, b) => a.post.id - b.post.id);
  const erasable = all.filter((found) => mayErase(run, job, found));
  const finished = all.filter(({ stamp }) => !isUnfinished(stamp));
  const [original = own] = finished.includes(own) ? [] : [...finished, ...all];
  const copies = erasable.filter((found) => found !== original);
  return { copies, match: original === own ? undefined : { found: original } };
}

/** The post that the site had hidden, if there is a sign of one. */
function otherOriginal(run: PublishRun, job: Job, { fresh, holders, listed }: Findings): Partial<Verdict> | undefined {
  const { entry, postCache } = job.postFile;
  const { post } = entry.found as CachedPost;
  const { unexplained = [], notEditable } = holders.get(job) ?? {};
  const [taken] = takenSlugs(job);
  if (taken || !listed.has(post.id)) {
    const earlier = [...fresh.posts.values()].filter((each) => each.post.id < post.id);
    const match = run.context.index.matchAmong(entry, earlier, taken);
    if (match || notEditable) return { match, notEditable };
  }
  const slug = unexplained.find((each) => !fresh.withSlug(each, post.parent));
  return slug ? { failure: hiddenSlug(postCache.type.name, slug) } : undefined;
}

async function erase(run: PublishRun, postCache: PostCache, verdicts: Verdict[], { listed }: Findings): Promise<void> {
  const doomed = verdicts.flatMap(({ job, copies }) => copies.map(({ post }) => ({ job, post })));
  const changes = doomed.map(({ job, post }): Change => {
    const { file, fields } = job.postFile.document;
    return { write: { kind: 'erase', id: post.id }, post, file, slug: fields.slug };
  });
  const results = await sendChanges(run, postCache.type, changes);
  throwIfEnded(results);

  for (const { job, copies, match, notEditable, failure } of verdicts) {
    const { entry } = job.postFile;
    const own = entry.found as CachedPost;
    const kept = match?.found ?? own;
    job.lostSlug ||= copies.some(({ post }) => kept.post.slug.startsWith(`${post.slug}-`));
    if (!match && !copies.includes(own)) continue;
    // An attempt that was given up for lost may have arrived late. It is ours only if its content is exactly the same.
    const isOwnToo = !!job.history.repeatedCreate && match?.found.post.content === own.post.content;
    run.context.index.setMatch(entry, match, notEditable);
    job.setCopyErased(isOwnToo);
    if (failure) job.setFailed(failure);
    if (match && listed.has(kept.post.id) && !match.matchedBySlugOnly && copies.includes(own)) {
      const text = `post ${kept.post.id} turned up only after a copy of it had been made, so the copy was removed.`;
      job.addMessages([message('info', 'duplicate-removed', text)]);
    }
  }
  for (const [index, { job, post }] of doomed.entries()) {
    const result = results[index] as WriteResult;
    // Another run may have erased it first.
    if ('post' in result || (await isErased(run.client, routeOf(postCache.type), post.id))) postCache.delete(post.id);
    else {
      const text = `post ${post.id} is a stray copy. Delete it in wp-admin: ${result.error.message}`;
      job.addMessages([message('warning', 'duplicate-post', text)]);
    }
  }
}

/** Notes the posts that no list shows, for the report and for later runs. The jobs are all of one type. */
export async function noteHiddenPosts({ client }: PublishRun, batch: Job[]): Promise<void> {
  const jobs = batch.filter((job) => job.isUnlisted);
  const postCache = jobs[0]?.postFile.postCache;
  if (!postCache) return;
  // Some filters hide only drafts, so a post may be listed now that it is public.
  const slugs = jobs.map(({ postFile }) => decodeSlug(postFile.entry.found?.post.slug ?? ''));
  const listed = new Set((await readHeadsBySlug(client, postCache.type, slugs, 'own')).map(({ id }) => id));
  for (const job of jobs) if (!listed.has(ownId(job))) postCache.noteUnlisted(job.postFile.entry.key, ownId(job));
}
