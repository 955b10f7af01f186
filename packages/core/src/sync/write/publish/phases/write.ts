import { type BlogError, type Message, RequestError } from '@blog/shared';
import { PostChangedError } from '../../../../wordpress/post-writes.ts';
import type { Post, PostWrite, WriteResult } from '../../../../wordpress/resources.ts';
import { baseOf, can, currentPost, typeOf } from '../../../read/fields/context.ts';
import { RESTORED } from '../../../read/plan/plan-messages.ts';
import { scheduleAfter } from '../../../read/plan/schedule.ts';
import { markupAtRisk } from '../../../read/plan/site-rules/kses.ts';
import { bodyBefore, isLast, lastStepOf, stampBefore, unverifiedStamp } from '../../../read/plan/unfinished.ts';
import { withoutRecords } from '../../../read/plan/unstored.ts';
import { restoreComments } from '../../send/trash.ts';
import { endsRun } from '../../send/writer.ts';
import type { Job } from '../job.ts';
import { pluginFields, sendPluginWrites } from '../plugin-writes.ts';
import type { PublishRun } from '../run.ts';
import { type JobWrite, postIn, type StoredWrite, sendPosts, stamped } from '../send-posts.ts';

export interface Written {
  readonly stored: StoredWrite[];
  /** The failure that ends the run. What was stored before it is still checked. */
  readonly ending?: BlogError;
}

/** Stores everything of the planned jobs but the change of status. A new post is a draft. */
export async function write(run: PublishRun, jobs: Job[]): Promise<Written> {
  const writes = jobs.flatMap((job): JobWrite[] => {
    const { writePlan: plan, postFile } = job;
    if (!plan) return [];
    const found = currentPost(postFile);
    return [{ job, plan, before: found?.post, last: lastStepOf(plan, found, baseOf(postFile), run.site) }];
  });
  const pendingUrls = jobs.map((job) => job.postFile.entry.pending?.url);
  const notes = await Promise.all(writes.map((each) => bringBackComments(run, each)));
  const needed = writes.filter(hasAnythingToStore).map((each) => ({ ...each, write: postWrite(run, each) }));
  // Posts that link to each other stay drafts until each has the others' addresses.
  const results = await sendPosts(
    run,
    needed,
    jobs.some((job) => job.planned.lacksLinks) ? ['permalink_template'] : [],
  );
  const resultOf = new Map(needed.map(({ job }, index) => [job, results[index]]));

  const stored = writes.flatMap((each, index): StoredWrite[] => {
    const { job, plan, last, before } = each;
    const result = resultOf.get(job) ?? { post: before as Post };
    const post = postIn(result);
    if (!post) {
      if ('error' in result) handleRefusal(run, each, result.error);
      return [];
    }
    job.addMessages(notes[index]?.map((note) => withWhatIsKept(run, each, result, note)) ?? []);
    job.setStored(last ? 'drafted' : 'written', plan, 'post' in result && !!result.repeated);
    const live = !!last && scheduleAfter(plan.write.body, post, run.site).status === 'publish';
    if (live) run.context.index.setPending(job.postFile.entry, { live, url: pendingUrls[jobs.indexOf(job)] });
    return [{ ...each, post, result, refusedByPlugin: [] }];
  });
  const ending = results.flatMap((result) => ('error' in result ? result.error : [])).find(endsRun);
  return { ending, stored: ending ? stored : await Promise.all(stored.map((each) => withPluginWrites(run, each))) };
}

/** A draft whose file changes only its status is written once, unless it needs the reply to tell its address. */
function hasAnythingToStore({ job, plan, last, before }: JobWrite): boolean {
  return !before || !last || !!job.planned.lacksLinks || plan.changed.some((field) => !isLast(field, last));
}

function postWrite(run: PublishRun, each: JobWrite): PostWrite {
  const { job, plan, last, before } = each;
  // The stamp leaves out the plugin writes, so the next run sends them if this one ends before it has.
  const claimed = withoutRecords(plan.write.stamp, pluginFields(plan));
  const stamp = last ? stampBefore(last, plan, unverifiedStamp(plan, claimed, before)) : claimed;
  const body = { ...bodyBefore(last, plan), content: stamped(run, job, plan.write.body.content, stamp) };
  return before
    ? { kind: 'update', id: before.id, body, saveRevision: savesRevision(run, each) }
    : { kind: 'create', body: { ...body, status: 'draft' }, marker: `.${stamp.project}.${stamp.key}.` };
}

/** The job starts over if the post was edited meanwhile, or without a template that the theme lacks. */
function handleRefusal({ context }: PublishRun, { job, plan }: JobWrite, error: BlogError): void {
  const { template } = plan.write.body;
  const data = error instanceof RequestError ? (error.reply.data as { params?: Record<string, string> }) : undefined;
  const lacksTemplate = template && data?.params?.template;
  if (lacksTemplate) context.refusedTemplates.add(`${typeOf(job.postFile).name} ${template}`);
  if (lacksTemplate || error instanceof PostChangedError) job.setWaiting();
  else if (!endsRun(error)) job.setFailed(error.toMessage());
}

/** What a plugin takes through its own route needs the post's ID, so it follows the post. */
async function withPluginWrites({ client }: PublishRun, stored: StoredWrite): Promise<StoredWrite> {
  const { refused, messages } = await sendPluginWrites(client, stored.post.id, stored.plan);
  stored.job.addMessages(messages);
  return { ...stored, refusedByPlugin: refused };
}

/** Saving the former text as a revision would filter it, and leave it public like that until the write that follows. */
function savesRevision({ context, site }: PublishRun, { plan, before }: JobWrite): boolean {
  if (!plan.write.forced || !before) return false;
  return can(context, 'unfiltered_html') || markupAtRisk(before, site.blocks).length === 0;
}

/** Adds to the warning of a forced write where the former text is. */
function withWhatIsKept(run: PublishRun, each: JobWrite, result: WriteResult, note: Message): Message {
  if (note.code !== 'forced' || !hasAnythingToStore(each)) return note;
  // The newest revision is the text that was just written.
  const hasRevision = 'post' in result && (result.revisions ?? 0) > 1;
  const elsewhere = run.options.journal === false ? 'is not kept' : 'is only in the journal in .blog/, for 30 days';
  const kept = !savesRevision(run, each)
    ? `This user cannot save the former text as a revision. Unless wp-admin made one, it ${elsewhere}.`
    : hasRevision
      ? 'The former text stays as a revision.'
      : `The site keeps no earlier versions, so the former text ${elsewhere}.`;
  return { ...note, text: `${note.text} ${kept}` };
}

/** Returns the plan's messages, of which the note that the post is restored then also tells of its comments. */
async function bringBackComments({ client }: PublishRun, { job, plan, before }: JobWrite): Promise<readonly Message[]> {
  if (!plan.write.restores || !before) return plan.messages;
  const notes = await restoreComments(client, before.id, job.postFile.entry.found?.stamp?.trashed);
  job.addMessages(notes.filter(({ level }) => level !== 'info'));
  const more = notes.flatMap(({ level, text }) => (level === 'info' ? text : []));
  return plan.messages.map((each) => (each === RESTORED ? { ...each, text: [each.text, ...more].join(' ') } : each));
}
