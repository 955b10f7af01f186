import type { Message } from '@blog/shared';
import type { Post } from '../../../wordpress/resources.ts';
import { mergeBodies } from '../../../wordpress/value-paths.ts';
import { readPostText, recordOf, sameText } from '../stamp/post-text.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { hasReviewNotes, withReviewNotesOf } from '../stamp/review-notes.ts';
import { fieldCode } from '../stamp/stamp.ts';
import type { Field, Verdict } from './field.ts';
import { type JoinedText, joinText, prefer } from './join-text.ts';
import { hasSiteEdits, type TextMerge } from './merge-text.ts';
import { nextStamp } from './next-stamp.ts';
import {
  ADOPTED,
  explainConflict,
  keptEdits,
  MOVED_ALONG,
  mergedEdits,
  notEditable,
  overwritten,
  RESTAMPED,
  RESTORED,
  staleCheckout,
  statusDiffers,
  stillScheduled,
  wouldStrip,
} from './plan-messages.ts';
import type { PlanInput, PostPlan } from './post-plan.ts';
import { builtWithPageBuilder } from './site-rules/page-builders.ts';
import { compareContent, isTextField, keepHookedBlocks, type TextField, type TextVerdict } from './text-rule.ts';
import { compareField } from './three-way.ts';
import { guardWrite, type WriteGuard } from './write-guard.ts';

/** Decides what happens to one post. It is a pure function. */
export function planPost(input: PlanInput): PostPlan {
  if (input.notEditable) {
    const messages = [notEditable(input.notEditable)];
    return { action: 'conflict', changed: [], conflicting: [], kept: [], forcible: false, messages };
  }
  return input.post ? planUpdate(input, guardWrite(input, input.post)) : planCreate(input);
}

function planCreate(input: PlanInput): PostPlan {
  const changed = [...input.fields, ...input.defaults];
  const body = { content: '', ...mergeBodies(changed.map((field) => field.body ?? {})) };
  const traits = changed.find(isTextField)?.traits;
  const write = {
    body,
    stamp: nextStamp(input, changed),
    owned: changed,
    ...(traits && { traits }),
    forced: false,
    restores: false,
  };
  return { action: 'created', changed, conflicting: [], kept: [], messages: [], write };
}

function planUpdate(input: PlanInput, { post, objection, restore, forcible }: WriteGuard): PostPlan {
  const { base, fileStamp, force } = input;
  const content = input.fields.find(isTextField);
  const { verdict: contentVerdict = 'same', merge } = content ? contentVerdictOf(content, post, input) : {};
  const joined = merge && joinText(merge, prefer('file'));
  const fields = input.fields.map((field) => (field === content ? sendingText(field, post, joined) : field));
  const verdicts = new Map(
    fields.map((field) => [field, isTextField(field) ? contentVerdict : verdictOf(field, post, input)]),
  );
  const having = (...wanted: Verdict[]): Field[] =>
    fields.filter((field) => wanted.includes(verdicts.get(field) as Verdict));
  const compared = {
    changed: having('write', 'conflict'),
    conflicting: having('conflict'),
    kept: having('kept'),
    ...(merge && { merge }),
  };
  const { changed, conflicting, kept } = compared;

  const toRecord = having('write', 'conflict', 'agreed');
  const project = fileStamp.project || (input.stamp?.project ?? '');
  // The base of a pulled post is in the file. Such a post gets no stamp until there is something else to write.
  const stampIsOutdated =
    base === input.stamp && (base?.key !== fileStamp.key || base.project !== project || !!base.trashed);
  const writes = toRecord.length > 0 || !!restore || stampIsOutdated;
  const replaces = (name: string): boolean => changed.some((field) => field.name === name);
  const resent = {
    ...post,
    content: replaces('content') ? (joined?.fromSite ?? '') : post.content,
    title: replaces('title') ? '' : post.title,
    excerpt: replaces('excerpt') ? '' : post.excerpt,
  };
  const builder = replaces('content') ? builtWithPageBuilder(post) : undefined;

  const reason =
    (writes && forcible && input.isBehind?.() ? staleCheckout(input, post) : undefined) ??
    objection ??
    (conflicting.length > 0 ? explainConflict(input, post, conflicting) : undefined) ??
    builder ??
    (writes && input.filtered ? wouldStrip(resent, input.siteBlocks) : undefined);
  if (reason && !(force && forcible)) return { action: 'conflict', ...compared, forcible, messages: [reason] };

  const messages = [...(reason ? [overwritten(conflicting)] : []), ...notesOnEdits(input, post, kept, merge)];
  if (!writes) return { action: 'unchanged', ...compared, messages };
  if (builder) messages.push({ ...builder, level: 'warning' });
  if (restore) messages.push(RESTORED);
  else if (!reason && changed.length === 0) messages.push(input.formerPath ? MOVED_ALONG : base ? RESTAMPED : ADOPTED);

  // A version 1 stamp has no hashes of blocks. They can be added while one side still has the text that it recorded.
  const isAsRecorded = content?.text && content.expectedSiteHash === base?.rendered;
  const unedited = content && contentVerdict === 'same' && !base?.text ? readPostText(post, content.traits) : undefined;
  const recordedText = isAsRecorded ? content.text : unedited;
  const stamp = nextStamp({ ...input, fileStamp: { ...fileStamp, project } }, toRecord, {
    baseText: recordedText && recordOf(recordedText),
    merged: !!merge,
  });
  const body = { content: post.content, ...mergeBodies([restore ?? {}, ...changed.map((field) => field.body ?? {})]) };
  // The content is sent with every write. It counts as the file's only if the site has no edits in it.
  const isOwnText = contentVerdict !== 'kept' && !(merge && hasSiteEdits(merge));
  const owned = fields.filter((field) => (isTextField(field) ? isOwnText : changed.includes(field)));
  const write = { body, stamp, owned, traits: content?.traits, forced: !!reason, restores: !!restore };
  return { action: 'updated', ...compared, messages, write };
}

/** The three-way rule, adjusted for `--draft` and for `--force` on a named file. */
function verdictOf(field: Field, post: Post, input: PlanInput): Verdict {
  const { base, overwrite, draft, force } = input;
  const verdict = compareField(field, post, base);
  if (field.body?.password && !post.password && needsPassword(verdict, post, input)) return 'write';
  if (field.name === 'status') {
    // Only a changed file, or `--draft --force`, takes a post offline or off the schedule.
    const live = ['publish', 'private', 'future'].includes(post.status);
    return draft && live && (force || verdict === 'write') ? 'conflict' : verdict;
  }
  if (!overwrite || field.expectedSiteHash === postValueHash(post, field.path)) return verdict;
  return verdict === 'kept' || verdict === 'conflict' ? 'conflict' : 'write';
}

/** WordPress erases the password of a private post. That is nobody's edit, and the post must not go live without it. */
function needsPassword(verdict: Verdict, post: Post, { fields, base }: PlanInput): boolean {
  if (post.status !== 'private') return verdict === 'same';
  const status = fields.find(({ name }) => name === 'status');
  return !!status && status.shown !== 'private' && ['write', 'conflict'].includes(compareField(status, post, base));
}

/** Without a base to merge with, or with `--force` on a named file, the file's text replaces all of the site's. */
function contentVerdictOf(field: TextField, post: Post, { base, overwrite }: PlanInput): TextVerdict {
  const { verdict, merge } = compareContent(field, post, base);
  if (!field.text || !(overwrite || (verdict === 'conflict' && !merge))) return { verdict, merge };
  const site = readPostText(post, field.traits);
  if (sameText(field.text, site) && verdict !== 'write') return { verdict: verdict === 'kept' ? 'agreed' : verdict };
  const replacesEdits = verdict === 'kept' || verdict === 'conflict' || (!!merge && hasSiteEdits(merge));
  if (verdict === 'write' && !replacesEdits) return { verdict, merge };
  return { verdict: replacesEdits ? 'conflict' : 'write', merge: keepHookedBlocks(field.text, site) };
}

/** The field sends the merged text, with the site's Notes. Only the hashes of the file's own text go into the stamp. */
function sendingText(field: Field, post: Post, joined: JoinedText | undefined): Field {
  if (!field.body || (!joined && !hasReviewNotes(post.content))) return field;
  const content = withReviewNotesOf(post.content, joined?.content ?? String(field.body.content));
  const meta = joined && (joined.footnotes || field.body.meta) ? { footnotes: joined.footnotes } : field.body.meta;
  return { ...field, body: { content, ...(!!meta && { meta }) }, shown: content };
}

function notesOnEdits(input: PlanInput, post: Post, kept: Field[], merge: TextMerge | undefined): Message[] {
  return [
    ...(merge && hasSiteEdits(merge) ? [mergedEdits(post, input.site)] : []),
    ...(kept.length > 0 ? [keptEdits(kept, post, input.site)] : []),
    ...(staysScheduled(input, post) ? [stillScheduled(post)] : []),
    ...otherStatus(input, post),
  ];
}

/** The note for a post that `--status`, or a plugin, has given another status than its file's. */
function otherStatus(input: PlanInput, post: Post): Message[] {
  const status = input.fields.find(({ name, isAsked }) => name === 'status' && !isAsked);
  const differs = status && status.expectedSiteHash !== postValueHash(post, status.path);
  return differs && compareField(status, post, input.base) === 'same' ? [statusDiffers(input, status.shown)] : [];
}

/** A file that says `publish` and no longer has a date looks as if it would go live, but a missing key is never sent. */
function staysScheduled({ fields, base }: PlanInput, post: Post): boolean {
  const status = fields.find(({ name }) => name === 'status');
  const lostDate = !!base?.fields[fieldCode('date')] && !fields.some(({ name }) => name === 'date');
  return post.status === 'future' && status?.shown === 'publish' && lostDate;
}
