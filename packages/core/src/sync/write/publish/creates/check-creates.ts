import { type Message, message } from '@blog/shared';
import { readHeadsBySlug } from '../../../../wordpress/posts.ts';
import type { PostHead, WriteResult } from '../../../../wordpress/resources.ts';
import { decodeSlug } from '../../../../wordpress/slugs.ts';
import type { Match } from '../../../read/match/candidate.ts';
import { hiddenSlug } from '../../../read/site/hidden-posts.ts';
import { type CachedPost, hasText, type PostCache } from '../../../read/site/post-cache.ts';
import { type Change, sendChanges, throwIfEnded } from '../../send/writer.ts';
import { publishDrafts } from '../finish-writes.ts';
import type { Job } from '../job.ts';
import type { PublishRun } from '../run.ts';
import { lacksRights } from './draft-first.ts';
import { type Findings, findOriginals, ownId } from './find-originals.ts';
import { takenSlugs } from './taken-slugs.ts';

/** A post that this run should not have created, and what its job does without it. */
interface Mistake {
  job: Job;
  copy: CachedPost;
  /** The post that the job goes on with. */
  match?: Match;
  /** That post came from this run too: it is an attempt that was given up for lost. */
  matchIsOwn?: boolean;
  notEditable?: PostHead;
  failure?: Message;
}

/**
 * WordPress cannot create a post only if it is absent, so a run checks afterwards. It erases a new post if another run
 * was faster, or if the site had hidden the file's post. Then it publishes the posts that started as drafts.
 * Returns the jobs that have to be planned again.
 */
export async function checkCreates(run: PublishRun, postCache: PostCache, jobs: Job[]): Promise<Job[]> {
  const created = jobs.filter((job) => job.history.uncheckedCreate);
  if (created.length === 0) return [];
  const findings = await findOriginals(run.client, postCache, created);
  const appeared = [...findings.fresh.posts.values()].filter(({ post }) => !postCache.posts.has(post.id));
  const mistakes = created.flatMap((job) => {
    const twins = twinsOf(job, appeared);
    return twins.length > 0 ? twins : (otherMistake(run, job, findings) ?? []);
  });
  for (const job of created) job.setCreateChecked();
  const again = await erase(run, postCache, mistakes, findings);
  await publishDrafts(run, created);
  await noteHiddenPosts(
    run,
    postCache,
    created.filter((job) => ownId(job) && !findings.listed.has(ownId(job))),
  );
  return again;
}

/** Of the posts with one key, the one with the lowest ID stays. Each run erases only its own. */
function twinsOf(job: Job, appeared: CachedPost[]): Mistake[] {
  const own = job.postFile.entry.found as CachedPost;
  const others = appeared
    .filter(hasText)
    .filter(({ stamp }) => stamp?.key === job.postFile.entry.key && stamp.project === own.stamp?.project)
    .filter(({ post }) => post.status !== 'trash');
  const [original = own] = [own, ...others].sort((a, b) => a.post.id - b.post.id);
  // An attempt that was given up for lost may have arrived late. It is ours only if its content is exactly the same.
  const late: CachedPost[] = others.filter(
    ({ post }) => job.history.uncheckedCreate === 'repeated' && post.content === own.post.content,
  );
  return [own, ...late]
    .filter((copy) => copy !== original)
    .map((copy) => ({ job, copy, match: { found: original }, matchIsOwn: late.includes(original) }));
}

function otherMistake(run: PublishRun, job: Job, { fresh, holders, listed }: Findings): Mistake | undefined {
  const { entry, postCache } = job.postFile;
  const copy = entry.found as CachedPost;
  const { unexplained = [], notEditable } = holders.get(job) ?? {};
  const [taken] = takenSlugs(job);
  if (taken || !listed.has(copy.post.id)) {
    const earlier = [...fresh.posts.values()].filter(({ post }) => post.id < copy.post.id);
    const match = run.context.index.matchAmong(entry, earlier, taken);
    if (match || notEditable) return { job, copy, match, notEditable };
  }
  const slug = unexplained.find((each) => !fresh.withSlug(each, copy.post.parent));
  if (!slug) return lacksRights(run, job) ? { job, copy } : undefined;
  return { job, copy, failure: hiddenSlug(postCache.type.name, slug) };
}

async function erase(run: PublishRun, postCache: PostCache, mistakes: Mistake[], { listed }: Findings): Promise<Job[]> {
  const changes = mistakes.map(({ job, copy: { post } }): Change => {
    const { file, fields } = job.postFile.document;
    return { write: { kind: 'erase', id: post.id }, post, file, slug: fields.slug };
  });
  const results = await sendChanges(run, postCache.type, changes);
  throwIfEnded(results);
  return mistakes.flatMap(({ job, copy, match, matchIsOwn = false, notEditable, failure }, index) => {
    const { entry } = job.postFile;
    const result = results[index] as WriteResult;
    if ('error' in result) {
      const what = match ? `a second copy of post ${match.found.post.id}` : 'a stray copy';
      const text = `post ${copy.post.id} is ${what}. Delete it in wp-admin: ${result.error.message}`;
      job.addMessages([message('warning', 'duplicate-post', text)]);
    } else postCache.delete(copy.post.id);
    if (copy !== entry.found) return [];
    run.context.index.setMatch(entry, match, notEditable);
    job.setCopyErased(matchIsOwn);
    if (failure) job.setFailed(failure);
    const id = match?.found.post.id;
    if (id && listed.has(id) && !match.matchedBySlugOnly) {
      const text = `post ${id} turned up only after this run had made a copy of it, so the copy was removed.`;
      job.addMessages([message('info', 'duplicate-removed', text)]);
    }
    return failure ? [] : job;
  });
}

/** Notes the posts that no list shows, for the report and for later runs. */
async function noteHiddenPosts({ client }: PublishRun, postCache: PostCache, jobs: Job[]): Promise<void> {
  // Some filters hide only drafts, so a post may be listed now that it is public.
  const slugs = jobs.map(({ postFile }) => decodeSlug(postFile.entry.found?.post.slug ?? ''));
  const listed = new Set((await readHeadsBySlug(client, postCache.type, slugs, 'own')).map(({ id }) => id));
  for (const job of jobs) if (!listed.has(ownId(job))) postCache.noteUnlisted(job.postFile.entry.key, ownId(job));
}
