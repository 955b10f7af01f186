import type { Level, Message, PostReport } from '@blog/shared';
import { plainText } from '../output/line.ts';
import { messageLine } from '../reporters/messages.ts';

export interface Problem {
  level: Level;
  file: string | undefined;
  /** The whole line, as the terminal has it. */
  text: string;
}

/** The errors and warnings of a run and of its posts. */
export function problemsIn(posts: PostReport[], messages: Message[]): Problem[] {
  const sources: Pick<PostReport, 'file' | 'messages'>[] = [{ messages }, ...posts];
  return sources.flatMap(({ file, messages }) =>
    messages
      .filter(({ level }) => level !== 'info')
      .map((entry) => ({ level: entry.level, file, text: plainText(messageLine(entry, file)) })),
  );
}
