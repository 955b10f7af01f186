import { type BlogError, type Message, RequestError } from '@blog/shared';
import { formatOf } from '../../../project/render-options.ts';
import { PostChangedError } from '../../../wordpress/post-writes.ts';
import type { Post, PostWrite, WriteResult } from '../../../wordpress/resources.ts';
import { noteFilteredList } from '../../../wordpress/unlisted.ts';
import { mergeBodies } from '../../../wordpress/value-paths.ts';
import { baseOf, can, currentPost, typeOf } from '../../read/fields/context.ts';
import { withCreatedTerms, withExistingTerms } from '../../read/plan/late-terms.ts';
import { RESTORED } from '../../read/plan/plan-messages.ts';
import type { WritePlan } from '../../read/plan/post-plan.ts';
import { withoutMetaField, withoutRecords } from '../../read/plan/restamp.ts';
import { hasAdCode } from '../../read/plan/site-rules/ad-code.ts';
import { lostMarkup, markupAtRisk } from '../../read/plan/site-rules/kses.ts';
import { openInDraft, stampForDraft, unstoredFields } from '../../read/plan/unstored.ts';
import { withStamp } from '../../read/stamp/stamp-markup.ts';
import { lossesOf, strippedFromRest } from '../send/stripped-markup.ts';
import { restoreComments } from '../send/trash.ts';
import { endsRun, throwIfEnded } from '../send/writer.ts';
import { goesLive } from './creates/draft-first.ts';
import { hasUnknownHolder } from './creates/taken-slugs.ts';
import { finishWrites, partlyStored, type Stored, sendForJobs } from './finish-writes.ts';
import type { Job } from './job.ts';
import { pluginFields } from './plugin-writes.ts';
import { findRefusedMeta } from './refused-meta.ts';
import type { PublishRun } from './run.ts';

interface Attempt {
  job: Job;
  plan: WritePlan;
  /** The post before the job's write; absent for a create. */
  before?: Post;
  /** The new post waits for `publishDrafts`. */
  isHeld: boolean;
  /** What an earlier attempt has saved. */
  saved?: Post;
  /** The create was sent more than once. */
  repeated?: boolean;
}

type Answered = Attempt & { result: WriteResult };

/** Jobs whose write was not stored, and that have to be planned again. */
export interface Unwritten {
  /** The site refused their template. */
  refusedTemplate: Job[];
  /** Somebody edited their post while the write was waiting. */
  edited: Job[];
}

/**
 * Sends the planned writes of jobs of one type. With `asDrafts`, new posts are left as drafts for `publishDrafts`, and
 * their plans may still lack terms: `termsPlanned` resolves once those jobs have been planned again.
 */
export async function writePlans(
  run: PublishRun,
  jobs: Job[],
  asDrafts: boolean,
  termsPlanned: Promise<unknown>,
): Promise<Unwritten> {
  const attempts = jobs.flatMap((job): Attempt[] => {
    const { writePlan: plan, postFile } = job;
    const before = plan && currentPost(postFile)?.post;
    return plan ? [{ job, plan: withExistingTerms(plan), before, isHeld: asDrafts && !before }] : [];
  });
  const ready = await Promise.all(attempts.map((attempt) => bringBackComments(run, attempt)));
  const answered = await sendPosts(run, ready, termsPlanned);

  const stored: Stored[] = [];
  const unwritten: Unwritten = { refusedTemplate: [], edited: [] };
  for (const attempt of answered) {
    const { job, result } = attempt;
    const post = ('post' in result ? result.post : result.saved) ?? attempt.saved;
    if (post) stored.push(...takeStored(run, attempt, post));
    else if (!('error' in result) || endsRun(result.error)) continue;
    else if (noteRefusedTemplate(run, attempt, result.error)) unwritten.refusedTemplate.push(job);
    else if (result.error instanceof PostChangedError) unwritten.edited.push(job);
    else job.setFailed(result.error.toMessage());
  }
  if (jobs.some((job) => job.history.uncheckedCreate && hasUnknownHolder(job))) noteFilteredList(run.client);
  throwIfEnded(answered.map(({ result }) => result));
  await finishWrites(run, stored);
  return unwritten;
}

/** Records in the job what the site has stored. Returns nothing for a draft, whose stamp `publishDrafts` finishes. */
function takeStored(run: PublishRun, attempt: Answered, post: Post): Stored[] {
  const { job, plan, before, result, isHeld } = attempt;
  const unstored = unstoredFields(plan, before, post);
  const isDraft = isHeld && goesLive(plan);
  const held = withCreatedTerms(plan, job.writePlan);
  run.context.index.setPost(job.postFile.entry, post);
  const messages = plan.messages.map((each) => (each.code === 'forced' ? withWhatIsKept(run, attempt, each) : each));
  job.setWritten({ ...plan, messages }, !!attempt.repeated || ('post' in result && !!result.repeated));
  const taken = plan.changed.filter((field) => !unstored.includes(field) && !(isDraft && field.name === 'status'));
  job.addMessages([...lossesOf(taken, post), ...(before ? strippedFromRest(plan.changed, before, post) : [])]);
  if (hasAdCode(plan) && lostMarkup(plan.write.body.content, post.content).includes('<script>'))
    run.context.rights.noteStrippedScript();

  const readLater = 'post' in result && result.readLater;
  if (unstored.length === 0 && 'post' in result) {
    if (isHeld) job.setHeld(held);
    return isHeld ? [] : [{ job, plan, post, readLater }];
  }
  job.setFailed(partlyStored(post, unstored, result));
  return [{ job, plan, post, readLater, unstored: [...unstored, ...(isDraft ? openInDraft(plan) : [])] }];
}

/** Saving the former text as a revision would filter it, and leave it public like that until the write that follows. */
function savesRevision({ context, site }: PublishRun, { plan, before }: Attempt): boolean {
  if (!plan.write.forced || !before) return false;
  return can(context, 'unfiltered_html') || markupAtRisk(before, site.blocks).length === 0;
}

function withWhatIsKept(run: PublishRun, attempt: Answered, forced: Message): Message {
  const { result } = attempt;
  // The newest revision is the text that was just written.
  const hasRevision = 'post' in result && (result.revisions ?? 0) > 1;
  const elsewhere = run.options.journal === false ? 'is not kept' : 'is only in the journal in .blog/, for 30 days';
  const kept = !savesRevision(run, attempt)
    ? `This user cannot save the former text as a revision. Unless wp-admin made one, it ${elsewhere}.`
    : hasRevision
      ? 'The former text stays as a revision.'
      : `The site keeps no earlier versions, so the former text ${elsewhere}.`;
  return { ...forced, text: `${forced.text} ${kept}` };
}

/** The plan's note that the post is restored also tells of its comments. */
async function bringBackComments({ client }: PublishRun, attempt: Attempt): Promise<Attempt> {
  const { job, plan, before } = attempt;
  if (!plan.write.restores || !before) return attempt;
  const notes = await restoreComments(client, before.id, job.postFile.entry.found?.stamp?.trashed);
  job.addMessages(notes.filter(({ level }) => level !== 'info'));
  const more = notes.flatMap(({ level, text }) => (level === 'info' ? text : []));
  const messages = plan.messages.map((each) =>
    each === RESTORED ? { ...each, text: [each.text, ...more].join(' ') } : each,
  );
  return { ...attempt, plan: { ...plan, messages } };
}

/** A write is sent again without a meta key that the site refuses, and once more if a crash may have cut it short. */
async function sendPosts(run: PublishRun, attempts: Attempt[], termsPlanned?: Promise<unknown>): Promise<Answered[]> {
  const results = await sendForJobs(
    run,
    attempts.map((attempt) => ({ ...attempt, write: postWrite(run, attempt) })),
  );
  // Those plans must be made while the posts still count as new.
  await termsPlanned;
  const again: Attempt[] = [];
  const answered = attempts.flatMap((attempt, index): Answered[] => {
    const { job, plan, before } = attempt;
    const result = results[index] as WriteResult;
    const saved = 'post' in result ? result.post : result.saved;
    const refused = 'error' in result && saved && findRefusedMeta(plan, result.error);
    const isCutShort =
      'post' in result && result.recovered && !attempt.saved && unstoredFields(plan, before, result.post).length > 0;
    if (!saved || !(refused || isCutShort)) return [{ ...attempt, result }];
    const next = refused ? withoutMetaField(plan, refused.field, before && baseOf(job.postFile)) : plan;
    if (refused) job.addMessages([refused.message]);
    // The journal must know that the second write goes to a post that exists.
    if (!before) run.context.index.setPost(job.postFile.entry, saved);
    again.push({ ...attempt, plan: next, saved, repeated: attempt.repeated || ('post' in result && result.repeated) });
    return [];
  });
  return again.length > 0 ? [...answered, ...(await sendPosts(run, again))] : answered;
}

function postWrite(run: PublishRun, attempt: Attempt): PostWrite {
  const { job, plan, before, saved, isHeld } = attempt;
  const isDraft = isHeld && goesLive(plan);
  // The stamp leaves out the plugin writes, so the next run sends them if this one ends before it has.
  const claimed = withoutRecords(plan.write.stamp, pluginFields(plan));
  const stamp = isDraft ? stampForDraft(plan, claimed) : claimed;
  const content = withStamp(plan.write.body.content, stamp, formatOf(run.context, job.postFile.document));
  const alongside = plan.changed.map((field) => field.alongside ?? {});
  const body = mergeBodies([...alongside, plan.write.body, { content }, isDraft ? { status: 'draft' } : {}]);
  const id = (saved ?? before)?.id;
  return id
    ? { kind: 'update', id, body, saveRevision: !saved && savesRevision(run, attempt) }
    : { kind: 'create', body, marker: `.${stamp.project}.${stamp.key}.` };
}

/** Whether the site refused the write for its template. If so, later plans leave that template out. */
function noteRefusedTemplate({ context }: PublishRun, { job, plan }: Attempt, error: BlogError): boolean {
  const { template } = plan.write.body;
  const data = error instanceof RequestError ? (error.reply.data as { params?: Record<string, string> }) : undefined;
  if (!template || !data?.params?.template) return false;
  context.refusedTemplates.add(`${typeOf(job.postFile).name} ${template}`);
  return true;
}
