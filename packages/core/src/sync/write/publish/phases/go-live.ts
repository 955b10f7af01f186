import { PostChangedError } from '../../../../wordpress/post-writes.ts';
import type { WriteResult } from '../../../../wordpress/resources.ts';
import { isLast } from '../../../read/plan/unfinished.ts';
import { notesIn, withUnstored } from '../../../read/plan/unstored.ts';
import { encodeStamp } from '../../../read/stamp/stamp-format.ts';
import { stampIn } from '../../send/recheck.ts';
import { lossesOf } from '../../send/stripped-markup.ts';
import { endsRun, throwIfEnded } from '../../send/writer.ts';
import { removeCopies } from '../copies/remove-copies.ts';
import type { Job } from '../job.ts';
import type { PublishRun } from '../run.ts';
import { correctStamps, postIn, SLUG, type StoredWrite, sendPosts, stampWrite, trueStamp } from '../send-posts.ts';

/** Sends each draft its status, and the stamp that says so. All else that a hook may read is stored already. */
export async function goLive(run: PublishRun, drafts: StoredWrite[]): Promise<void> {
  const writes = drafts.map((draft) => {
    const body = draft.last?.body;
    return { ...draft, write: stampWrite(run, draft, trueStamp(draft, { ...draft.post, ...body }), body) };
  });
  const results = await sendPosts(run, writes);
  const renumbered: Job[] = [];
  const corrections = drafts.flatMap((draft, index) => {
    const { job, plan, last } = draft;
    const result = results[index] as WriteResult;
    // A plugin that crashes when a post goes live has not kept it from going live.
    const post = postIn(result);
    if (!post) {
      if ('error' in result && result.error instanceof PostChangedError) job.setWaiting();
      else if ('error' in result && !endsRun(result.error)) {
        const error = result.error.toMessage();
        job.setFailed({ ...error, text: `the post is stored, and the next run sends its status again: ${error.text}` });
      }
      return [];
    }
    job.setWritten();
    if ('post' in result && result.readLater) return [];
    const live = { ...draft, post, stamp: trueStamp(draft, post) };
    // WordPress numbers the slug of a post that goes live while another run's draft has it too.
    if (draft.post.status === 'draft' && post.slug.startsWith(`${draft.post.slug}-`)) {
      renumbered.push(job);
      return { ...live, stamp: withUnstored(live.stamp, [SLUG], post) };
    }
    // This write did not send the footnotes, so another run has put its own there since they were verified.
    const text = plan.write.owned.find(({ name }) => name === 'content');
    if (text && notesIn(post) !== notesIn(draft.post)) {
      job.setWaiting();
      return { ...live, stamp: { ...withUnstored(live.stamp, [text], post), text: undefined } };
    }
    const mayDiffer = plan.changed.filter((field) => isLast(field, last) || field.name === 'slug');
    job.addMessages(lossesOf(mayDiffer, post));
    return encodeStamp(live.stamp) === stampIn(post) ? [] : live;
  });
  throwIfEnded(results);
  await correctStamps(run, corrections);
  await removeCopies(run, renumbered);
  for (const job of renumbered) job.setWaiting();
}
