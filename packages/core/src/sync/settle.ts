import type { Post } from '../wordpress/contract.ts';
import type { Field } from './field.ts';
import { heldHash, valueAt } from './held.ts';
import type { Write } from './plan.ts';
import { encodeStamp, fieldCode, type Stamp } from './stamp.ts';
import { findStamp } from './stamp-markup.ts';

/**
 * The stamp that a post should carry, now that the site has shown what it made of a write; undefined when the post
 * has that stamp. Without it, the next run would take WordPress's own changes for an edit.
 */
export function settledStamp({ stamp, owned }: Write, stored: Post): Stamp | undefined {
  const fields = { ...stamp.fields };
  for (const { name, path, formerPath, delivery } of owned) {
    const last = fields[fieldCode(name)];
    if (!last || (formerPath && heldHash(stored, formerPath) === last.site)) continue;
    // A custom field that the site ignored is written once the site has it.
    const ignored = path.length > 1 && !delivery && valueAt(stored, [path[0], path[1] as string]) === undefined;
    if (ignored) delete fields[fieldCode(name)];
    else fields[fieldCode(name)] = { file: last.file, site: heldHash(stored, path) };
  }
  const settled = { ...stamp, fields };
  const carried = findStamp(stored.content);
  return carried && encodeStamp(carried) === encodeStamp(settled) ? undefined : settled;
}

/** The stamp with the records of some fields as `source` has them, or without them. */
export function withRecords(stamp: Stamp, changed: Field[], source: Stamp | undefined): Stamp {
  const fields = { ...stamp.fields };
  for (const code of changed.map(({ name }) => fieldCode(name))) {
    const record = source?.fields[code];
    if (record) fields[code] = record;
    else delete fields[code];
  }
  return { ...stamp, fields };
}
