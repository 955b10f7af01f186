import type { Post } from '../../wordpress/contract.ts';
import { mergeBodies, postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';
import type { Field } from './field.ts';
import {
  ADOPTED,
  explainConflict,
  keptEdits,
  notEditable,
  overwritten,
  RESTAMPED,
  RESTORED,
  stillScheduled,
  wouldStrip,
} from './plan-messages.ts';
import type { FileStamp, PlanInput, PostPlan } from './post-plan.ts';
import { compareField, type Verdict } from './three-way.ts';
import { guardWrite, type WriteGuard } from './write-guard.ts';

/** Decides what happens to one post. It is a pure function. */
export function planPost(input: PlanInput): PostPlan {
  if (input.notEditable) {
    const messages = [notEditable(input.notEditable)];
    return { action: 'conflict', changed: [], conflicting: [], forcible: false, messages };
  }
  return input.post ? planUpdate(input, guardWrite(input, input.post)) : planCreate(input);
}

function planCreate({ fields, defaults, fileStamp }: PlanInput): PostPlan {
  const changed = [...fields, ...defaults];
  const body = { content: '', ...mergeBodies(changed.map((field) => field.body ?? {})) };
  const stamp = record({ ...fileStamp, rendered: '', fields: {} }, changed, fileStamp);
  const write = { body, stamp, owned: changed, forced: false, restores: false };
  return { action: 'created', changed, conflicting: [], messages: [], write };
}

function planUpdate(input: PlanInput, { post, objection, restore, forcible }: WriteGuard): PostPlan {
  const { fields, base, fileStamp, force, file } = input;
  const verdicts = new Map(fields.map((field) => [field, verdictOf(field, post, input)]));
  const having = (...wanted: Verdict[]): Field[] =>
    fields.filter((field) => wanted.includes(verdicts.get(field) as Verdict));
  const conflicting = having('conflict');
  const changed = having('write', 'conflict');

  const toRecord = having('write', 'conflict', 'agreed');
  const project = fileStamp.project || (input.stamp?.project ?? '');
  // The base of a pulled post is in the file. Such a post gets no stamp until there is something else to write.
  const stampIsOutdated =
    base === input.stamp && (base?.key !== fileStamp.key || base.project !== project || !!base.trashed);
  const writes = toRecord.length > 0 || !!restore || stampIsOutdated;
  const resendsText = writes && !changed.some(({ name }) => name === 'content');

  const reason =
    objection ??
    (conflicting.length > 0 ? explainConflict(input, post, conflicting) : undefined) ??
    (resendsText && input.filtered ? wouldStrip(post) : undefined);
  if (reason && !(force && forcible)) return { action: 'conflict', changed, conflicting, forcible, messages: [reason] };

  const messages = reason ? [overwritten(conflicting)] : [];
  if (having('kept').length > 0) messages.push(keptEdits(having('kept'), post, file));
  if (staysScheduled(input, post)) messages.push(stillScheduled(post));
  if (!writes) return { action: 'unchanged', changed, conflicting, messages };
  if (restore) messages.push(RESTORED);
  else if (!reason && changed.length === 0) messages.push(base ? RESTAMPED : ADOPTED);

  const { fingerprint = '', body: bodyHash = '', rendered = '', fields: records = {} } = base ?? {};
  const before = { ...fileStamp, project, fingerprint, body: bodyHash, rendered, fields: records };
  const stamp = record(before, toRecord, fileStamp);
  const body = { content: post.content, ...mergeBodies([restore ?? {}, ...changed.map((field) => field.body ?? {})]) };
  const owned = having('write', 'conflict', 'agreed', 'same');
  const write = { body, stamp, owned, forced: !!reason, restores: !!restore };
  return { action: 'updated', changed, conflicting, messages, write };
}

/** The three-way rule, adjusted for `--draft` and for `--force` on a named file. */
function verdictOf(field: Field, post: Post, { base, overwrite, draft, force }: PlanInput): Verdict {
  const verdict = compareField(field, post, base);
  if (field.name === 'status') {
    // Only a changed file, or `--draft --force`, takes a post offline.
    const live = post.status === 'publish' || post.status === 'private';
    return draft && live && (force || verdict === 'write') ? 'conflict' : verdict;
  }
  if (!overwrite || field.expectedSiteHash === postValueHash(post, field.path)) return verdict;
  return verdict === 'kept' || verdict === 'conflict' ? 'conflict' : 'write';
}

/** A file that says `publish` and no longer has a date looks as if it would go live, but a missing key is never sent. */
function staysScheduled({ fields, base }: PlanInput, post: Post): boolean {
  const status = fields.find(({ name }) => name === 'status');
  const lostDate = !!base?.fields[fieldCode('date')] && !fields.some(({ name }) => name === 'date');
  return post.status === 'future' && status?.shown === 'publish' && lostDate;
}

/** The stamp after the site has stored `fields`. */
function record(stamp: Stamp, fields: Field[], { fingerprint, body }: FileStamp): Stamp {
  const records = fields.map(({ name, fileHash, expectedSiteHash = fileHash }) => [
    fieldCode(name),
    { file: fileHash, site: expectedSiteHash },
  ]);
  const content = fields.find(({ name }) => name === 'content');
  return {
    ...stamp,
    ...(content && { fingerprint, body, rendered: content.expectedSiteHash ?? content.fileHash }),
    fields: { ...stamp.fields, ...Object.fromEntries(records) },
  };
}
