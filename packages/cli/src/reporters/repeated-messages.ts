import type { Message, PostReport } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { type Line, paint } from '../output/line.ts';
import { messageLine, postName } from './messages.ts';
import { count } from './words.ts';

/** More messages with one code than this are grouped. A group shows at most this many different texts. */
const MAX_SHOWN = 10;

interface FileMessage {
  entry: Message;
  file: string;
}

interface Grouped {
  /** The same posts, without the messages that are now in `lines`. */
  posts: PostReport[];
  lines: Line[];
}

/** Removes from the posts the warnings and notes that many of them share, and formats each of those once. */
export function groupRepeatedMessages(posts: PostReport[]): Grouped {
  const fileMessages = posts.flatMap((post) =>
    post.messages.filter(({ level }) => level !== 'error').map((entry) => ({ entry, file: postName(post) })),
  );
  const common = new Map(
    [...groupBy(fileMessages, ({ entry }) => entry.code)].filter(([, group]) => group.length > MAX_SHOWN),
  );
  const stays = ({ level, code }: Message): boolean => level === 'error' || !common.has(code);
  return {
    posts: posts.map((post) => ({ ...post, messages: post.messages.filter(stays) })),
    lines: [...common].flatMap(([code, group]) => groupLines(code, group)),
  };
}

function groupLines(code: string, fileMessages: FileMessage[]): Line[] {
  const texts = [...groupBy(fileMessages, ({ entry }) => entry.text).values()].sort((a, b) => b.length - a.length);
  const lines = texts.slice(0, MAX_SHOWN).map(([{ entry, file }, ...others]): Line => {
    const line = messageLine(entry, file);
    return others.length > 0 ? [...line, paint(` (and ${count(others.length, 'more time')})`, 'dim')] : line;
  });
  const rest = texts.slice(MAX_SHOWN).flat().length;
  return rest > 0 ? [...lines, paint(`… and ${rest} more (${code}); --json lists them all`, 'dim')] : lines;
}
