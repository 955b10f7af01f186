import { type Message, message, type PostReport } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { askRight } from '../../../wordpress/ask-rights.ts';
import { postFacts } from '../../../wordpress/post-report.ts';
import { type Context, can, traitsOf } from '../../read/fields/context.ts';
import { findCopies } from '../../read/match/admin-copies.ts';
import { wouldStrip } from '../../read/plan/plan-messages.ts';
import { pruneGuard } from '../../read/plan/prune-guard.ts';
import { isSiteTextUnchanged } from '../../read/plan/text-rule.ts';
import type { CachedPost, PostCache, SitePost } from '../../read/site/post-cache.ts';
import { type TrashResult, trashPosts } from '../send/trash.ts';
import { endsRun, throwIfEnded } from '../send/writer.ts';
import type { PublishRun } from './run.ts';

/** A post of the project whose file is gone. */
interface Orphan extends CachedPost {
  postCache: PostCache;
}

/** Lists that are filled as the work goes, so that an interrupted run still reports what it trashed. */
interface PruneOutcome {
  posts: PostReport[];
  messages: Message[];
  removed: PostReport[];
}

/** Reads the project's posts of the types that no file has. Types other than post and page are read only to prune. */
export async function readProjectPosts({ client, context, options }: PublishRun): Promise<void> {
  const { postCaches, project, coversProject } = context;
  const types = [...postCaches].filter(([name]) => name === 'post' || name === 'page' || options.prune);
  if (project && coversProject) await Promise.all(types.map(([, cache]) => cache.readProject(client, project)));
}

/** Lists the posts whose file is gone, or with `--prune` trashes them. `failed`: a file of this run has failed. */
export async function handleRemovedFiles(run: PublishRun, failed: boolean, outcome: PruneOutcome): Promise<void> {
  const { project, coversProject } = run.context;
  const { prune, force = false } = run.options;
  if (!project || (!coversProject && !prune)) return;
  const { orphans: all, total } = findOrphans(run.context);
  // An old checkout lacks the files of newer posts, but nobody has removed those.
  const isNewer = ({ stamp }: Orphan): boolean => !!stamp && !run.context.checkout.hasSeen(stamp);
  const orphans = all.filter((orphan) => !isNewer(orphan));
  for (const { post } of prune ? all.filter(isNewer) : []) {
    const text = `post ${post.id} was published from a version that this checkout has not seen, and is not pruned. Run \`git pull\` first.`;
    const messages = [message('error', 'stale-checkout', text)];
    outcome.posts.push({ ...postFacts(post), site: run.target.name, action: 'conflict', messages });
  }
  const refusal = prune && pruneGuard({ count: orphans.length, total, failed: failed || !coversProject, force });
  if (refusal) outcome.messages.push(refusal);
  if (prune && !refusal) {
    for (const [postCache, group] of groupBy(orphans, (orphan) => orphan.postCache))
      await trashOrphans(run, postCache, group, outcome.posts);
  } else if (coversProject) {
    outcome.removed.push(...orphans.map(({ post }) => ({ ...postFacts(post), site: run.target.name, messages: [] })));
  }
}

/** `total` is how many posts the project has on the site. */
function findOrphans({ index, postCaches, project }: Context): { orphans: Orphan[]; total: number } {
  // A post that a new file may have had stays until the user has decided.
  const claimed = new Set(
    index.entries.map(({ found, lookalike, mayBeRenamed }) => found?.post.id ?? (mayBeRenamed && lookalike?.post.id)),
  );
  const all = [...postCaches.values()].flatMap((postCache) =>
    [...postCache.posts.values()].map((found) => ({ ...found, postCache })),
  );
  const copies = findCopies(all);
  const ours = all.filter(
    (found) => found.stamp?.project === project && found.post.status !== 'trash' && !copies.has(found),
  );
  const orphans = ours.filter(
    ({ post, stamp }) => !claimed.has(post.id) && !stamp?.newer && index.filesOf(stamp?.key ?? '').length === 0,
  );
  return { orphans, total: ours.length };
}

async function trashOrphans(
  run: PublishRun,
  postCache: PostCache,
  orphans: Orphan[],
  reports: PostReport[],
): Promise<void> {
  const { dryRun, force } = run.options;
  const report = ({ post }: SitePost, outcome: Pick<PostReport, 'action' | 'messages' | 'status'>): void => {
    reports.push({ ...postFacts(post), site: run.target.name, ...outcome });
  };
  const ids = orphans.map(({ post }) => post.id);
  if (!dryRun) await postCache.reread(run.client, ids);
  const going: SitePost[] = [];
  for (const found of ids.flatMap((id) => postCache.withText(id) ?? [])) {
    if (found.post.status === 'trash') continue;
    const objection = force ? undefined : wouldStrip(found.post, run.site.blocks);
    if (objection) await askRight(run.client, 'unfiltered_html', postCache.type, found.post.id);
    if (objection && !can(run.context, 'unfiltered_html')) report(found, { action: 'conflict', messages: [objection] });
    else going.push(found);
  }
  const results: TrashResult[] = dryRun
    ? going.map(({ post }) => ({ post, messages: [] }))
    : await trashPosts(run, postCache.type, going, true, run.context.checkout);
  for (const [index, found] of going.entries()) {
    const result = results[index] as TrashResult;
    if ('post' in result) {
      const messages = [...editedOnSite(run.context, found), ...result.messages];
      report(found, { action: 'trashed', status: 'trash', messages });
    } else report(found, { action: 'failed', messages: endsRun(result.error) ? [] : [result.error.toMessage()] });
  }
  throwIfEnded(results);
}

function editedOnSite(context: Context, { post, stamp }: SitePost): Message[] {
  if (stamp && isSiteTextUnchanged(post, stamp, traitsOf(context))) return [];
  const text = 'its text was edited on the site. The edit is kept in the trash, and comes back with the file.';
  return [message('warning', 'edited-on-site', text)];
}
