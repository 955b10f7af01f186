import { createInterface } from 'node:readline';
import type { Context } from './context.ts';

/** Anything but a yes is a no. */
export async function askYesNo(context: Context, question: string): Promise<boolean> {
  return /^y(es)?$/i.test((await ask(context, `${question} [y/N]`)) ?? '');
}

/** Asks on stderr and reads a line. Returns undefined at the end of input or on Ctrl-C. */
export function ask(context: Context, question: string, { hidden = false } = {}): Promise<string | undefined> {
  const { output, signal } = context;
  if (signal.aborted || process.stdin.readableEnded) return Promise.resolve(undefined);
  // To hide the answer, readline runs in terminal mode with no output stream. Otherwise the terminal echoes the line.
  const reader = createInterface({ input: process.stdin, terminal: hidden && process.stdin.isTTY === true, signal });
  output.question(question);
  return new Promise((resolve) => {
    let answer: string | undefined;
    reader.once('line', (line) => {
      answer = line.trim();
      reader.close();
    });
    reader.once('SIGINT', () => process.emit('SIGINT', 'SIGINT'));
    reader.once('close', () => {
      if (!signal.aborted && (hidden || answer === undefined)) output.note(['']);
      resolve(answer);
    });
  });
}
