import { shortHash } from '@blog/shared/hash';
import type { Post, PostBody, Site } from '../../../wordpress/resources.ts';
import { mergeBodies } from '../../../wordpress/value-paths.ts';
import { BLANK, postValueHash } from '../stamp/post-values.ts';
import { type FieldRecord, fieldCode, type Stamp } from '../stamp/stamp.ts';
import { type Field, hashAt, UNSET } from './field.ts';
import type { WritePlan } from './post-plan.ts';
import { scheduleAfter } from './schedule.ts';
import { hasAdCode } from './site-rules/ad-code.ts';
import { isSavedLater, UNSTORED, withoutRecords, withUnstored } from './unstored.ts';

// WordPress fires `publish_post` before it stores a write's terms, image and meta. So a post goes live in a write of
// its own, after one that stored the rest. In between it is unfinished, and its stamp must let any run finish it.

const DRAFT = hashAt(['status'], 'draft');
const STATUS = fieldCode('status');

/** What the first of a post's two writes leaves for the second. */
export interface LastStep {
  /** The status, and whatever else would make the post public. */
  readonly body: PostBody;
  /** What the stamp says until then, in place of its records of those fields. */
  readonly records: Pick<Stamp, 'fields' | 'trashed'>;
}

/** The file hash of a field that was sent and may not have been stored. The record's site hash is the former value's. */
function sentMark(sentHash: string): string {
  return shortHash(`\0sent ${sentHash}`);
}

/** Whether a run created the post as a draft, and has not yet checked it and given it its status. */
export function isUnfinished(stamp: Stamp | undefined): boolean {
  return awaitsStatus(stamp) || stamp?.fields[STATUS]?.file === sentMark(DRAFT);
}

/** The same, for a post that was not meant to stay a draft. */
export function awaitsStatus(stamp: Stamp | undefined): boolean {
  return stamp?.fields[STATUS]?.file === UNSTORED;
}

/** Undefined for a post that needs only one write: it exists, and does not go live. `base` is that of its plan. */
export function lastStepOf(
  { write: { body } }: WritePlan,
  found: { post: Post; stamp?: Stamp } | undefined,
  base: Stamp | undefined,
  site: Site,
): LastStep | undefined {
  if (!found) {
    const file = body.status === 'draft' ? sentMark(DRAFT) : UNSTORED;
    return { body: { status: body.status }, records: { fields: { [STATUS]: { file, site: DRAFT } } } };
  }
  const { post, stamp } = found;
  const { status } = scheduleAfter(body, post, site);
  const goesLive = ['publish', 'future'].includes(status) && !['publish', status].includes(post.status);
  if (!goesLive && !(post.status === 'draft' && isUnfinished(stamp))) return undefined;
  // An earlier date publishes a scheduled post. One in the trash can have no slug of its own, and a private one no password.
  const keys = [
    'status',
    ...({ future: ['date', 'date_gmt'], trash: ['slug'], private: ['password'] }[post.status] ?? []),
  ];
  return {
    body: Object.fromEntries(Object.entries(body).filter(([key]) => keys.includes(key))),
    records: { fields: base?.fields ?? {}, trashed: stamp?.trashed },
  };
}

/** Whether the field is sent only in the last step. */
export function isLast({ path }: Field, last: LastStep | undefined): boolean {
  return !!last && path[0] in last.body;
}

/** The stamp for as long as the last step has not been taken. */
export function stampBefore(last: LastStep, { changed }: WritePlan, stamp: Stamp): Stamp {
  const unsent = [{ name: 'status' }, ...changed.filter((field) => isLast(field, last))];
  return { ...withoutRecords(stamp, unsent, { ...stamp, ...last.records }), trashed: last.records.trashed };
}

/** The stamp for a write whose reply may never be read. It claims only what is saved in the same step as the stamp. */
export function unverifiedStamp(plan: WritePlan, stamp: Stamp, before: Post | undefined): Stamp {
  const { body, owned } = plan.write;
  const marks = owned.filter(isSavedLater).flatMap(({ name, path, initial, expectedSiteHash = BLANK }) => {
    const site = before ? postValueHash(before, path) : (initial ?? BLANK);
    const isOpen = name !== 'content' && site !== expectedSiteHash;
    return isOpen ? [[fieldCode(name), { file: sentMark(expectedSiteHash), site }]] : [];
  });
  const marked = { ...stamp, fields: { ...stamp.fields, ...Object.fromEntries(marks) } };
  const text = owned.find(({ name }) => name === 'content');
  if (!text) return marked;
  // Without hashes of its blocks, a text whose ads WordPress has broken is a conflict, and not an edit to keep.
  if (hasAdCode(plan)) return { ...withUnstored(marked, [text], body), text: undefined };
  const withFormerNotes = { content: body.content, meta: before?.meta };
  const isOpen = isSavedLater(text) && postValueHash(withFormerNotes, text.path) !== text.expectedSiteHash;
  return isOpen ? withUnstored(marked, [text], withFormerNotes) : marked;
}

/**
 * The base of a post whose run was stopped, with what that run did not get to record: that a value arrived, and what
 * WordPress chose by itself. `lostSlug`: a copy had the post's slug until now.
 */
export function resumedBase(base: Stamp, fields: readonly Field[], post: Post, lostSlug: boolean): Stamp {
  const records: Record<string, FieldRecord> = {};
  const isNew = post.status === 'draft' && isUnfinished(base);
  for (const { name, path, fileHash } of fields) {
    const last = base.fields[fieldCode(name)];
    const isNumbered = name === 'slug' && (isNew || lostSlug) && /-\d+$/.test(post.slug);
    if (!last || (last.file === fileHash && !isNumbered)) continue;
    const site = postValueHash(post, path);
    if (isNumbered || last.file === sentMark(site)) records[fieldCode(name)] = { file: UNSTORED, site };
  }
  const categories = fieldCode('categories');
  if (isNew && base.fields[categories]?.file === UNSET && [post.categories].flat().length === 1)
    records[categories] = { file: UNSET, site: postValueHash(post, ['categories']) };
  return Object.keys(records).length > 0 ? { ...base, fields: { ...base.fields, ...records } } : base;
}

/** The body of the first write. */
export function bodyBefore(last: LastStep | undefined, { changed, write }: WritePlan): PostBody {
  const body = mergeBodies([...changed.map((field) => field.alongside ?? {}), write.body]);
  return Object.fromEntries(Object.entries(body).filter(([key]) => !(last && key in last.body)));
}
