import { type Message, message, publishCommand, pullCommand, pullFilesCommand } from '@blog/shared';
import type { Post } from '../../../wordpress/resources.ts';
import type { Field } from './field.ts';
import type { PlanInput } from './post-plan.ts';
import { markupAtRisk } from './site-rules/kses.ts';

export const RESTORED: Message = message('info', 'restored', 'restored from the trash.');
export const ADOPTED: Message = message('info', 'adopted', 'adopted the post on the site, which equals the file.');
export const MOVED_ALONG: Message = message('info', 'parent-moved', 'it moves with the page above it.');
export const RESTAMPED: Message = message('info', 'restamped', 'the site already agrees; only the stamp is renewed.');

export function staleCheckout({ file, site }: Pick<PlanInput, 'file' | 'site'>, { id }: Post): Message {
  const text = `post ${id} was last published from a version that this checkout has not seen, and is left alone. Run \`git pull\` first, or merge the branch that published it. To overwrite it, as on a staging site that several branches share, use \`${publishCommand(file, site)} --force\`.`;
  return message('error', 'stale-checkout', text);
}

export const UNCLEAR_SAVE =
  'The post was saved with an earlier text, by a restore or from a tab that was open before the last publish.';

export function explainConflict(input: PlanInput, post: Post, fields: Field[]): Message {
  const { base, stamp, draft, file, site } = input;
  const names = namesOf(fields);
  const waysOut = `Run \`${pullCommand(post, site)} --force\` to take the site's version, or \`${publishCommand(file, site)} --force\` to replace it`;
  if (!base) {
    const origin = stamp ? 'was published under another slug' : 'was not published by blog';
    const text = `post ${post.id} has this slug, ${origin}, and differs in ${names}. ${waysOut}, or give the file another slug. \`${pullCommand(post, site)} --merge\` puts both versions into the file.`;
    return message('error', 'foreign-post', text);
  }
  if (draft && names === 'status') {
    const effect =
      post.status === 'future'
        ? 'is scheduled, and --draft would unschedule it'
        : 'is live, and --draft would take it offline';
    const text = `post ${post.id} ${effect}. Add --force to do that, or leave out --draft.`;
    return message('error', 'post-is-live', text);
  }
  if (file === '-') {
    const text = `both the input and post ${post.id} changed: ${names}. Nothing was written to it. Pipe it in again with --force to replace the site's version.`;
    return message('error', 'conflict', text);
  }
  const pull = pullFilesCommand([file], site);
  const text = `both the file and post ${post.id} changed: ${names}. ${input.isUnclear ? `${UNCLEAR_SAVE} ` : ''}Nothing was written to it. \`${pull} --merge\` puts both versions into the file. \`${pull} --force\` takes the site's version, and \`${publishCommand(file, site)} --force\` the file's.`;
  return message('error', 'conflict', text);
}

export function statusDiffers({ file, site }: PlanInput, written: string): Message {
  const command = `${publishCommand(file, site)} --status ${written === 'future' ? 'publish' : written}`;
  const text = `the file's status is ${written}, and the post's is not. To make it so, run \`${command}\`.`;
  return message('info', 'status-differs', text);
}

export function notEditable(type: string): Message {
  const text = `the site has this ${type} already, but the user may not edit it. Publish as its author or as an Editor, or give the file another slug.`;
  return message('error', 'not-editable', text);
}

/** WordPress filters a post's title, text and excerpt on every save, also when only another field is sent. */
export function wouldStrip(
  post: Post,
  siteBlocks: string[] = [],
  wayOut = 'or accept that with --force',
): Message | undefined {
  const parts = markupAtRisk(post, siteBlocks);
  const text = `post ${post.id} holds ${parts.slice(0, 5).join(', ')}, which WordPress removes whenever this user saves it. Use an account with the unfiltered_html capability, ${wayOut}.`;
  return parts.length > 0 ? message('error', 'would-strip', text) : undefined;
}

export function keptEdits(fields: Field[], post: Post, site: string | undefined): Message {
  const text = `edited on the site and left alone: ${namesOf(fields)}. \`${pullCommand(post, site)}\` brings that into the file.`;
  return message('info', 'edited-on-site', text);
}

export function mergedEdits(post: Post, site: string | undefined): Message {
  const text = `merged with the edits on the site, which stay. \`${pullCommand(post, site)}\` brings them into the file.`;
  return message('info', 'merged', text);
}

export function stillScheduled({ date }: Post): Message {
  const text = `the post stays scheduled for ${date.replace('T', ' ')}. To publish it now, give the file a \`date\` that has passed.`;
  return message('warning', 'still-scheduled', text);
}

export function secondPost(id: number): Message {
  const text = `the file was pulled from post ${id}, but under its new slug it is a second post. To move post ${id} instead, undo any run that made the second and set \`renamedFrom\`; for a new article, remove \`pulled\`.`;
  return message('warning', 'second-post', text);
}

export function overwritten(fields: Field[]): Message {
  const what = fields.length > 0 ? `replaces the site's ${namesOf(fields)}` : 'written by force';
  return message('warning', 'forced', `${what}. \`blog undo\` reverses that.`);
}

function namesOf(fields: Field[]): string {
  return fields.map((field) => field.name).join(', ');
}
