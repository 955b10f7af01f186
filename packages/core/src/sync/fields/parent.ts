import { message } from '@blog/shared';
import { PENDING_ID, plainField, sending } from '../field.ts';
import { shortHash } from '../hash.ts';
import { type Job, type Run, typeOf } from '../run.ts';
import type { Draft, FieldSource } from './source.ts';

export const parent: FieldSource = { describe };

function describe({ fields, messages }: Draft, run: Run, job: Job): void {
  const written = job.document.fields.parent;
  const line = job.document.lines.parent;
  const above = job.entry.parent;
  if (written === undefined) return;
  if (!typeOf(job).hierarchical) {
    const text = `parent ${written} was left out: a ${typeOf(job).name} has no parent. Set \`type: page\` if this is a page.`;
    if (written) messages.push(message('warning', 'parent-not-set', text, line));
    return;
  }
  if (!above) {
    fields.push(plainField('parent', ['parent'], 0, ''));
    return;
  }
  const post = above.found?.post;
  const id =
    post && post.status !== 'trash' ? post.id : typeof above.foreign === 'object' ? above.foreign.id : undefined;
  if (id === undefined && !above.upcoming && run.site) {
    const fix = above.identity.document
      ? `Publish ${above.identity.document.file} first.`
      : 'Create it, or correct `parent`.';
    messages.push(message('error', 'parent-missing', `parent ${written} is not on the site. ${fix}`, line));
  }
  fields.push({
    name: 'parent',
    said: shortHash(above.identity.place),
    shown: written,
    ...sending(['parent'], id ?? PENDING_ID),
  });
}
