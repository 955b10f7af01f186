import type { BaseItem } from '../../../merge/merge-lists.ts';
import { mergeBodies } from '../../../wordpress/value-paths.ts';
import { mergeAnnounced } from '../stamp/announced.ts';
import { findAnnounced } from '../stamp/announced-markup.ts';
import { recordOf } from '../stamp/post-text.ts';
import { fieldCode, type Stamp, type TextRecord } from '../stamp/stamp.ts';
import type { Field } from './field.ts';
import type { PlanInput } from './post-plan.ts';

/** A stamp remembers this many of its post's former keys. */
const FORMER_KEYS = 3;

interface TextOptions {
  /** The hashes of the base's blocks, for a base that lacks them. */
  baseText?: TextRecord;
  /** The content is merged, so blocks that nobody changed stay as the site stored them. */
  merged?: boolean;
}

/** The stamp that a post gets with a write. `written` are the fields that the file and the site then agree on. */
export function nextStamp(input: PlanInput, written: readonly Field[], { baseText, merged }: TextOptions = {}): Stamp {
  const { fileStamp, base, stamp: previous } = input;
  const records = written.map(({ name, fileHash, expectedSiteHash = fileHash }) => [
    fieldCode(name),
    { file: fileHash, site: expectedSiteHash },
  ]);
  const content = written.find(({ name }) => name === 'content');
  const text = content ? content.text && recordOf(content.text) : (base?.text ?? baseText);
  const formerKeys = [...(previous ? [previous.key] : []), ...(previous?.formerKeys ?? [])];
  const formerPaths = [...new Set([input.formerPath ?? [], previous?.formerPaths ?? []].flat())];
  const announced = mergeAnnounced([previous?.announced, findAnnounced(input.post?.content ?? '')]);
  return {
    ...fileStamp,
    fingerprint: content ? fileStamp.fingerprint : (base?.fingerprint ?? ''),
    body: content ? fileStamp.body : (base?.body ?? ''),
    rendered: content ? (content.expectedSiteHash ?? content.fileHash) : (base?.rendered ?? ''),
    fields: { ...base?.fields, ...Object.fromEntries(records) },
    ...(text && { text: merged && base?.text ? withSiteHashes(text, base.text) : text }),
    ...termsOf(input, written),
    ...(announced && { announced }),
    ...(formerPaths.length > 0 && { formerPaths }),
    serial: (previous?.serial ?? 0) + 1,
    ...input.origin?.(),
    formerKeys: formerKeys.filter((key) => key !== fileStamp.key).slice(0, FORMER_KEYS),
  };
}

/** The IDs of the terms that are written, and the earlier ones of the terms that the post keeps. */
function termsOf({ base, post }: PlanInput, written: readonly Field[]): Pick<Stamp, 'terms'> {
  const after = mergeBodies([post ?? {}, ...written.map(({ body }) => body ?? {})]);
  const ids = new Set(Object.values(after).filter(Array.isArray).flat());
  const kept = Object.entries(base?.terms ?? {}).filter(([, id]) => ids.has(id));
  const terms = [...kept, ...written.flatMap(({ termIds = {} }) => Object.entries(termIds))];
  return terms.length > 0 ? { terms: Object.fromEntries(terms) } : {};
}

function withSiteHashes(text: TextRecord, base: TextRecord): TextRecord {
  const onSite = new Map([...base.blocks, ...base.notes].map(({ hash, site }) => [hash, site]));
  const carry = (item: BaseItem): BaseItem => (onSite.get(item.hash) ? { ...item, site: onSite.get(item.hash) } : item);
  return { blocks: text.blocks.map(carry), notes: text.notes.map(carry) };
}
