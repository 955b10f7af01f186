import type { Post } from '../wordpress/contract.ts';
import type { Field } from './field.ts';
import { BLANK, heldHash } from './held.ts';
import { fieldCode, type Stamp } from './stamp.ts';

/**
 * - `same`: neither side changed.
 * - `write`: the file's value goes to the site.
 * - `agreed`: both sides arrived at one value; only the stamp has to learn it.
 * - `kept`: only the site changed.
 * - `conflict`: they changed to different things.
 */
export type Verdict = 'same' | 'write' | 'agreed' | 'kept' | 'conflict';

/** The three-way rule for one field. `base` is the last state that file and site shared; a stranger's post has none. */
export function decide(field: Field, post: Post, base: Stamp | undefined): Verdict {
  const held = heldHash(post, field.path);
  const equal = held === field.expected;
  const last = base?.fields[fieldCode(field.name)];
  if (!base || !last) {
    if (equal) return 'agreed';
    const untouched = field.additive || field.initial === 'any' || held === (field.initial ?? BLANK);
    return base && untouched ? 'write' : 'conflict';
  }

  const siteSame = held === last.site || (!!field.formerPath && heldHash(post, field.formerPath) === last.site);
  // Another spelling of what the site was given is no change.
  const respelled = field.expected === last.site || (field.name === 'content' && field.expected === base.rendered);
  if (respelled || field.said === last.file) {
    if (!siteSame) return 'kept';
    // The same text can render anew (other ads, a link's new address). That never outranks an edit on the site.
    const renderedAnew = field.name === 'content' && !respelled && !!field.expected && !!base.rendered;
    return renderedAnew ? 'write' : 'same';
  }
  if (equal) return 'agreed';
  return siteSame || field.additive ? 'write' : 'conflict';
}
