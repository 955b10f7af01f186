import type { Post } from '../wordpress/contract.ts';
import { heldHash } from './held.ts';
import type { Write } from './plan.ts';
import { encodeStamp, fieldCode, type Stamp } from './stamp.ts';
import { findStamp } from './stamp-markup.ts';

/**
 * The stamp that a post should carry, now that the site has shown what it made of a write; undefined when the post
 * has that stamp. Without it, the next run would take WordPress's own changes for an edit.
 */
export function settledStamp({ stamp, owned }: Write, stored: Post): Stamp | undefined {
  const fields = { ...stamp.fields };
  for (const { name, path, formerPath } of owned) {
    const last = fields[fieldCode(name)];
    if (!last || (formerPath && heldHash(stored, formerPath) === last.site)) continue;
    fields[fieldCode(name)] = { file: last.file, site: heldHash(stored, path) };
  }
  const settled = { ...stamp, fields };
  const carried = findStamp(stored.content);
  return carried && encodeStamp(carried) === encodeStamp(settled) ? undefined : settled;
}
