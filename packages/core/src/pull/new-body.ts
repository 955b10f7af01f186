import { affectsRendering, type Message, message } from '@blog/shared';
import type { RenderTarget } from '../convert/converter.ts';
import { type PostContent, toMarkdown } from '../convert/to-markdown.ts';
import { knownBlocks, type PullRecord } from '../sync/read-only.ts';
import type { Pull } from './pull-run.ts';

/** How the converter keeps an address in the text from becoming a link. */
const ESCAPED_URL = /\bhttps?\\:\/\/|\bwww\\\./;
const KINDS_SHOWN = 12;

export interface NewBody extends Pick<PullRecord, 'blocks'> {
  body: string;
  /** False if the file needs `autolink: false` to show the body. */
  autolink: boolean;
}

/** The body of a new file. `stored` is the post's content as the site has it. Adds to `messages` what was dropped. */
export async function newBody(
  pull: Pull,
  content: PostContent,
  target: RenderTarget,
  { title, stored }: { title: string; stored: string },
  messages: Message[],
): Promise<NewBody> {
  let checked: string | undefined;
  const convert = (more: Partial<RenderTarget>): Promise<string> => {
    checked = undefined;
    const onChecked = (markup: string): void => {
      checked = markup;
    };
    return toMarkdown(content, { ...target, ...more, onChecked }, title);
  };
  const plain = pull.options.plain ? new Set<string>() : undefined;
  let body = await convert({ plain });
  const autolink = !ESCAPED_URL.test(body);
  if (!autolink) body = await convert({ plain, autolink });
  for (const what of plain ?? []) pull.dropped.set(what, (pull.dropped.get(what) ?? 0) + 1);
  if (plain?.size) messages.push(message('info', 'layout-dropped', `the file is without: ${[...plain].join('; ')}.`));
  if (checked === undefined || content.notes.size > 0 || content.attribution || addsToBody(pull, target, body))
    return { body, autolink };
  return { body, autolink, blocks: knownBlocks(pull.context, checked, stored) };
}

/** Whether a setting makes a publish render the body in another way than the converter does. */
function addsToBody({ settings, site }: Pull, { toc, plugins }: RenderTarget, body: string): boolean {
  const hasCode = (settings.highlight || settings.diagrams) && /```|<pre/.test(body);
  return !!(hasCode || toc || affectsRendering(plugins) || site.summaryInComment);
}

/** What `plain` dropped in the whole pull, the commonest first. */
export function reportDropped({ dropped }: Pull): Message[] {
  if (dropped.size === 0) return [];
  const kinds = [...dropped].sort(([, a], [, b]) => b - a).map(([what, files]) => `${what} (${files})`);
  const more = kinds.length > KINDS_SHOWN ? `; ${kinds.length - KINDS_SHOWN} more kinds` : '';
  const text = `--plain dropped, from this many files: ${kinds.slice(0, KINDS_SHOWN).join('; ')}${more}. A post keeps these on the site until you publish an edit to its text. --json tells them by file.`;
  return [message('info', 'plain', text)];
}
