import type { Message } from '@blog/shared';
import type { Post, PostBody } from '../wordpress/contract.ts';
import { decide, type Verdict } from './decide.ts';
import type { Field } from './field.ts';
import { heldHash, mergeBodies } from './held.ts';
import {
  ADOPTED,
  explainConflict,
  keptEdits,
  overwritten,
  RESTAMPED,
  RESTORED,
  stillScheduled,
  wouldStrip,
} from './plan-messages.ts';
import { fieldCode, type Stamp } from './stamp.ts';
import { type Standing, standingOf } from './standing.ts';

/** All that the decision about one post depends on. */
export interface Situation {
  file: string;
  fields: Field[];
  /** The stamp's parts that describe the file. */
  mark: Pick<Stamp, 'project' | 'key' | 'fingerprint' | 'body' | 'pulled'>;
  /** What a new post gets for the fields that the file does not set. */
  defaults: Field[];
  post?: Post;
  stamp?: Stamp;
  /** The last state that file and site shared, where the post is this file's. */
  base?: Stamp;
  /** The file wins conflicts. */
  force: boolean;
  /** The file also replaces edits that it does not conflict with. */
  overwrite: boolean;
  /** The run has `--draft`. */
  draft: boolean;
  /** WordPress filters the markup of whatever this user saves. */
  filtered: boolean;
}

export interface Step {
  action: 'created' | 'updated' | 'unchanged' | 'conflict';
  /** The fields to write; in a conflict, those that would be. */
  changed: Field[];
  conflicting: Field[];
  /** Whether `--force` would settle the conflict. */
  forcible: boolean;
  messages: Message[];
  write?: Write;
}

export interface Write {
  /** Without the stamp. */
  body: PostBody & { content: string };
  stamp: Stamp;
  /** The fields whose value on the site is ours after the write, whatever WordPress makes of them. */
  owned: Field[];
  /** Somebody's work is being replaced. */
  forced: boolean;
  /** The post comes out of the trash. */
  restores: boolean;
}

/** Decides what happens to one post. A dry run prints the step and a real run applies it. */
export function planPost(situation: Situation): Step {
  const { post, fields, defaults, mark } = situation;
  if (post) return planUpdate(situation, standingOf(situation, post));
  const changed = [...fields, ...defaults];
  const body = { content: '', ...mergeBodies(changed.map((field) => field.body ?? {})) };
  const stamp = record({ ...mark, rendered: '', fields: {} }, changed, mark);
  const write = { body, stamp, owned: changed, forced: false, restores: false };
  return { action: 'created', changed, conflicting: [], forcible: false, messages: [], write };
}

function planUpdate(situation: Situation, standing: Standing): Step {
  const { fields, base, mark, force, file } = situation;
  const { post, objection, restore, forcible } = standing;
  const verdicts = new Map(fields.map((field) => [field, verdictOf(field, post, situation)]));
  const having = (...wanted: Verdict[]): Field[] =>
    fields.filter((field) => wanted.includes(verdicts.get(field) as Verdict));
  const conflicting = having('conflict');
  const changed = having('write', 'conflict');

  const learnt = having('write', 'conflict', 'agreed');
  const project = mark.project || (situation.stamp?.project ?? '');
  // A pulled post stays unstamped for as long as there is nothing else to write.
  const misstamped = base === situation.stamp && (base?.key !== mark.key || base.project !== project || !!base.trashed);
  const writes = learnt.length > 0 || !!restore || misstamped;
  const resendsText = writes && !changed.some(({ name }) => name === 'content');

  const reason =
    objection ??
    (conflicting.length > 0 ? explainConflict(situation, post, conflicting) : undefined) ??
    (resendsText && situation.filtered ? wouldStrip(post) : undefined);
  if (reason && !(force && forcible)) return { action: 'conflict', changed, conflicting, forcible, messages: [reason] };

  const messages = reason ? [overwritten(conflicting)] : [];
  if (having('kept').length > 0) messages.push(keptEdits(having('kept'), post, file));
  if (staysScheduled(situation, post)) messages.push(stillScheduled(post));
  if (!writes) return { action: 'unchanged', changed, conflicting, forcible: false, messages };
  if (restore) messages.push(RESTORED);
  else if (!reason && changed.length === 0) messages.push(base ? RESTAMPED : ADOPTED);

  const { fingerprint = '', body: words = '', rendered = '', fields: recorded = {} } = base ?? {};
  const stamp = record({ ...mark, project, fingerprint, body: words, rendered, fields: recorded }, learnt, mark);
  const body = { content: post.content, ...mergeBodies([restore ?? {}, ...changed.map((field) => field.body ?? {})]) };
  const owned = having('write', 'conflict', 'agreed', 'same');
  const write = { body, stamp, owned, forced: !!reason, restores: !!restore };
  return { action: 'updated', changed, conflicting, forcible: false, messages, write };
}

function verdictOf(field: Field, post: Post, { base, overwrite, draft, force }: Situation): Verdict {
  const verdict = decide(field, post, base);
  if (field.name === 'status') {
    // Only a changed file, or `--draft --force`, takes a post offline.
    const live = post.status === 'publish' || post.status === 'private';
    return draft && live && (force || verdict === 'write') ? 'conflict' : verdict;
  }
  if (!overwrite || field.expected === heldHash(post, field.path)) return verdict;
  return verdict === 'kept' || verdict === 'conflict' ? 'conflict' : 'write';
}

/** A file that gave up its date and says `publish` looks as if it would go live, but a missing key is never written. */
function staysScheduled({ fields, base }: Situation, post: Post): boolean {
  const status = fields.find(({ name }) => name === 'status');
  const lostDate = !!base?.fields[fieldCode('date')] && !fields.some(({ name }) => name === 'date');
  return post.status === 'future' && status?.shown === 'publish' && lostDate;
}

/** The stamp after the site has taken `fields`. */
function record(stamp: Stamp, fields: Field[], mark: Situation['mark']): Stamp {
  const next = { ...stamp, fields: { ...stamp.fields } };
  for (const { name, said, expected = said } of fields) {
    next.fields[fieldCode(name)] = { file: said, site: expected };
    if (name === 'content') Object.assign(next, { fingerprint: mark.fingerprint, body: mark.body, rendered: expected });
  }
  return next;
}
