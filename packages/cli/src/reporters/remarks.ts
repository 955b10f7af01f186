import type { Message, PostReport } from '@blog/shared';
import { groupBy } from '@blog/shared/group-by';
import { type Line, paint } from '../output/line.ts';
import { messageLine, postName } from './messages.ts';
import { count } from './words.ts';

/** Up to this many messages of one code are shown one by one; beyond, this many different texts. */
const MOST = 10;

interface Remark {
  entry: Message;
  file: string;
}

interface Folded {
  /** The same posts, without the messages that `lines` stand for. */
  posts: PostReport[];
  lines: Line[];
}

/** Takes the warnings and notes that many posts share out of them, and says each once. */
export function foldRemarks(posts: PostReport[]): Folded {
  const remarks = posts.flatMap((post) =>
    post.messages.filter(({ level }) => level !== 'error').map((entry) => ({ entry, file: postName(post) })),
  );
  const common = new Map([...groupBy(remarks, ({ entry }) => entry.code)].filter(([, group]) => group.length > MOST));
  const stays = ({ level, code }: Message): boolean => level === 'error' || !common.has(code);
  return {
    posts: posts.map((post) => ({ ...post, messages: post.messages.filter(stays) })),
    lines: [...common].flatMap(([code, group]) => kindLines(code, group)),
  };
}

function kindLines(code: string, remarks: Remark[]): Line[] {
  const texts = [...groupBy(remarks, ({ entry }) => entry.text).values()].sort((a, b) => b.length - a.length);
  const lines = texts.slice(0, MOST).map(([{ entry, file }, ...others]): Line => {
    const line = messageLine(entry, file);
    return others.length > 0 ? [...line, paint(` (and ${count(others.length, 'more time')})`, 'dim')] : line;
  });
  const rest = texts.slice(MOST).flat().length;
  return rest > 0 ? [...lines, paint(`… and ${rest} more (${code}); --json lists them all`, 'dim')] : lines;
}
