import { align } from '../../../merge/align.ts';
import { hashesOf, KEY_IN_BASE } from '../../../merge/items.ts';
import { mergeLists } from '../../../merge/merge-lists.ts';
import type { Post } from '../../../wordpress/resources.ts';
import { basesOf, type Missed } from '../match/bases.ts';
import { type MatchCandidate, pulledKeyOf } from '../match/candidate.ts';
import type { History } from '../site/history.ts';
import { hasText } from '../site/post-cache.ts';
import type { Checkout } from '../stamp/checkout.ts';
import { readPostText } from '../stamp/post-text.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type PartRecord, type Stamp, writeId } from '../stamp/stamp.ts';
import { findTraces } from '../stamp/traces.ts';
import type { Field } from './field.ts';
import { isTextField } from './text-rule.ts';
import { UNSTORED } from './unstored.ts';

export interface SharedBase {
  /** The latest state that both the file and its post come from. What differs from it was done on purpose. */
  readonly base?: Stamp;
  /** Whether the post has a write that the file's checkout has not seen. It may ask git. */
  isBehind(): boolean;
  /** Nothing shows which text the site's comes from, so any difference in the text is a conflict. */
  readonly isUnclear?: boolean;
}

const CONTENT = fieldCode('content');

export function sharedBase(candidate: MatchCandidate, fields: readonly Field[], checkout: Checkout): SharedBase {
  const { found, identity } = candidate;
  const { latest, missed, isPulled } = basesOf(candidate);
  const isBehind = (): boolean =>
    !!found && !!latest && !isPulled && !hasSeenWrites(found, fields, checkout, identity.document?.path);
  if (!latest || !missed || !found || !hasText(found)) return { base: latest, isBehind };

  if (missed.by === 'file') {
    if (!checkout.isInGit && !showsLatest(latest, missed, fields, found.post))
      return { base: missed.earlier, isBehind };
    const pulledFrom = found.writes?.find(({ stamp }) => writeId(stamp) === pulledKeyOf(candidate)?.write)?.stamp;
    return { base: pulledFrom && missed.earlier ? combined(pulledFrom, latest, missed.earlier) : latest, isBehind };
  }
  if (missed.proof === 'traces' && showsLatest(latest, missed, fields, found.post)) return { base: latest, isBehind };
  const base = beforeMissedWrites(latest, withSeenEdits(missed, fields, found.post), fields, found.post);
  const isOtherText = missed.earlier?.fields[CONTENT]?.file !== latest.fields[CONTENT]?.file;
  if (!isOtherText || (missed.earlier && missed.proof !== 'unknown')) return { base, isBehind };
  const unknown = { ...base.fields, [CONTENT]: { file: UNSTORED, site: UNSTORED } };
  return { base: { ...base, fields: unknown, text: undefined, rendered: '' }, isBehind, isUnclear: true };
}

/** An old tab may also be older than a colleague's edits that the file has pulled. Only those that it shows are its base. */
function withSeenEdits({ earlier, pulledSince }: Missed, fields: readonly Field[], post: Post): Stamp | undefined {
  const traits = fields.find(isTextField)?.traits;
  if (!earlier?.text || !pulledSince?.text || !traits) return pulledSince ?? earlier;
  const [from, to, site] = [earlier.text, pulledSince.text, readPostText(post, traits)];
  const seen = (kind: 'blocks' | 'notes'): PartRecord[] => {
    const [before = [], after = []] = [from, to].map((text) => text[kind].map(KEY_IN_BASE.site));
    const has = new Set(hashesOf(site[kind]));
    return align(before, after).flatMap((hunk) => {
      const [removed, added] = [before.slice(hunk.from, hunk.to), after.slice(hunk.start, hunk.end)];
      const isSeen = added.every((key) => has.has(key)) && removed.every((key) => !has.has(key) || after.includes(key));
      return isSeen || hunk.equal ? to[kind].slice(hunk.start, hunk.end) : from[kind].slice(hunk.from, hunk.to);
    });
  };
  const text = { blocks: seen('blocks'), notes: seen('notes') };
  return {
    ...earlier,
    text,
    rendered: '',
    fields: { ...earlier.fields, [CONTENT]: { file: UNSTORED, site: UNSTORED } },
  };
}

/** The base of a post that was saved by somebody who had not seen `latest`. */
function beforeMissedWrites(latest: Stamp, earlier: Stamp | undefined, fields: readonly Field[], post: Post): Stamp {
  const records = { ...latest.fields };
  for (const { name, path } of fields) {
    const [code, record] = [fieldCode(name), earlier?.fields[fieldCode(name)]];
    // The block editor saves only the fields that were edited.
    if (name !== 'content' && postValueHash(post, path) === records[code]?.site) continue;
    if (name === 'status') {
      // A post that somebody took down is never put back. One that is public again may be so by nobody's choice.
      const isReopened = ['publish', 'future'].includes(post.status) && postValueHash(post, path) === record?.site;
      if (isReopened) records[code] = { file: UNSTORED, site: UNSTORED };
    } else if (record) records[code] = record;
    else delete records[code];
  }
  const { text, rendered = '', fingerprint = '', body = '' } = earlier ?? {};
  return { ...latest, fields: records, text, rendered, fingerprint, body };
}

/** The base of a file that has both a write and a pull, which two clones made from the state `start`. */
function combined(start: Stamp, written: Stamp, pulled: Stamp): Stamp {
  const isWritten = (code: string): boolean => written.fields[code]?.file !== start.fields[code]?.file;
  const onlyPulled = Object.entries(pulled.fields).filter(([code]) => !isWritten(code));
  const base = { ...written, fields: { ...written.fields, ...Object.fromEntries(onlyPulled) } };
  if (!isWritten(CONTENT)) return { ...base, text: pulled.text, rendered: pulled.rendered, fingerprint: '' };
  if (!start.text || !written.text || !pulled.text) return base;
  const [from, ours, theirs] = [start.text, written.text, pulled.text];
  const both = (kind: 'blocks' | 'notes'): PartRecord[] =>
    mergeLists(from[kind], ours[kind], theirs[kind]).flatMap((region) =>
      region.changedBy === 'site' ? region.site : region.file,
    );
  const text = { blocks: both('blocks'), notes: both('notes') };
  // Neither side was ever recorded with this text, so no hash of the whole may stand for it.
  return { ...base, text, rendered: '', fields: { ...base.fields, [CONTENT]: { file: UNSTORED, site: UNSTORED } } };
}

/** Whether the blocks of the side in doubt show that it has seen `latest`. */
function showsLatest(latest: Stamp, { by, earlier }: Missed, fields: readonly Field[], post: Post): boolean {
  const content = fields.find(isTextField);
  const text = content && (by === 'file' ? content.text : readPostText(post, content.traits));
  const hashes = (parts: readonly PartRecord[] = []): Set<string> =>
    new Set(parts.map(({ hash, site }) => (by === 'site' && site) || hash));
  const [own, before, after] = [hashes(text?.blocks), hashes(earlier?.text?.blocks), hashes(latest.text?.blocks)];
  // A pulled file renders some blocks in another way, which must not be taken for the write's.
  const known = new Set([...before, ...(earlier?.text?.blocks ?? []).map(({ hash }) => hash)]);
  return [...after].some((hash) => !known.has(hash) && own.has(hash));
}

/**
 * Git knows of a write if the version that it sent is in the checkout's history. A version that was edited further
 * before any commit is in no history, and then the file itself has to show the write.
 */
function hasSeenWrites(
  { stamp, writes = [] }: History,
  fields: readonly Field[],
  checkout: Checkout,
  path: string | undefined,
): boolean {
  if (!stamp || checkout.hasSeen(stamp, path)) return true;
  const [last] = writes;
  if (!last || stamp.trashed || checkout.isOlderThan(stamp)) return false;
  const own = String(fields.find(isTextField)?.body?.content ?? last.post.content);
  for (const [at, { stamp: after, post, replaced }] of writes.entries()) {
    if (at > 0 && checkout.hasSeen(after, path)) return true;
    const before = writes[at + 1]?.stamp;
    // Without the text from before it, a write shows itself only if it made the post.
    if (!replaced && (after.serial !== 1 || after.pulled)) return false;
    const takesBack = fields.some(({ name, fileHash }) => {
      const [was, is] = [before, stamp].map((each) => each?.fields[fieldCode(name)]?.file);
      return fileHash !== is && fileHash === was;
    });
    const { hasSome, lacksSome } = findTraces(own, replaced?.content ?? '', post.content, last.post.content);
    if (takesBack || lacksSome || !hasSome) return false;
  }
  // The writes before an undo are out of sight.
  return !writes.some((write) => write.stamp.undone);
}
