import type { Post } from '../../../wordpress/resources.ts';
import { mergeBodies, valueAt } from '../../../wordpress/value-paths.ts';
import { readPostText } from '../stamp/post-text.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';
import { encodeStamp } from '../stamp/stamp-format.ts';
import { findStamp } from '../stamp/stamp-markup.ts';
import type { Field } from './field.ts';
import type { PlannedWrite, WritePlan } from './post-plan.ts';
import { withStoredHashes } from './text-rule.ts';

/**
 * The stamp with the hashes of what WordPress really stored, or undefined if the post has that stamp already.
 * Without it, the next run would take WordPress's own changes for an edit.
 */
export function restamp({ stamp, owned, body, traits }: PlannedWrite, stored: Post): Stamp | undefined {
  const fields = { ...stamp.fields };
  for (const { name, path, formerPath, pluginWrite } of owned) {
    const last = fields[fieldCode(name)];
    if (!last || (formerPath && postValueHash(stored, formerPath) === last.site)) continue;
    // A custom field that the site ignored gets no record, so it is sent again once the site accepts it.
    const ignored = path.length > 1 && !pluginWrite && valueAt(stored, [path[0], path[1] as string]) === undefined;
    if (ignored) delete fields[fieldCode(name)];
    else fields[fieldCode(name)] = { file: last.file, site: postValueHash(stored, path) };
  }
  // The footnotes are part of the content's hash, and they are sent only when they change.
  const sent = mergeBodies([{ meta: stored.meta }, body]);
  const isAltered = postValueHash(sent, ['content']) !== postValueHash(stored, ['content']);
  const text =
    isAltered &&
    stamp.text &&
    traits &&
    withStoredHashes(stamp.text, readPostText(sent, traits), readPostText(stored, traits));
  const corrected = { ...stamp, fields, ...(text && { text }) };
  const current = findStamp(stored.content);
  return current && encodeStamp(current) === encodeStamp(corrected) ? undefined : corrected;
}

/** The stamp without a claim that `unsent` were stored. Their records are those of `base`, or are removed. */
export function withoutRecords(stamp: Stamp, unsent: readonly Field[], base?: Stamp): Stamp {
  const fields = { ...stamp.fields };
  for (const code of unsent.map(({ name }) => fieldCode(name))) {
    const record = base?.fields[code];
    if (record) fields[code] = record;
    else delete fields[code];
  }
  return { ...stamp, fields };
}

/** The plan without one meta field, which the site has refused. */
export function withoutMetaField(plan: WritePlan, field: Field, base: Stamp | undefined): WritePlan {
  const { body, stamp, owned } = plan.write;
  const meta = Object.fromEntries(Object.entries(body.meta ?? {}).filter(([key]) => key !== field.path[1]));
  const write = {
    ...plan.write,
    body: { ...body, meta },
    stamp: withoutRecords(stamp, [field], base),
    owned: owned.filter((other) => other !== field),
  };
  return { ...plan, changed: plan.changed.filter((other) => other !== field), write };
}
