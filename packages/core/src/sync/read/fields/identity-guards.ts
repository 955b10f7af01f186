// A slug that comes from a file's name may be an accident. Where the texts say that it is, the user has to decide.

import { type Message, message, publishCommand } from '@blog/shared';
import { duplicateSlug } from '../../../project/slug-clash.ts';
import type { PostWithoutText } from '../../../wordpress/resources.ts';
import { decodeSlug } from '../../../wordpress/slugs.ts';
import { pulledKeyOf } from '../match/candidate.ts';
import { areAlike, evidenceFor, hasOwnSlug, wordsOf } from '../match/likeness.ts';
import { overwritten } from '../plan/plan-messages.ts';
import type { PostPlan, WritePlan } from '../plan/post-plan.ts';
import { isTextField } from '../plan/text-rule.ts';
import { type PostText, readPostText } from '../stamp/post-text.ts';
import { type Context, currentPost, type PostFile } from './context.ts';

/** A post of up to this many words is a stub, and to rewrite all of it is an ordinary edit. */
const STUB_WORDS = 30;

/** Turns a write into a conflict if it would replace another article, or repeat the post of a renamed file. */
export function guardIdentity(context: Context, postFile: PostFile, plan: PostPlan, force: boolean): PostPlan {
  if (!plan.write || hasOwnSlug(postFile.entry.identity)) return plan;
  const isNew = plan.action === 'created';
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

function renamedFile({ target }: Context, { entry, document, postCache }: PostFile): Message | undefined {
  const post = entry.lookalike?.post;
  if (!post) return undefined;
  const pathOf = ({ slug, parent = 0 }: PostWithoutText): string => {
    const above = postCache.posts.get(parent)?.post;
    return `${above ? pathOf(above) : parent ? '/PARENT' : ''}/${decodeSlug(slug)}`;
  };
  const hasSameParent = (post.parent ?? 0) === (entry.parent ? entry.parent.found?.post.id : 0);
  const former = (hasSameParent ? decodeSlug(post.slug) : pathOf(post)) || 'FORMER-SLUG';
  const text = `post ${post.id} has much the same text, and its file is gone. If this is that file, add \`renamedFrom: ${former}\` to move the post, or \`slug: ${decodeSlug(post.slug)}\` to keep its address. For a second post, run \`${publishCommand(document.file, target.name)} --force\`.`;
  return message('error', 'renamed-file', text);
}

function differentPost({ index, target }: Context, postFile: PostFile, { changed }: WritePlan): Message | undefined {
  const { entry, document } = postFile;
  const [found, content] = [currentPost(postFile), changed.find(isTextField)];
  if (found?.stamp?.key !== entry.key || !content?.text || pulledKeyOf(entry)) return undefined;
  const [ours, theirs] = [ownBlocks(content.text), ownBlocks(readPostText(found.post, content.traits))];
  const textOf = (blocks: PostText['blocks']): string => blocks.map(({ markup }) => markup).join('\n');
  const isRetitled = changed.some(({ name }) => name === 'title');
  const isAlike = areAlike(textOf(ours), textOf(theirs));
  // An ordinary edit is not worth reading the project's other files.
  if (isAlike && !isRetitled) return undefined;

  const owner = index
    .filesOf(entry.key)
    .filter((other) => other.document?.path !== document.path)
    .find((other) => evidenceFor(other, found) > evidenceFor(entry.identity, found));
  const keepsBlock = ours.some(({ hash }) => theirs.some((block) => block.hash === hash));
  const isRewritten = isRetitled && !isAlike && !keepsBlock && wordsOf(textOf(theirs)).length > STUB_WORDS;
  if (!owner && !isRewritten) return undefined;
  const cause = owner ? `was published from ${owner.document?.file}` : 'has another title and another text';
  const text = `post ${found.post.id} has the slug that this file's name gives, "${document.fields.slug}", but ${cause}. For a new post, give this file a \`slug\` of its own. To replace that post, run \`${publishCommand(document.file, target.name)} --force\`.`;
  return message('error', 'different-post', text);
}

/** Without ads, rules and the like, which any two posts have in common. */
function ownBlocks({ blocks }: PostText): PostText['blocks'] {
  return blocks.filter(({ kind, markup }) => !kind && (wordsOf(markup).length > 0 || markup.includes('<img')));
}
