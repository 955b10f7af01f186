import { message, type PostReport, type PostState, pullCommand } from '@blog/shared';
import { ignoreRefusal } from '../../../wordpress/client.ts';
import { postFacts } from '../../../wordpress/post-report.ts';
import { readPosts } from '../../../wordpress/posts.ts';
import { baseOf, type PostFile } from '../../read/fields/context.ts';
import type { WithheldPost } from '../../read/fields/withheld-posts.ts';
import type { Field } from '../../read/plan/field.ts';
import { hasSiteEdits } from '../../read/plan/merge-text.ts';
import type { PostPlan } from '../../read/plan/post-plan.ts';
import { BLANK, postValueHash } from '../../read/stamp/post-values.ts';
import { fieldCode } from '../../read/stamp/stamp.ts';
import type { Job } from './job.ts';
import { type OpenPlan, openPlanOf, type PlanReport, reportDifferences } from './report-changes.ts';
import type { PublishRun } from './run.ts';

export interface StatusRequest {
  /** Show what differs, not only which fields. */
  diff: boolean;
  /** Also list the posts that have no file. */
  listsPosts: boolean;
}

/** Fields that an editor often sets although the file does not, with their REST keys. `blog pull` brings them in. */
const OFTEN_SET_ON_SITE = {
  status: 'status',
  categories: 'categories',
  tags: 'tags',
  excerpt: 'excerpt',
  featuredImage: 'featured_media',
};

/** For each job, which side has changed which fields. */
export async function reportStates(
  run: PublishRun,
  jobs: Job[],
  { diff }: StatusRequest,
): Promise<Map<Job, PlanReport>> {
  const open = jobs.flatMap((job): OpenPlan[] => {
    const each = openPlanOf(job);
    return each ? [{ ...each, plan: { ...each.plan, kept: [...each.plan.kept, ...setOnSiteOnly(job.postFile)] } }] : [];
  });
  const differences = await reportDifferences(run.client, run.context, open, diff);
  return new Map(open.map(({ job, plan }) => [job, { state: stateOf(plan), ...differences.get(job) }]));
}

function stateOf({ action, kept, merge }: PostPlan): PostState {
  if (action === 'created') return 'new';
  if (action === 'conflict') return 'conflict';
  const siteChanged = kept.length > 0 || (!!merge && hasSiteEdits(merge));
  if (action === 'updated') return siteChanged ? 'both-changed' : 'file-changed';
  return siteChanged ? 'site-changed' : 'unchanged';
}

function setOnSiteOnly(postFile: PostFile): Field[] {
  const [post, base] = [postFile.entry.found?.post, baseOf(postFile)];
  if (!post || !base || post.status === 'trash' || postFile.document.withheld) return [];
  return Object.entries(OFTEN_SET_ON_SITE).flatMap(([name, key]) => {
    const recorded = base.fields[fieldCode(name)]?.site ?? (name === 'status' ? undefined : BLANK);
    const isInFile = name in postFile.document.fields;
    const isEdited = !isInFile && !!recorded && postValueHash(post, [key]) !== recorded;
    return isEdited ? { name, path: [key] as const, fileHash: '', shown: '' } : [];
  });
}

/** The site's posts and pages, and its posts of the files' other types, that belong to no file. */
export async function postsWithoutFile(
  { client, context, target }: PublishRun,
  withheld: WithheldPost[],
): Promise<PostReport[]> {
  const { index, postCaches, project, checkout } = context;
  const claimed = new Set(index.entries.map(({ found, identity }) => identity.document && found?.post.id));
  const types = new Set(['post', 'page', ...index.entries.map(({ identity }) => identity.type)]);
  const caches = [...types].flatMap((name) => postCaches.get(name) ?? []);
  const lists = caches.map(async (cache) => {
    const query = { status: ['any'], fields: ['-content', '-excerpt'] };
    const posts = cache.forbidden ? [] : ((await readPosts(client, cache.type, query).catch(ignoreRefusal)) ?? []);
    return posts
      .filter(({ id }) => !claimed.has(id) && withheld.every(({ found }) => found.post.id !== id))
      .map((post): PostReport => {
        const stamp = cache.posts.get(post.id)?.stamp;
        const isOwn = !!project && stamp?.project === project;
        const note = !isOwn
          ? message('info', 'no-file', `\`${pullCommand(post, target.name)}\` writes a file for it.`)
          : !checkout.hasSeen(stamp)
            ? message(
                'info',
                'stale-checkout',
                'this checkout has not seen its last publish. `git pull` brings its file.',
              )
            : message(
                'info',
                'file-removed',
                `its file is gone. \`blog publish --prune\` trashes it, and \`${pullCommand(post, target.name)}\` writes the file again.`,
              );
        return { ...postFacts(post), site: target.name, state: 'no-file', messages: [note] };
      });
  });
  return (await Promise.all(lists)).flat();
}
