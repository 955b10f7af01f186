import { randomBytes } from 'node:crypto';
import { createInterface } from 'node:readline';
import { UsageError } from '@blog/shared';
import type { Context } from '../context.ts';
import { paint } from '../output/line.ts';
import { ask } from '../prompt.ts';
import { awaitCallback, type Credentials } from './callback.ts';
import { openBrowser } from './open-browser.ts';

function linkTo(page: URL, callback?: string): string {
  const link = new URL(page);
  // Older releases of WordPress refuse a name that the user already has.
  link.searchParams.set('app_name', `blog ${new Date().toISOString().slice(0, 10)} ${randomBytes(2).toString('hex')}`);
  if (callback) link.searchParams.set('success_url', callback);
  return link.href;
}

export function authorizeInBrowser({ output, env, interactive, signal }: Context, page: URL): Promise<Credentials> {
  return awaitCallback(signal, (callback) => {
    const link = linkTo(page, callback);
    const hint = 'If the browser is on another machine, or WordPress asks for a secure connection, use --paste.';
    output.note(['Approve the connection in your browser:', '', `  ${link}`, '', paint(hint, 'dim')]);
    if (interactive || env.BROWSER) openBrowser(link, env);
  });
}

/** Reads all the lines with one reader. A reader buffers ahead, so a second one would get nothing. */
async function readPiped(count: number, signal: AbortSignal): Promise<string[]> {
  const lines: string[] = [];
  const reader = createInterface({ input: process.stdin, signal });
  for await (const line of reader) {
    if (lines.push(line.trim()) === count) break;
  }
  reader.close();
  return lines;
}

async function readAnswers(context: Context, givenUsername: string | undefined): Promise<Array<string | undefined>> {
  if (!process.stdin.isTTY)
    return [...(givenUsername ? [givenUsername] : []), ...(await readPiped(givenUsername ? 1 : 2, context.signal))];
  const username = givenUsername ?? (await ask(context, 'User name: '));
  return [username, username && (await ask(context, 'Application password: ', { hidden: true }))];
}

export async function authorizeByPaste(
  context: Context,
  page: URL,
  givenUsername: string | undefined,
): Promise<Credentials> {
  context.output.note([
    'Approve the connection in any browser, and copy the password that it shows:',
    '',
    `  ${linkTo(page)}`,
    '',
  ]);
  const [username, password] = await readAnswers(context, givenUsername);
  context.signal.throwIfAborted();
  if (username && password) return { username, password };
  throw new UsageError('usage', '--paste needs the user name and then the application password, each on a line.');
}
