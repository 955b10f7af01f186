import type { Level, Message, PostReport } from '@blog/shared';
import { type Line, paint, type Span, type Style } from '../output/line.ts';

const LEVELS: Record<Level, [string, Style]> = {
  error: ['error', 'red'],
  warning: ['warning', 'yellow'],
  info: ['note', 'cyan'],
};

/** The name to show for a post: its file, or if it has none, its slug or ID. */
export function postName(post: PostReport): string {
  return post.file ?? (post.slug || (post.id === undefined ? 'post' : `post ${post.id}`));
}

/** `file:line: level: text`, the form that editors and terminals turn into a link. */
export function messageLine({ level, text, line }: Message, file?: string): Span[] {
  const [label, colour] = LEVELS[level];
  const place = file === undefined ? '' : `${file}${line === undefined ? '' : `:${line}`}: `;
  return [place, paint(`${label}:`, colour), ` ${text}`];
}

function inLineOrder(messages: Message[]): Message[] {
  const place = ({ line }: Message): number => line ?? Number.MAX_SAFE_INTEGER;
  return messages.toSorted((a, b) => place(a) - place(b));
}

export function postMessageLines(post: PostReport): Line[] {
  return inLineOrder(post.messages).map((entry) => messageLine(entry, postName(post)));
}

/** A post's messages for use under a line that names its file already. */
export function unnamedMessageLines({ messages }: PostReport): Line[] {
  return inLineOrder(messages).map((entry) => [
    entry.line === undefined ? '' : `line ${entry.line}: `,
    ...messageLine(entry),
  ]);
}
