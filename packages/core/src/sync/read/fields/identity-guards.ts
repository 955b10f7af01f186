// A slug that comes from a file's name may be an accident. Where the texts say that it is, the user has to decide.

import { type Message, message, publishCommand } from '@blog/shared';
import { duplicateSlug } from '../../../project/slug-clash.ts';
import type { PostWithoutText } from '../../../wordpress/resources.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import { pulledKeyOf } from '../match/candidate.ts';
import { areAlike, evidenceFor, hasOwnSlug, hasOwnTitle, wordsOf } from '../match/likeness.ts';
import { overwritten } from '../plan/plan-messages.ts';
import type { PostPlan, WritePlan } from '../plan/post-plan.ts';
import { isTextField } from '../plan/text-rule.ts';
import { type PostText, readPostText } from '../stamp/post-text.ts';
import { type Context, currentPost, type PostFile } from './context.ts';

/** A post of up to this many words is a stub, and to rewrite all of it is an ordinary edit. */
const STUB_WORDS = 30;

/** Turns a write into a conflict if it would replace another article, or repeat the post of a renamed file. */
export function guardIdentity(context: Context, postFile: PostFile, plan: PostPlan, force: boolean): PostPlan {
  if (!plan.write) return plan;
  const isNew = plan.action === 'created';
  if (isNew && hasOwnSlug(postFile.entry.identity))
    return { ...plan, messages: [...plan.messages, ...secondPost(postFile)] };
  const doubt = isNew ? renamedFile(context, postFile) : differentPost(context, postFile, plan);
  if (!doubt || (force && (isNew || plan.write.forced))) return plan;
  const changed = isNew ? [] : [...plan.changed];
  if (!force)
    return { action: 'conflict', changed, conflicting: [], kept: plan.kept, forcible: true, messages: [doubt] };
  return { ...plan, write: { ...plan.write, forced: true }, messages: [...plan.messages, overwritten(changed)] };
}

/**
 * Two files of a content folder must not have one slug, even if only one is in the run. It is worth reading all of
 * the files only for a plan that replaces both title and text.
 */
export function slugClashOutsideRun(context: Context, { entry, document }: PostFile, plan: PostPlan): Message[] {
  const replacesBoth = plan.changed.filter(({ name }) => name === 'title' || name === 'content').length === 2;
  if (!entry.found || !replacesBoth || context.coversProject || !context.settings.content) return [];
  const files = context.index.filesOf(entry.key).flatMap((identity) => identity.document ?? []);
  const others = files.filter((other) => other.path !== document.path && !other.withheld);
  return others.length > 0 ? [duplicateSlug(document, others)] : [];
}

function renamedFile({ target }: Context, postFile: PostFile): Message | undefined {
  const post = postFile.entry.lookalike?.post;
  if (!post) return undefined;
  const text = `post ${post.id} has much the same text, and its file is gone. If this is that file, add \`renamedFrom: ${formerSlug(postFile, post)}\` to move the post, or \`slug: ${decodeSlug(post.slug)}\` to keep its address. For a second post, run \`${publishCommand(postFile.document.file, target.name)} --force\`.`;
  return message('error', 'renamed-file', text);
}

/** A new `slug` asks for a new post, although its author may have meant a new address. */
function secondPost(postFile: PostFile): Message[] {
  const post = postFile.entry.lookalike?.post;
  if (!post || postFile.entry.pulled) return [];
  const text = `under its new slug this is a second post, beside post ${post.id} with much the same text. To move that one instead, undo any run that made the second, and add \`renamedFrom: ${formerSlug(postFile, post)}\`.`;
  return [message('warning', 'second-post', text)];
}

/** The value of `renamedFrom` that names a post. */
function formerSlug({ entry, postCache }: PostFile, post: PostWithoutText): string {
  const pathOf = ({ slug, parent = 0 }: PostWithoutText): string => {
    const above = postCache.posts.get(parent)?.post;
    return `${above ? pathOf(above) : parent ? '/PARENT' : ''}/${decodeSlug(slug)}`;
  };
  const hasSameParent = (post.parent ?? 0) === (entry.parent ? entry.parent.found?.post.id : 0);
  return (hasSameParent ? decodeSlug(post.slug) : pathOf(post)) || 'FORMER-SLUG';
}

function differentPost({ index, target }: Context, postFile: PostFile, { changed }: WritePlan): Message | undefined {
  const { entry, document } = postFile;
  const [found, content] = [currentPost(postFile), changed.find(isTextField)];
  if (found?.stamp?.key !== entry.key || !content?.text || pulledKeyOf(entry)) return undefined;
  const onSite = ownText(readPostText(found.post, content.traits));
  const isRetitled = changed.some(({ name }) => name === 'title');
  const isAlike = areAlike(ownText(content.text), onSite);
  // An ordinary edit is not worth reading the project's other files.
  if (isAlike && !isRetitled) return undefined;

  const { identity } = entry;
  const owner = index
    .filesOf(entry.key)
    .filter((other) => other.document?.path !== document.path)
    .find((other) => evidenceFor(other, found) > evidenceFor(identity, found));
  const sharesOnlyName = !hasOwnSlug(identity) && !isAlike && (isRetitled || !hasOwnTitle(identity));
  if (!owner && !(sharesOnlyName && wordsOf(onSite).length > STUB_WORDS)) return undefined;
  const cause = owner ? `seems to be that of ${owner.document?.file}` : 'is another text';
  const text = `post ${found.post.id} has this file's slug, "${document.fields.slug}", but ${cause}. For a new post, give this file a \`slug\` of its own. To replace that post, run \`${publishCommand(document.file, target.name)} --force\`.`;
  return message('error', 'different-post', text);
}

/** Without ads and hooked blocks, which any two posts have in common. */
function ownText({ blocks }: PostText): string {
  return blocks.flatMap(({ kind, markup }) => (kind ? [] : markup)).join('\n');
}
