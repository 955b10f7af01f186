import { randomBytes } from 'node:crypto';
import { BlogError } from '@blog/shared';
import type { Context } from '../context.ts';
import { openBrowser } from '../open-browser.ts';
import { listenForBrowser } from './callback.ts';

/** An OAuth approval that the user is asked for. */
export interface Consent {
  /** What the user is to do, such as "Allow read-only access". */
  request: string;
  link(redirect: string, state: string): string;
}

interface Approval {
  code: string;
  redirect: string;
}

/** Waits for the browser to bring the code to `fixedRedirect`, or without that to any free port. */
export async function consentInBrowser(
  { signal, output, interactive, env }: Context,
  { request, link }: Consent,
  fixedRedirect?: string,
): Promise<Approval> {
  const state = randomBytes(16).toString('hex');
  let redirect = '';
  const code = await listenForBrowser(signal, {
    port: fixedRedirect ? Number(new URL(fixedRedirect).port) : undefined,
    secret: state,
    secretOf: (query) => query.get('state'),
    resultOf: (query) => query.get('code') || undefined,
    onListening(origin) {
      redirect = fixedRedirect ?? origin;
      const page = link(redirect, state);
      const hint = 'If the browser is on another machine, use --paste.';
      output.note([`${request} in your browser:`, '', `  ${page}`, '', hint]);
      if (interactive || env.BROWSER) openBrowser(page, env);
    },
  });
  return { code, redirect };
}

/** Nothing listens at `redirect`. The browser shows an error, and the code in its address bar. */
export async function consentByPaste(
  { signal, output }: Context,
  { request, link }: Consent,
  redirect: string,
  askAddress: () => Promise<string | undefined>,
): Promise<Approval> {
  const state = randomBytes(16).toString('hex');
  const next = 'The browser then fails to open a page. Copy the address of that page.';
  output.note([`${request} in any browser:`, '', `  ${link(redirect, state)}`, '', next]);
  const query = new URLSearchParams((await askAddress())?.replace(/^[^?]*/, ''));
  signal.throwIfAborted();
  const code = query.get('code');
  if (code && query.get('state') === state) return { code, redirect };
  throw new BlogError('login-rejected', 'that address holds no approval of this login, so nothing was saved.');
}
