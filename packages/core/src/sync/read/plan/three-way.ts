import type { Post } from '../../../wordpress/resources.ts';
import { BLANK, postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';
import { type Field, UNSET, type Verdict } from './field.ts';
import { UNSTORED } from './unstored.ts';

/**
 * The three-way rule for one field other than the content. `base` is the last state that the file and the site shared. A post that was not
 * published from this file has none.
 */
export function compareField(field: Field, post: Post, base: Stamp | undefined): Verdict {
  const siteHash = postValueHash(post, field.path);
  const equal = siteHash === field.expectedSiteHash;
  const last = base?.fields[fieldCode(field.name)];
  if (field.isAsked)
    return !equal ? 'write' : last?.file === field.fileHash && last.site === siteHash ? 'same' : 'agreed';
  // Category 1 has the hash of no category at all, which stamps of version 1 rely on.
  const addsFirstCategory = equal && String(field.body?.categories) === '1' && String(post.categories) === '';
  if (addsFirstCategory && base && field.fileHash !== last?.file) return 'write';
  if (!base || !last) {
    if (equal) return 'agreed';
    const neverSet = field.additive || field.initial === 'any' || siteHash === (field.initial ?? BLANK);
    return base && neverSet ? 'write' : 'conflict';
  }

  const siteSame =
    siteHash === last.site || (!!field.formerPath && postValueHash(post, field.formerPath) === last.site);
  // The file may spell a value in another way, such as a term by its slug, and still send the same.
  const fileSame = field.fileHash === last.file || (field.expectedSiteHash === last.site && last.file !== UNSTORED);
  // A file that catches up with `--status` is recorded, or its way back to the former status would be no change.
  if (field.name === 'status' && equal && ![field.fileHash, UNSET].includes(last.file)) return 'agreed';
  if (fileSame) return siteSame ? 'same' : 'kept';
  if (equal) return 'agreed';
  return siteSame || field.additive ? 'write' : 'conflict';
}
