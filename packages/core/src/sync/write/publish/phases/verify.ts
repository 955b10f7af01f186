import { hasError, type Message, message } from '@blog/shared';
import { can, typeOf } from '../../../read/fields/context.ts';
import { findLookalikes } from '../../../read/fields/lookalikes.ts';
import type { Field } from '../../../read/plan/field.ts';
import { hasAdCode } from '../../../read/plan/site-rules/ad-code.ts';
import { lostMarkup } from '../../../read/plan/site-rules/kses.ts';
import { isLast, isUnfinished, stampBefore } from '../../../read/plan/unfinished.ts';
import { unstoredFields, withUnstored } from '../../../read/plan/unstored.ts';
import type { Stamp } from '../../../read/stamp/stamp.ts';
import { encodeStamp } from '../../../read/stamp/stamp-format.ts';
import { stampIn } from '../../send/recheck.ts';
import { lossesOf, strippedFromRest } from '../../send/stripped-markup.ts';
import { removeCopies } from '../copies/remove-copies.ts';
import type { Job } from '../job.ts';
import { findRefusedMeta } from '../refused-meta.ts';
import type { PublishRun } from '../run.ts';
import { correctStamps, type StoredWrite, trueStamp } from '../send-posts.ts';
import type { Written } from './write.ts';

/**
 * Is every field stored? Is the draft a copy? Returns the writes that may go live. `waitsForLinks` keeps back a draft
 * with a link that is still plain text.
 */
export async function verify(run: PublishRun, written: Written, waitsForLinks: boolean): Promise<StoredWrite[]> {
  const { stored, ending } = written;
  for (const { plan, post } of stored)
    if (hasAdCode(plan) && lostMarkup(plan.write.body.content, post.content).includes('<script>'))
      run.context.rights.noteStrippedScript();
  const checked = stored.map((each) => ({ ...each, unstored: checkFields(run, each) }));
  if (ending) throw ending;

  const drafts = stored.filter(({ job, before }) => !before || isUnfinished(job.postFile.entry.found?.stamp));
  const unwanted = drafts.filter((each) => !each.before && lacksRights(run, each));
  const renamed = ofRenamedFiles(run, jobsOf(drafts.filter(({ before, job }) => !before && !job.force)));
  await removeCopies(
    run,
    jobsOf(drafts),
    renamed.then((jobs) => [...jobs, ...jobsOf(unwanted)]),
  );

  const kept = checked.filter(({ job, post }) => job.postFile.entry.found?.post === post);
  for (const each of kept) noteComingAddress(run, each);
  const whole = kept.filter(({ job }) => job.is('drafted') && !(waitsForLinks && job.planned.lacksLinks));
  const corrections = kept.filter((each) => !whole.includes(each)).flatMap((each) => correction(each, each.unstored));
  await correctStamps(run, corrections);
  return whole;
}

/** Other posts may link to a draft that is about to go live, now that it is known to be no copy. */
function noteComingAddress({ context }: PublishRun, { job, post }: StoredWrite): void {
  const { entry } = job.postFile;
  const template = post.permalink_template;
  if (!entry.pending || typeof template !== 'string' || !template) return;
  context.index.setPending(entry, { live: true, url: template.replace(/%p(?:ost|age)name%/, () => post.slug) });
}

/** The stamp that a post needs if WordPress stored something else than was sent. */
function correction(stored: StoredWrite, unstored: Field[]): Array<StoredWrite & { stamp: Stamp }> {
  const { plan, last, post, result } = stored;
  if ('post' in result && result.readLater && unstored.length === 0) return [];
  const forNow = (stamp: Stamp): Stamp => (last ? stampBefore(last, plan, stamp) : stamp);
  const stamp = forNow(withGaps(trueStamp(stored, post), stored, unstored));
  const current = last ? encodeStamp(forNow(plan.write.stamp)) : stampIn(post);
  return encodeStamp(stamp) === current ? [] : [{ ...stored, stamp }];
}

/** The jobs whose file turns out to have had a post under another name. They start over, and are then in conflict. */
async function ofRenamedFiles({ client, context }: PublishRun, created: Job[]): Promise<Job[]> {
  const postFiles = created.map(({ postFile }) => postFile);
  await findLookalikes(client, context, postFiles);
  return created.filter(({ postFile }) => postFile.entry.mayBeRenamed);
}

function jobsOf(writes: StoredWrite[]): Job[] {
  return writes.map(({ job }) => job);
}

/** Whether the reply has shown that the user may not do what the plan needs. */
function lacksRights({ context }: PublishRun, { job, plan, last }: StoredWrite): boolean {
  const mayPublish = context.rights.answer(`publish_${typeOf(job.postFile).name}s`) ?? true;
  const needsToPublish = !['draft', 'pending'].includes(String(last?.body.status));
  return (needsToPublish && !mayPublish) || (hasAdCode(plan) && !can(context, 'unfiltered_html'));
}

/** Returns the fields that the site did not store. With any, the job fails, or starts over if that can help. */
function checkFields(run: PublishRun, stored: StoredWrite): Field[] {
  const { job, plan, last, before, post, result } = stored;
  const refused = 'error' in result ? findRefusedMeta(plan, result.error) : undefined;
  const hasBrokenAds = !!last && hasAdCode(plan) && !can(run.context, 'unfiltered_html');
  const missing = unstoredFields(plan, before, post);
  const unstored = plan.changed.filter(
    (field) => missing.includes(field) || field === refused?.field || (hasBrokenAds && field.name === 'content'),
  );
  const taken = plan.changed.filter((field) => !unstored.includes(field) && !isLast(field, last));
  job.addMessages([...lossesOf(taken, post), ...(before ? strippedFromRest(plan.changed, before, post) : [])]);

  if (refused) job.refused.set(refused.field.name, refused.message);
  if (refused || hasBrokenAds) job.setWaiting();
  // PHP may have died in the middle of a write whose reply was lost.
  else if (unstored.length > 0 && 'post' in result && result.recovered && !job.history.retried)
    job.setWaiting({ retried: true });
  else if (unstored.length > 0 || 'error' in result) job.setFailed(partlyStored(stored, unstored));
  else if (hasError(job.planned.problems)) job.setFailed();
  if (job.is('waiting', 'failed')) job.removeChanged(plan.changed.filter((field) => !taken.includes(field)));
  return unstored;
}

/** A text that was not stored whole is sent again. If it holds an editor's changes, that is a conflict. */
function withGaps(stamp: Stamp, { plan, post }: StoredWrite, unstored: Field[]): Stamp {
  const text = unstored.find(({ name }) => name === 'content');
  const isMerged = !!text && !plan.write.owned.includes(text);
  const marked = withUnstored(stamp, unstored, isMerged ? { ...post, content: '' } : post);
  return text ? { ...marked, text: undefined } : marked;
}

/** The error for a post that was saved without the fields `unstored`, or whose write failed after the save. */
function partlyStored({ post: { id, status }, result }: StoredWrite, unstored: Field[]): Message {
  const error = 'error' in result ? result.error : undefined;
  const names = unstored.map(({ name }) => (name === 'content' ? 'footnotes' : name)).join(', ');
  const saved = `post ${id} was saved${status === 'draft' ? ' as a draft' : ''}`;
  const cause =
    error?.message ??
    'WordPress gave no error. Check that the value exists on the site, and that no plugin refuses it.';
  const text = names
    ? `${saved}, but without its ${names}, which the next run sends again: ${cause}`
    : `${saved}, but then: ${cause}`;
  return message('error', error?.code ?? 'not-stored', text);
}
