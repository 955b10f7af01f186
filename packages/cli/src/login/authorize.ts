import { randomBytes } from 'node:crypto';
import { createInterface } from 'node:readline';
import { UsageError } from '@blog/shared';
import type { Context } from '../context.ts';
import { openBrowser } from '../open-browser.ts';
import { paint } from '../output/line.ts';
import { ask } from '../prompt.ts';
import { awaitCallback, type Credentials } from './callback.ts';

function linkTo(page: URL, callback?: string): string {
  const link = new URL(page);
  // Older releases of WordPress refuse a name that the user already has.
  link.searchParams.set('app_name', `blog ${new Date().toISOString().slice(0, 10)} ${randomBytes(2).toString('hex')}`);
  if (callback) link.searchParams.set('success_url', callback);
  return link.href;
}

function offerBrowser({ env, interactive }: Context, link: string): void {
  if (interactive || env.BROWSER) openBrowser(link, env);
}

export function authorizeInBrowser(context: Context, page: URL): Promise<Credentials> {
  return awaitCallback(context.signal, (callback) => {
    const link = linkTo(page, callback);
    const hint = 'If the browser is on another machine, or WordPress asks for a secure connection, use --paste.';
    context.output.note(['Approve the connection in your browser:', '', `  ${link}`, '', paint(hint, 'dim')]);
    offerBrowser(context, link);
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
  if (!process.stdin.isTTY) {
    context.output.note([
      `Reading ${givenUsername ? 'the password' : 'the user name and the password, a line each,'} from stdin.`,
    ]);
    return [...(givenUsername ? [givenUsername] : []), ...(await readPiped(givenUsername ? 1 : 2, context.signal))];
  }
  const username = givenUsername ?? (await ask(context, 'User name: '));
  return [username, username && (await ask(context, 'Application password: ', { hidden: true }))];
}

export async function authorizeByPaste(
  context: Context,
  page: URL,
  options: { username?: string; opensBrowser?: boolean },
): Promise<Credentials> {
  const link = linkTo(page);
  context.output.note([
    'Approve the connection in any browser, and copy the password that it shows:',
    '',
    `  ${link}`,
    '',
  ]);
  if (options.opensBrowser) offerBrowser(context, link);
  const [username, password] = await readAnswers(context, options.username);
  context.signal.throwIfAborted();
  if (username && password) return { username, password };
  const text = 'the user name and then the application password are needed, each on a line. Type them or pipe them in.';
  throw new UsageError('usage', text);
}
