import { setImmediate } from 'node:timers/promises';
import { message } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { askedStatus, dateField } from '../../read/fields/basics.ts';
import { referencesHash } from '../../read/fields/body/references.ts';
import { type Context, linkedEntries, type PostFile } from '../../read/fields/context.ts';
import { describePost, prefetch } from '../../read/fields/describe.ts';
import { depthOf } from '../../read/match/candidate.ts';
import { hashAt } from '../../read/plan/field.ts';
import { pendingAddress } from '../../read/plan/pending-address.ts';
import { scheduleAfter } from '../../read/plan/schedule.ts';
import { awaitsStatus, isUnfinished } from '../../read/plan/unfinished.ts';
import { fieldCode } from '../../read/stamp/stamp.ts';
import { removeCopies } from './copies/remove-copies.ts';
import type { Job } from './job.ts';
import type { PublishRun } from './run.ts';
import { BATCH_SIZE, runPhases } from './run-phases.ts';

/** How often a job may start over. */
const MAX_ROUNDS = 12;
const KEEPS_CHANGING = message(
  'error',
  'changed-meanwhile',
  `the post changed on the site ${MAX_ROUNDS} times while this run wrote it. Run the command again.`,
);

/** Publishes the jobs in waves: parents before their children, and new posts before the posts that link to them. */
export async function publishInOrder(run: PublishRun, jobs: Job[]): Promise<void> {
  const { client, context } = run;
  // A run that was stopped while it raced another may have left a copy.
  const withCopies = jobs.filter(({ postFile: { entry } }) =>
    entry.twins?.some((twin) => isUnfinished(twin.stamp) || isUnfinished(entry.found?.stamp)),
  );
  if (!run.options.dryRun) await removeCopies(run, withCopies);

  const postFiles = jobs.map((job) => job.postFile);
  for (const postFile of postFiles) {
    if (getsAddress(postFile))
      context.index.setPending(postFile.entry, { live: statusOfNewPost(context, postFile) === 'publish' });
  }
  const waveOf = ({ postFile }: Job): number =>
    depthOf(postFile.entry) * 2 + Number(linkedEntries(context, postFile).some(({ pending }) => pending));
  const waves = [...groupBy(jobs, waveOf)].sort(([a], [b]) => a - b);
  await Promise.all([prefetch(client, context, postFiles), renderAhead(context, postFiles)]);
  for (const [, wave] of waves) await publishWave(run, wave, { isFirst: true, stale: jobs.length > 1 });
  await publishAgain(run, jobs);
}

/** Finishes the jobs that are still open, and then those whose links have moved. Posts that link to each other need this. */
export async function publishAgain(run: PublishRun, jobs: Job[]): Promise<void> {
  const { context } = run;
  const hasMovedLink = (job: Job): boolean =>
    !job.is('failed') &&
    linkedEntries(context, job.postFile).length > 0 &&
    job.planned.referencesHash !== referencesHash(context, job.postFile);
  const open = jobs.filter((job) => job.is('waiting', 'drafted'));
  await publishWave(run, open, { isFirst: false, stale: true });
  await publishWave(run, jobs.filter(hasMovedLink), { isFirst: false, stale: true });
}

/** Whether the post is new, comes back from the trash, or is a draft that its file now publishes. */
function getsAddress({ entry: { found, notEditable }, document }: PostFile): boolean {
  if (notEditable) return false;
  if (!found || found.post.status === 'trash') return true;
  const wasHeldBack = found.stamp?.fields[fieldCode('status')]?.file === hashAt(['status'], found.post.status);
  const isPublishedNow =
    wasHeldBack && ['draft', 'pending'].includes(found.post.status) && document.fields.status === 'publish';
  return isPublishedNow || (found.post.status === 'draft' && awaitsStatus(found.stamp));
}

/** Renders the first new posts that refer to nothing, while the site's answers are awaited. */
async function renderAhead(context: Context, postFiles: PostFile[]): Promise<void> {
  const independent = postFiles.filter(({ entry, references }) => entry.pending && references.size === 0);
  for (const postFile of independent.slice(0, BATCH_SIZE)) {
    // Planning meets any error again, and fails that post.
    await describePost(context, postFile).catch(() => undefined);
    await setImmediate();
  }
}

/** `isFirst`: these jobs have not been through the phases before. */
async function publishWave(run: PublishRun, wave: Job[], first: { isFirst: boolean; stale: boolean }): Promise<void> {
  const { client, context, site } = run;
  let open = wave.filter((job) => !job.is('failed'));
  for (let round = 0; open.length > 0 && round < MAX_ROUNDS; round++) {
    const isAgain = round > 0 || !first.isFirst;
    const postFiles = open.map((job) => job.postFile);
    if (isAgain) await prefetch(client, context, postFiles);
    const options = { stale: first.stale || isAgain, waitsForLinks: first.isFirst };
    for (const jobs of groupBy(open, (job) => job.postFile.postCache).values())
      await runPhases(isAgain ? { ...run, advance: () => undefined } : run, jobs, options);
    open = open.filter((job) => job.is('waiting'));
  }
  for (const job of open) job.setFailed(KEEPS_CHANGING);
  // An address stays pending for as long as its write is unsent, which in a dry run is to the end.
  for (const { writePlan, postFile } of wave.filter((job) => !job.is('drafted')))
    context.index.setPending(postFile.entry, writePlan && pendingAddress(writePlan, postFile.entry, site));
}

/** The status that a post will have if it is new, or comes back from the trash. Links to it are planned before it is. */
export function statusOfNewPost(context: Context, postFile: PostFile): string {
  const { options, settings, site } = context;
  const { document, entry } = postFile;
  const { date, status = entry.found?.stamp?.trashed?.status ?? settings.defaultStatus } = document.fields;
  const body = { status: askedStatus(context, postFile) ?? status, ...(date && dateField(date).body) };
  return options.draft ? 'draft' : scheduleAfter(body, entry.found?.post, site).status;
}
