import { filtersLists } from '../../../../wordpress/unlisted.ts';
import { can } from '../../../read/fields/context.ts';
import type { WritePlan } from '../../../read/plan/post-plan.ts';
import { hasAdCode } from '../../../read/plan/site-rules/ad-code.ts';
import type { Job } from '../job.ts';
import type { PublishRun } from '../run.ts';

// A post that goes live mails subscribers, so a copy made by mistake must not. No list proves that a post is new, but
// the reply to a draft tells whether its slug was free, and what the user may do. So a run's first batch of new posts
// starts as drafts, at the cost of one request. If the site turns out to hide posts, every later batch does too.

export function goesLive({ write }: WritePlan): boolean {
  return write.body.status === 'publish' || write.body.status === 'future';
}

/** Calls `write` with whether the jobs' new posts start as drafts. Batches with new posts wait for the first of them. */
export async function inTurn<Result>(
  run: PublishRun,
  jobs: Job[],
  write: (asDrafts: boolean) => Promise<Result>,
): Promise<Result> {
  const { firstBatch, client, context } = run;
  const creates = jobs.flatMap(({ writePlan }) => (writePlan?.action === 'created' ? writePlan : []));
  if (creates.length === 0) return write(false);
  while (firstBatch.sending) await firstBatch.sending;
  const risksAds = context.rights.answer('unfiltered_html') === undefined && creates.some(hasAdCode);
  if (firstBatch.done || !(risksAds || creates.some(goesLive))) return write(risksAds || filtersLists(client));
  const sending = write(true).finally(() => {
    firstBatch.done = jobs.some(({ history }) => history.held && goesLive(history.held));
    firstBatch.sending = undefined;
  });
  firstBatch.sending = sending.catch(() => undefined);
  return sending;
}

/** Whether the draft's reply has shown that the user may not do what the job's plan needs. */
export function lacksRights({ context }: PublishRun, { history: { held }, postFile }: Job): boolean {
  if (!held) return false;
  const mayPublish = context.rights.answer(`publish_${postFile.postCache.type.name}s`) ?? true;
  return (goesLive(held) && !mayPublish) || (hasAdCode(held) && !can(context, 'unfiltered_html'));
}
