// What a change to a file does not change on the site, although its author may expect that.

import { type Fields, type Message, message, percentDecode } from '@blog/shared';
import { UNSET } from '../plan/field.ts';
import type { PlanInput, PostPlan } from '../plan/post-plan.ts';
import { BLANK, postValueHash } from '../stamp/post-values.ts';
import { fieldCode } from '../stamp/stamp.ts';
import { type PostFile, typeOf } from './context.ts';

/** For each key: its name in the REST API, and the value that clears it. */
const CLEARED_BY: Partial<Record<keyof Fields, [string, string]>> = {
  password: ['password', '""'],
  sticky: ['sticky', 'false'],
  excerpt: ['excerpt', '""'],
  featuredImage: ['featured_media', '""'],
  categories: ['categories', '[]'],
  tags: ['tags', '[]'],
  template: ['template', '""'],
  order: ['menu_order', '0'],
};

export function whatStays(postFile: PostFile, input: PlanInput, plan: PostPlan): Message[] {
  return plan.action === 'conflict' ? [] : [...removedKeys(postFile, input), ...oldAddress(postFile, input, plan)];
}

/** A key that a file does not set is never sent, so the post keeps what the file once gave it. */
function removedKeys({ document }: PostFile, { base, post, fields }: PlanInput): Message[] {
  if (!base || !post || document.withheld) return [];
  const stays = (name: string, key: string): boolean => {
    const record = base.fields[fieldCode(name)];
    if (!record || record.file === UNSET || record.site === BLANK || name in document.fields) return false;
    // Excerpts are read only if a file of the run has one.
    return (
      fields.every((field) => field.name !== name) && (!(key in post) || postValueHash(post, [key]) === record.site)
    );
  };
  const texts = Object.entries(CLEARED_BY)
    .filter(([name, [key]]) => stays(name, key))
    .map(([name, [, empty]]) => `\`${name}\`, but the post keeps its value. \`${name}: ${empty}\` clears it.`);
  if (['publish', 'future'].includes(post.status) && stays('status', 'status'))
    texts.push(
      `a status, but the post stays ${post.status === 'future' ? 'scheduled' : 'public'}. \`status: draft\` takes it down.`,
    );
  return texts.map((text) => message('info', 'key-removed', `the file no longer sets ${text}`));
}

/** WordPress remembers former slugs only for types without parents. */
function oldAddress(postFile: PostFile, { post }: PlanInput, { changed }: PostPlan): Message[] {
  const moves = changed.some(({ name }) => name === 'slug' || name === 'parent');
  if (!moves || !typeOf(postFile).hierarchical || post?.status !== 'publish' || post.link.includes('?')) return [];
  const path = postFile.formerPath ?? percentDecode(post.link.replace(/^https?:\/\/[^/]*/, ''));
  const step = postFile.formerPath || postFile.document.fields.renamedFrom ? 'Run' : 'Add it to `aliases`, and run';
  const text = `WordPress does not redirect a page's old address, so ${path} will not be found. ${step} \`blog redirects\` for a rule.`;
  return [message('warning', 'no-redirect', text)];
}
