import { message } from '@blog/shared';
import { shortHash } from '@blog/shared/hash';
import { PLACEHOLDER_ID, plainField, sending } from '../plan/field.ts';
import { type Context, type PostFile, typeOf } from './context.ts';
import type { DescribedPost, FieldHandler } from './handler.ts';

export const parent: FieldHandler = { describe };

function describe({ fields, messages }: DescribedPost, context: Context, postFile: PostFile): void {
  const written = postFile.document.fields.parent;
  const line = postFile.document.lines.parent;
  const above = postFile.entry.parent;
  if (postFile.order) fields.push(postFile.order);
  if (written === undefined) return;
  if (!typeOf(postFile).hierarchical) {
    const text = `parent ${written} was left out: a ${typeOf(postFile).name} has no parent. Set \`type: page\` if this is a page.`;
    if (written) messages.push(message('warning', 'parent-not-set', text, line));
    return;
  }
  if (!above) {
    fields.push(plainField('parent', ['parent'], 0, ''));
    return;
  }
  const post = above.found?.post;
  const id =
    post && post.status !== 'trash'
      ? post.id
      : typeof above.notEditable === 'object'
        ? above.notEditable.id
        : undefined;
  if (id === undefined && !above.pending && context.site) {
    const fix = above.identity.document
      ? `Publish ${above.identity.document.file} first.`
      : 'Create it, or correct `parent`.';
    messages.push(message('error', 'parent-missing', `parent ${written} is not on the site. ${fix}`, line));
  }
  fields.push({
    name: 'parent',
    fileHash: shortHash(above.identity.place),
    shown: written,
    ...sending(['parent'], id ?? PLACEHOLDER_ID),
  });
}
