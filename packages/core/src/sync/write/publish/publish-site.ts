import { failureOf, type Message, message, type PostReport, type SiteSettings, withReasons } from '@blog/shared';
import { hostOf } from '../../../project/remote-images.ts';
import type { Document } from '../../../source/document.ts';
import { type Client, createClient } from '../../../wordpress/client.ts';
import type { Site } from '../../../wordpress/resources.ts';
import type { Context } from '../../read/fields/context.ts';
import { Uploader } from '../send/uploader.ts';
import type { CreateGate } from './confirm-creates.ts';
import type { Job } from './job.ts';
import { type MatchRequest, match } from './phases/match.ts';
import { plan } from './phases/plan.ts';
import { handleRemovedFiles, readProjectPosts } from './prune.ts';
import { publishAgain, publishInOrder } from './publish-order.ts';
import { type PlanReport, reportPlans } from './report-changes.ts';
import { fileReport, reportJob } from './report-job.ts';
import { addNotes } from './report-notes.ts';
import { postsWithoutFile, reportStates } from './report-status.ts';
import type { PublishRun } from './run.ts';
import { stillPublic } from './still-public.ts';
import { unusedTerms } from './unused-terms.ts';

/** What all sites of one publish share. */
export interface PublishRequest extends MatchRequest, Pick<PublishRun, 'journal' | 'advance'> {
  readonly gate: CreateGate;
}

export interface SiteOutcome {
  posts: PostReport[];
  messages: Message[];
  removed: PostReport[];
}

const BLOCKS_UNKNOWN: Message = message(
  'warning',
  'blocks-unknown',
  'the site does not say which blocks it has, so only those of WordPress 6.1 are used. Allow the route /wp/v2/block-types.',
);

/** Publishes to one site. An error that ends the run becomes a message, beside the reports of what was done. */
export async function publishToSite(
  request: PublishRequest,
  target: SiteSettings,
  documents: Document[],
): Promise<SiteOutcome> {
  const { options, advance } = request;
  const client = target.connection && createClient(target.connection, options);
  const outcome: SiteOutcome = { posts: [], messages: [], removed: [] };
  let matched: Awaited<ReturnType<typeof match>> | undefined;
  let shownPlans = new Map<Job, PlanReport>();
  try {
    matched = await match(request, target, client, documents);
    if (!(await request.gate.mayStart(matched))) return outcome;
    const { context, jobs, refused } = matched;
    advance(refused.size);
    outcome.messages.push(...matched.messages);
    if (context.site?.blocks.length === 0) outcome.messages.push(BLOCKS_UNKNOWN);
    const run = client && context.site && startRun(request, context, client, context.site);
    if (run) await publishJobs(run, jobs);
    else for (const job of jobs) await plan({ context }, job);
    const failed = refused.size > 0 || jobs.some(({ state }) => state.name === 'failed');
    shownPlans = await (run && request.status
      ? reportStates(run, jobs, request.status)
      : reportPlans(client, context, jobs));
    if (run && request.status) outcome.messages.push(...(await addNotes(run, jobs, shownPlans)));
    if (run && request.status?.listsPosts) outcome.posts.push(...(await postsWithoutFile(run, matched.withheld)));
    else if (run && !request.status) await handleRemovedFiles(run, failed, outcome);
  } catch (error) {
    if (!matched) await request.gate.mayStart();
    const failure = failureOf(error, options.log);
    outcome.messages.push({ ...failure, text: target.name ? `${target.name}: ${failure.text}` : failure.text });
  } finally {
    await client?.close();
  }
  const failed = matched
    ? [...matched.refused].map(([document, why]) => fileReport(document, target, 'failed', [...document.messages, why]))
    : documents.map((document) => fileReport(document, target, 'failed', []));
  if (matched)
    outcome.messages.push(...unusedTerms(matched.context), ...stillPublic(matched.withheld, matched.jobs, target.name));
  const reports = (matched?.jobs ?? []).map((job) => reportJob(job, target, !!options.dryRun, shownPlans.get(job)));
  return { ...outcome, posts: withReasons([...failed, ...reports, ...outcome.posts], outcome.messages) };
}

function startRun(request: PublishRequest, context: Context, client: Client, site: Site): PublishRun {
  const { options, journal, advance, settings } = request;
  const { target, media } = context;
  const { signal, log, onWait } = options;
  const downloads = { ...settings.downloads, typedHosts: [hostOf(target)], signal, log, onWait };
  const uploader = new Uploader(client, media, settings.images, downloads);
  return { client, site, target, journal, context, options, advance, uploader };
}

async function publishJobs(run: PublishRun, jobs: Job[]): Promise<void> {
  const projectPosts = readProjectPosts(run);
  // It is awaited once the jobs are done, which may throw first.
  projectPosts.catch(() => undefined);
  await publishInOrder(run, jobs);
  await promptConflicts(run, jobs);
  await projectPosts;
}

async function promptConflicts(run: PublishRun, jobs: Job[]): Promise<void> {
  const { confirm, dryRun } = run.options;
  if (!confirm || dryRun) return;
  for (const job of jobs) {
    // If the post changes while the question is open, the job is in conflict again, and the user is asked again.
    while (job.state.name === 'conflict' && job.state.plan.forcible && !job.force) {
      const shownPlan = (await reportPlans(run.client, run.context, [job])).get(job);
      if (!(await confirm(reportJob(job, run.target, false, shownPlan)))) break;
      job.allowForce();
      await publishAgain(run, jobs);
    }
  }
}
