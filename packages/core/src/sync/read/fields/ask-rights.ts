import type { Message } from '@blog/shared';
import { askRight } from '../../../wordpress/ask-rights.ts';
import type { Client } from '../../../wordpress/client.ts';
import type { PostPlan } from '../plan/post-plan.ts';
import { markupAtRisk } from '../plan/site-rules/kses.ts';
import { type Context, can, type PostFile, typeOf } from './context.ts';

/**
 * Asks WordPress about each capability that a plan only guessed and that stands in its way. A plan that goes ahead on
 * a guess needs no question, since the replies before its write tell; only a dry run gets none of those.
 * Returns whether the plan has to be made again.
 */
export async function askDoubtedRights(
  client: Client,
  context: Context,
  postFile: PostFile,
  { plan, problems }: { plan?: PostPlan; problems: readonly Message[] },
): Promise<boolean> {
  const type = typeOf(postFile);
  const needs: Record<string, string> = {
    'would-strip': 'unfiltered_html',
    'ads-need-unfiltered-html': 'unfiltered_html',
    'cannot-publish': `publish_${type.name}s`,
    'author-not-set': 'edit_others_posts',
  };
  const { rights, options, site } = context;
  const blocking = [...problems, ...(plan?.messages ?? [])].flatMap(({ code }) => needs[code] ?? []);
  const doubted = new Set(blocking.filter((capability) => !can(context, capability)));
  if (options.placeholders && plan?.write && rights.answer('unfiltered_html') === undefined) {
    const texts = { ...postFile.entry.found?.post, ...plan.write.body };
    if (markupAtRisk(texts, site?.blocks ?? []).length > 0) doubted.add('unfiltered_html');
  }
  const postId = postFile.entry.found?.post.id;
  let changed = false;
  for (const capability of doubted) {
    const guess = can(context, capability);
    const answer = await askRight(client, capability, type, postId);
    if (answer === undefined && options.checksCreates && !postId && capability === 'unfiltered_html')
      rights.putOnTrial(capability);
    changed ||= can(context, capability) !== guess;
  }
  return changed;
}
