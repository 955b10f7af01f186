import { type Message, message } from '@blog/shared';
import type { RenderTarget } from '../convert/converter.ts';
import { type PostContent, toMarkdown } from '../convert/to-markdown.ts';
import type { Pull } from './contract.ts';

/** How the converter keeps an address in the text from becoming a link. */
const ESCAPED_URL = /\bhttps?\\:\/\/|\bwww\\\./;
const KINDS_SHOWN = 12;

/** The body of a new file, and whether the file needs `autolink: false` to show it. Adds to `messages` what was dropped. */
export async function newBody(
  pull: Pull,
  content: PostContent,
  target: RenderTarget,
  title: string,
  messages: Message[],
): Promise<{ body: string; autolink: boolean }> {
  const plain = pull.options.plain ? new Set<string>() : undefined;
  let body = await toMarkdown(content, { ...target, plain }, title);
  const autolink = !ESCAPED_URL.test(body);
  if (!autolink) body = await toMarkdown(content, { ...target, plain, autolink }, title);
  for (const what of plain ?? []) pull.dropped.set(what, (pull.dropped.get(what) ?? 0) + 1);
  if (plain?.size) messages.push(message('info', 'layout-dropped', `the file is without: ${[...plain].join('; ')}.`));
  return { body, autolink };
}

/** What `plain` dropped in the whole pull, the commonest first. */
export function reportDropped({ dropped }: Pull): Message[] {
  if (dropped.size === 0) return [];
  const kinds = [...dropped].sort(([, a], [, b]) => b - a).map(([what, files]) => `${what} (${files})`);
  const more = kinds.length > KINDS_SHOWN ? `; ${kinds.length - KINDS_SHOWN} more kinds` : '';
  const text = `--plain dropped, from this many files: ${kinds.slice(0, KINDS_SHOWN).join('; ')}${more}. A post keeps these on the site until you publish an edit to its text. --json tells them by file.`;
  return [message('info', 'plain', text)];
}
