import { createInterface } from 'node:readline';
import { UsageError } from '@blog/shared';
import type { Context } from '../context.ts';
import { ask } from '../prompt.ts';

export type Ask = (what: string, options?: { secret: boolean }) => Promise<string>;

/** Gives `work` a way to ask for one value after another: on the terminal, or else as the lines of stdin. */
export async function withQuestions<Result>(context: Context, work: (ask: Ask) => Promise<Result>): Promise<Result> {
  // One reader for all the lines. A reader buffers ahead, so a second one would get nothing.
  const reader = process.stdin.isTTY ? undefined : createInterface({ input: process.stdin, signal: context.signal });
  const lines = reader?.[Symbol.asyncIterator]();
  try {
    return await work(async (what, { secret } = { secret: false }) => {
      if (lines) context.output.note([`Reading the ${what} from stdin.`]);
      const answer: string | undefined = lines
        ? (await lines.next()).value?.trim()
        : await ask(context, `Your ${what}: `, { hidden: secret });
      context.signal.throwIfAborted();
      if (!answer) throw new UsageError('usage', `the ${what} is needed. Type it, or pipe it in on a line of its own.`);
      if (secret) context.output.secrets.add([answer]);
      return answer;
    });
  } finally {
    reader?.close();
  }
}
