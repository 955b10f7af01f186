import { mergeMarkup } from '../../../merge/merge-markup.ts';
import type { Post, PostBody } from '../../../wordpress/resources.ts';
import type { SiteTraits } from '../stamp/block-hash.ts';
import { restoreFormulas } from '../stamp/formulas.ts';
import { type PostText, readPostText, recordOf, spellingOf } from '../stamp/post-text.ts';
import { postValueHash } from '../stamp/post-values.ts';
import { fieldCode, type PartRecord, type Stamp, type TextRecord } from '../stamp/stamp.ts';
import { withoutStamp } from '../stamp/stamp-markup.ts';
import type { Field } from './field.ts';

/** The field `content`, which has its text split into blocks once it is rendered. */
export type TextField = Field & { readonly traits: SiteTraits };

/** The post with the file's formulas where the Classic Editor has flattened them, or else the post itself. */
export function withFormulas<Stored extends PostBody>(post: Stored, { body }: Field): Stored {
  const content = restoreFormulas(String(post.content), String(body?.content ?? ''));
  return content === post.content ? post : { ...post, content };
}

/** The hashes of the base's blocks as they are made today. Undefined if it has none and they cannot be found. */
export function blocksOfBase(base: Stamp, field: TextField, post: Post, site: PostText): TextRecord | undefined {
  if (!base.text) return findBaseText(base, field, post);
  const parts = [site, field.text].flatMap((text) => [...(text?.blocks ?? []), ...(text?.notes ?? [])]);
  const renewed = new Map(parts.flatMap(({ formerHash, hash }) => (formerHash ? [[formerHash, hash]] : [])));
  if (renewed.size === 0) return base.text;
  const renew = (item: PartRecord): PartRecord => ({
    ...item,
    hash: renewed.get(item.hash) ?? item.hash,
    ...(item.site && { site: renewed.get(item.site) ?? item.site }),
  });
  return { blocks: base.text.blocks.map(renew), notes: base.text.notes.map(renew) };
}

/** A version 1 stamp has only the hash of the whole text. That text is found as the base of a single block is. */
function findBaseText(base: Stamp, { body, traits }: TextField, post: Post): TextRecord | undefined {
  const recorded = base.fields[fieldCode('content')]?.site;
  if (!base.rendered || !body || postValueHash(post, ['content']) === recorded) return undefined;
  const identify = (content: string): Post | undefined =>
    [post, { ...post, ...body }]
      .map((side) => ({ ...side, content }))
      .find((candidate) => postValueHash(candidate, ['content']) === recorded);
  const sides = { file: String(body.content), site: withoutStamp(post.content) };
  const found = mergeMarkup(sides, (token) => spellingOf(token, new Set(), traits), identify);
  return found && recordOf(readPostText(found.base, traits));
}
