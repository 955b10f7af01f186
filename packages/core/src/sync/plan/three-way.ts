import type { Post } from '../../wordpress/contract.ts';
import { BLANK, postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';
import type { Field } from './field.ts';

/**
 * - `same`: neither side changed.
 * - `write`: only the file changed, so its value goes to the site.
 * - `agreed`: both sides changed to the same value, so only the stamp is updated.
 * - `kept`: only the site changed, so its value stays.
 * - `conflict`: both sides changed, to different values.
 */
export type Verdict = 'same' | 'write' | 'agreed' | 'kept' | 'conflict';

/**
 * The three-way rule for one field. `base` is the last state that the file and the site shared. A post that was not
 * published from this file has none.
 */
export function compareField(field: Field, post: Post, base: Stamp | undefined): Verdict {
  const siteHash = postValueHash(post, field.path);
  const equal = siteHash === field.expectedSiteHash;
  const last = base?.fields[fieldCode(field.name)];
  if (!base || !last) {
    if (equal) return 'agreed';
    const neverSet = field.additive || field.initial === 'any' || siteHash === (field.initial ?? BLANK);
    return base && neverSet ? 'write' : 'conflict';
  }

  const siteSame =
    siteHash === last.site || (!!field.formerPath && postValueHash(post, field.formerPath) === last.site);
  // The file changed, but the value to send did not: the Markdown was only re-wrapped, for example.
  const sendsSame =
    field.expectedSiteHash === last.site || (field.name === 'content' && field.expectedSiteHash === base.rendered);
  if (sendsSame || field.fileHash === last.file) {
    if (!siteSame) return 'kept';
    // An unchanged body can render differently (other ads, a link's new address). An edit on the site wins over that.
    const renderedAnew = field.name === 'content' && !sendsSame && !!field.expectedSiteHash && !!base.rendered;
    return renderedAnew ? 'write' : 'same';
  }
  if (equal) return 'agreed';
  return siteSame || field.additive ? 'write' : 'conflict';
}
