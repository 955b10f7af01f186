import { shortHash } from '@blog/shared/hash';
import type { Post, PostBody } from '../../../wordpress/resources.ts';
import { valueAt } from '../../../wordpress/value-paths.ts';
import { BLANK, postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type Stamp } from '../stamp/stamp.ts';
import type { Field } from './field.ts';
import type { WritePlan } from './post-plan.ts';

// WordPress saves a post's own row first, with the stamp in it. Stickiness, featured image, template, terms, meta and
// plugins' fields follow one by one. Each of those can fail, with or without an error, and PHP can die between them.

/** The file hash of a field that has yet to be stored. No file has it, so the next run sends the field again. */
export const UNSTORED: string = shortHash('\0unstored');

const SAVED_LATER = ['sticky', 'featured_media', 'template', 'format', 'meta', 'acf'];

/** The text counts if it has footnotes, which are meta. */
export function isSavedLater({ name, body = {}, path }: Field): boolean {
  if (name === 'content') return !!body.meta;
  const value = valueAt(body, path);
  return value !== undefined && (SAVED_LATER.includes(path[0]) || Array.isArray(value));
}

/** The fields that the write should have changed, and that are as they were. `before` is absent for a create. */
export function unstoredFields({ changed }: WritePlan, before: PostBody | undefined, stored: Post): Field[] {
  // A post that has lost its password must not go live.
  const password = changed.filter(({ body }) => body?.password && !stored.password && stored.status !== 'private');
  const later = changed.filter(isSavedLater).filter((field) => {
    const { name, path, body = {} } = field;
    if (name === 'content') {
      const [wanted, has, had] = [body, stored, before].map((side) => notesIn(side ?? {}));
      return has !== wanted && has === had;
    }
    const [sent, value, hash] = [valueAt(body, path), valueAt(stored, path), postValueHash(stored, path)];
    // A field that the type does not support is ignored on purpose, and has a warning of its own.
    if (value === undefined || hash === field.expectedSiteHash) return false;
    if (path.length === 1 && Array.isArray(sent) && Array.isArray(value)) {
      // WordPress gives a post without a category the default one.
      if (sent.length === 0 && path[0] === 'categories') return false;
      // A plugin may put other terms in the place of some, such as their translations.
      const arrived = sent.filter((id) => value.includes(id)).length;
      if (arrived < sent.length && (arrived === value.length || (arrived === 0 && !before))) return true;
    }
    return hash === (before ? postValueHash(before, path) : (field.initial ?? BLANK));
  });
  return [...password, ...later];
}

/** The hash of a post's footnotes. */
export function notesIn(post: PostBody): string {
  const json = valueAt(post, ['meta', 'footnotes']);
  return postValueHash({ content: '<!-- wp:footnotes /-->', meta: { footnotes: json } }, ['content']);
}

/** The stamp without a claim to `fields`. It records what `post` has, so that an edit on the site is still noticed. */
export function withUnstored(stamp: Stamp, fields: readonly Pick<Field, 'name' | 'path'>[], post: PostBody): Stamp {
  const records = fields.map(({ name, path }) => [
    fieldCode(name),
    { file: UNSTORED, site: postValueHash(post, path) },
  ]);
  const text = fields.some(({ name }) => name === 'content') && { fingerprint: '', rendered: '' };
  return { ...stamp, ...text, fields: { ...stamp.fields, ...Object.fromEntries(records) } };
}

/** The stamp without a claim that the fields with these names were sent. Their records are those of `base`, or none. */
export function withoutRecords(stamp: Stamp, unsent: readonly Pick<Field, 'name'>[], base?: Stamp): Stamp {
  const fields = { ...stamp.fields };
  for (const code of unsent.map(({ name }) => fieldCode(name))) {
    const record = base?.fields[code];
    if (record) fields[code] = record;
    else delete fields[code];
  }
  return { ...stamp, fields };
}
