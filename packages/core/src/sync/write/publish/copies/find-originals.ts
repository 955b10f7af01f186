import { siteSlug } from '../../../../source/slug.ts';
import type { Client } from '../../../../wordpress/client.ts';
import { readHeadsBySlug } from '../../../../wordpress/posts.ts';
import { readIdFromPage } from '../../../../wordpress/public-pages.ts';
import { decodeSlug, withNumbered } from '../../../../wordpress/slugs.ts';
import { MAX_SCANNED_IDS, noteFilteredList, scanIds } from '../../../../wordpress/unlisted.ts';
import { type CachedPost, PostCache } from '../../../read/site/post-cache.ts';
import { STAMP_PREFIX } from '../../../read/stamp/stamp.ts';
import type { Job } from '../job.ts';
import { readSlugHolders, type SlugHolders } from './taken-slugs.ts';

/** How many IDs are tried one by one for an original that may not exist at all. */
const RECENT_IDS = 40;

/** What the site shows after some jobs have created their posts. */
export interface Findings {
  /** The posts that were read for this check. */
  fresh: PostCache;
  /** The IDs of the posts that a list has shown. */
  listed: Set<number>;
  holders: Map<Job, SlugHolders>;
  /** The other posts with the key of the job's own. */
  twinsOf: (job: Job) => CachedPost[];
}

export function ownId({ postFile }: Job): number {
  return postFile.entry.found?.post.id ?? 0;
}

/** Looks for the posts that the jobs' new posts may be copies of. On a site that hides nothing, that is one request. */
export async function findOriginals(client: Client, known: PostCache, created: Job[]): Promise<Findings> {
  const fresh = new PostCache(known.type, known.fields);
  const listed = await listNewPosts(client, known, fresh, created);
  const twinsOf = (job: Job): CachedPost[] => {
    const { key, found: own, twins = [] } = job.postFile.entry;
    // A post that matching knew, and did not take for a twin, belongs to another file or is an editor's copy.
    const isCandidate = (id: number): boolean => !known.posts.has(id) || twins.some(({ post }) => post.id === id);
    return [...fresh.posts.values()]
      .filter(({ stamp }) => stamp?.key === key && stamp.project === own?.stamp?.project)
      .filter(({ post }) => post.id !== ownId(job) && post.status !== 'trash' && isCandidate(post.id));
  };
  const hasOriginal = (job: Job): boolean =>
    [...fresh.posts.values()].some(({ post, stamp }) => stamp?.key === job.postFile.entry.key && post.id < ownId(job));
  // The run that has the original may have erased this one's draft already.
  if (created.some((job) => !listed.has(ownId(job)) && !hasOriginal(job))) {
    noteFilteredList(client);
    await fresh.readEveryList(client);
  }
  const open = created.filter((job) => !hasOriginal(job));
  const holders = new Map(
    await Promise.all(open.map(async (job) => [job, await readSlugHolders(client, job, fresh)] as const)),
  );
  for (const id of fresh.posts.keys()) listed.add(id);

  const hiddenSlugs = (job: Job): string[] =>
    (holders.get(job)?.unexplained ?? []).filter(
      (slug) => !fresh.withSlug(slug, job.postFile.entry.found?.post.parent),
    );
  const certain = (): Job[] => open.filter((job) => hiddenSlugs(job).length > 0 && !hasOriginal(job));
  // A post that is hidden itself may have an original whose slug has changed, or that is in the trash.
  const possible = (): Job[] =>
    open.filter((job) => !listed.has(ownId(job)) && !hasOriginal(job) && !holders.get(job)?.unexplained.length);
  const doubtful = [...certain(), ...possible()];
  if (doubtful.length === 0) return { fresh, listed, holders, twinsOf };

  noteFilteredList(client);
  const onPages = await Promise.all(
    certain()
      .flatMap(hiddenSlugs)
      .map((slug) => readIdFromPage(client, known.type, slug)),
  );
  await fresh.readEach(
    client,
    [...onPages, ...doubtful.map(({ postFile }) => postFile.entry.pulled?.id)].flatMap((id) => id ?? []),
  );
  const top = Math.max(...doubtful.map(ownId));
  const skip = (id: number): boolean => known.posts.has(id) || fresh.posts.has(id);
  const scan = async (jobs: () => Job[], count: number): Promise<void> => {
    if (jobs().length === 0) return;
    await scanIds({ top, count, skip }, async (ids) => {
      await fresh.readEach(client, ids);
      return jobs().length === 0;
    });
  };
  await scan(certain, MAX_SCANNED_IDS);
  await scan(possible, RECENT_IDS);
  return { fresh, listed, holders, twinsOf };
}

/**
 * Reads the posts with the jobs' slugs or keys, and returns their IDs. The request has both a slug and a search, so that
 * a new post shows up only if both ways of finding it again work.
 */
async function listNewPosts(client: Client, known: PostCache, fresh: PostCache, created: Job[]): Promise<Set<number>> {
  const slugOf = ({ postFile }: Job): string => siteSlug(postFile.document.fields.slug);
  const gotItsSlug = (job: Job): boolean =>
    !job.history.repeatedCreate && decodeSlug(job.postFile.entry.found?.post.slug ?? '') === slugOf(job);
  const slugs = created.filter(gotItsSlug).map(slugOf);
  const keys = created.filter((job) => !gotItsSlug(job)).map((job) => job.postFile.entry.key);
  // In a tree every folder may have a page with the same slug.
  const parents = created.every(({ postFile }) => postFile.document.tree && known.type.hierarchical)
    ? [...new Set(created.map(({ postFile }) => postFile.entry.found?.post.parent ?? 0))]
    : undefined;
  const [heads] = await Promise.all([
    readHeadsBySlug(client, known.type, withNumbered(slugs), 'own', { inStamp: STAMP_PREFIX, parents }),
    fresh.readKeys(client, keys),
  ]);
  const ids = heads.map(({ id }) => id);
  const twins = created.flatMap(({ postFile }) => postFile.entry.twins ?? []).map(({ post }) => post.id);
  await fresh.readIds(client, [...ids.filter((id) => !known.posts.has(id)), ...twins]);
  return new Set([...ids, ...fresh.posts.keys()]);
}
