import { shortHash } from '@blog/shared/hash';
import type { Post, PostBody } from '../../../wordpress/resources.ts';
import { valueAt } from '../../../wordpress/value-paths.ts';
import { BLANK, postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';
import type { Field } from './field.ts';
import type { WritePlan } from './post-plan.ts';
import { hasAdCode } from './site-rules/ad-code.ts';

// WordPress saves a post's own row first, with the stamp in it. Stickiness, featured image, template, terms, meta and
// plugins' fields follow one by one. Each of those can fail, with or without an error, and PHP can die between them.

/** The file hash of a field that has yet to be stored. No file has it, so the next run sends the field again. */
const UNSTORED: string = shortHash('\0unstored');

const SAVED_LATER = ['sticky', 'featured_media', 'template', 'format', 'meta', 'acf'];

function sentValue({ body = {}, path }: Field): unknown {
  return valueAt(body, path);
}

/** The text counts if it has footnotes, which are meta. */
function isSavedLater(field: Field): boolean {
  if (field.name === 'content') return !!field.body?.meta;
  const value = sentValue(field);
  return value !== undefined && (SAVED_LATER.includes(field.path[0]) || Array.isArray(value));
}

/** The fields that the write should have changed, and that are as they were. `before` is absent for a create. */
export function unstoredFields({ changed }: WritePlan, before: PostBody | undefined, stored: Post): Field[] {
  return changed.filter(isSavedLater).filter((field) => {
    const path = field.name === 'content' ? (['meta', 'footnotes'] as const) : field.path;
    const [sent, value, hash] = [valueAt(field.body ?? {}, path), valueAt(stored, path), postValueHash(stored, path)];
    if (field.name === 'content') {
      const [wanted, has, had] = [field.body, stored, before].map((side) => notesIn(side ?? {}));
      return has !== wanted && has === had;
    }
    // A field that the type does not support is ignored on purpose, and has a warning of its own.
    if (value === undefined || hash === field.expectedSiteHash) return false;
    if (path.length === 1 && Array.isArray(sent) && Array.isArray(value)) {
      // WordPress gives a post without a category the default one.
      if (sent.length === 0 && path[0] === 'categories') return false;
      if (!before) return sent.length > 0 && !sent.some((id) => value.includes(id));
    }
    return hash === (before ? postValueHash(before, path) : (field.initial ?? BLANK));
  });
}

function notesIn(post: PostBody): string {
  const json = valueAt(post, ['meta', 'footnotes']);
  return postValueHash({ content: '<!-- wp:footnotes /-->', meta: { footnotes: json } }, ['content']);
}

/** The stamp without a claim to `fields`. It records what `post` has, so that an edit on the site is still noticed. */
export function withUnstored(stamp: Stamp, fields: readonly Field[], post: PostBody): Stamp {
  const records = fields.map(({ name, path }) => [
    fieldCode(name),
    { file: UNSTORED, site: postValueHash(post, path) },
  ]);
  const text = fields.some(({ name }) => name === 'content') && { fingerprint: '', rendered: '', text: undefined };
  return { ...stamp, ...text, fields: { ...stamp.fields, ...Object.fromEntries(records) } };
}

/** What a new post that starts as a draft has yet to get. That includes a text whose ads WordPress may have broken. */
export function openInDraft(plan: WritePlan): Field[] {
  return plan.changed.filter(({ name }) => name === 'status' || (name === 'content' && hasAdCode(plan)));
}

/** The stamp for such a draft. It claims only what is saved in the same step as the stamp. */
export function stampForDraft(plan: WritePlan, stamp: Stamp): Stamp {
  const savedLater = plan.changed.filter((field) => isSavedLater(field) && !isUnstored(stamp, field.name));
  const open = [...openInDraft(plan), ...savedLater];
  return withUnstored(stamp, open, { status: 'draft', content: plan.write.body.content });
}

/** Whether a run created the post as a draft, and ended before it gave the post its status. */
export function awaitsStatus(stamp: Stamp | undefined): boolean {
  return isUnstored(stamp, 'status');
}

function isUnstored(stamp: Stamp | undefined, name: string): boolean {
  return stamp?.fields[fieldCode(name)]?.file === UNSTORED;
}
