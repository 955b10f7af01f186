import { BlogError, hasError, type Message, message, type PostReport, type SiteSettings } from '@blog/shared';
import type { Document } from '../source/document.ts';
import { createClient } from '../wordpress/client.ts';
import { reportPlans } from './changes.ts';
import { isPulledFrom } from './match.ts';
import { firstReport, type OpenRun, openRun } from './open-run.ts';
import { leftBehind } from './plan-messages.ts';
import { postFacts } from './post-report.ts';
import { prepare } from './prepare.ts';
import { findOrphans, pruneGuard, pruneOrphans, readProject } from './prune.ts';
import type { Job, Request, Run } from './run.ts';
import { revisit, runWaves } from './waves.ts';
import type { Destination } from './writer.ts';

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

/** Publishes to one site. Whatever ends the run early becomes a message, beside all that was done until then. */
export async function publishToSite(
  request: Request,
  target: SiteSettings,
  documents: Document[],
): Promise<SiteOutcome> {
  const client = target.connection && createClient(target.connection, request.options);
  const outcome: SiteOutcome = { posts: [], messages: [], removed: [] };
  let opened: OpenRun | undefined;
  try {
    opened = await openRun(request, target, client, documents);
    const { run, jobs } = opened;
    request.advance(opened.refused.length);
    if (run.site?.blocks.length === 0) outcome.messages.push(BLOCKS_UNKNOWN);
    const to = client && run.site && { client, site: run.site, target, journal: run.journal };
    const project = client && readProject(client, run);
    // It is awaited once the posts are done, which may throw first.
    project?.catch(() => undefined);
    if (to) await runWaves(to, run, jobs);
    else for (const job of jobs) await prepare(undefined, run, job);
    await reportPlans(
      client,
      run,
      jobs.filter(({ step }) => step && step.action !== 'unchanged'),
    );
    if (to) await settleConflicts(to, run, jobs);
    await project;
    if (to) await handleRemoved(to, opened, outcome);
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    outcome.messages.push({
      ...error.toMessage(),
      text: target.name ? `${target.name}: ${error.message}` : error.message,
    });
  } finally {
    await client?.close();
  }
  const unreached = documents.map((document): PostReport => ({ ...firstReport(document, target), action: 'failed' }));
  const posts = opened ? [...opened.refused, ...opened.jobs.map((job) => finalReport(request, job))] : unreached;
  return { ...outcome, posts: [...posts, ...outcome.posts] };
}

async function settleConflicts(to: Destination, run: Run, jobs: Job[]): Promise<void> {
  const { confirm, dryRun } = run.options;
  if (!confirm || dryRun) return;
  for (const job of jobs.filter(({ step }) => step?.action === 'conflict' && step.forcible)) {
    if (!(await confirm(finalReport(run, job)))) continue;
    job.force = true;
    job.report.changes = undefined;
    await revisit(to, run, jobs, [job]);
  }
}

async function handleRemoved(to: Destination, { run, jobs, refused }: OpenRun, outcome: SiteOutcome): Promise<void> {
  const { prune, force = false } = run.options;
  if (!run.project || (!run.whole && !prune)) return;
  const { orphans, total } = findOrphans(run);
  const failed = !run.whole || refused.length > 0 || jobs.some((job) => hasError(job.findings));
  const guard = prune ? pruneGuard(orphans.length, total, failed, force) : undefined;
  if (guard) outcome.messages.push(guard);
  if (prune && !guard) await pruneOrphans(to, run, orphans, outcome.posts);
  else if (run.whole)
    outcome.removed = orphans.map(({ post }) => ({ ...postFacts(post), site: run.target.name, messages: [] }));
}

function finalReport({ options }: Request, { document, entry, survey, step, findings, report }: Job): PostReport {
  const messages = [...document.messages, ...findings, ...report.messages, ...(step?.messages ?? [])];
  for (const { post } of entry.twins ?? []) {
    messages.push(
      message(
        'warning',
        'duplicate-post',
        `post ${post.id} carries the same stamp and is left alone. If it is a stray copy, trash it in wp-admin.`,
      ),
    );
  }
  // A plan that is still waiting when a real run ends was cut off.
  const planned = step?.write && !options.dryRun ? undefined : step?.action;
  const stopped = hasError(findings) ? 'failed' : planned === 'conflict' ? planned : undefined;
  const action = stopped ?? report.action ?? planned ?? 'failed';
  const origin = action === 'created' && survey.posts.get(entry.pulled?.id ?? 0);
  if (origin && origin.post.id !== entry.found?.post.id && isPulledFrom(entry, origin))
    messages.push(leftBehind(origin.post));
  const facts = entry.found && postFacts(entry.found.post);
  const intended =
    options.dryRun && step?.write
      ? { slug: report.slug, title: report.title, status: report.status ?? facts?.status, date: report.date }
      : {};
  return { ...report, ...facts, ...intended, action, messages };
}
