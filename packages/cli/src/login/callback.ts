import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { BlogError, InterruptedError } from '@blog/shared';

const WAIT_MINUTES = 10;

export interface Credentials {
  username: string;
  password: string;
}

function show(response: ServerResponse, status: number, text: string): Promise<void> {
  response.writeHead(status, {
    'content-type': 'text/html; charset=utf-8',
    'cache-control': 'no-store',
    'referrer-policy': 'no-referrer',
  });
  // The script takes the password out of the address bar.
  const page = `<!doctype html><title>blog login</title><link rel="icon" href="data:,"><script>history.replaceState(null, '', '/')</script><p style="font: 1.2rem system-ui; margin: 4rem; text-align: center">${text}</p>`;
  return new Promise((resolve) => response.end(page, resolve));
}

function isSame(first: string, second: string): boolean {
  const [one, other] = [Buffer.from(first), Buffer.from(second)];
  return one.length === other.length && timingSafeEqual(one, other);
}

interface Listener<Result> {
  /** Any free one when absent. */
  port?: number;
  /** Any web page can call the port, so a request counts only if `secretOf` finds this in it. */
  secret: string;
  secretOf(query: URLSearchParams): string | null;
  /** Undefined if the user did not approve. */
  resultOf(query: URLSearchParams): Result | undefined;
  onListening(origin: string): void;
}

/** Listens on loopback for a service to send the browser back. */
export async function listenForBrowser<Result>(signal: AbortSignal, listener: Listener<Result>): Promise<Result> {
  const server = createServer().listen(listener.port ?? 0, '127.0.0.1');
  await once(server, 'listening');
  try {
    signal.throwIfAborted();
    return await new Promise<Result>((resolve, reject) => {
      const timeoutText = `no answer came within ${WAIT_MINUTES} minutes. Try again, or use --paste.`;
      setTimeout(() => reject(new BlogError('login-timeout', timeoutText)), WAIT_MINUTES * 60_000).unref();
      signal.addEventListener('abort', () => reject(new InterruptedError()));
      server.on('request', async (request, response) => {
        const query = new URLSearchParams(request.url?.replace(/^[^?]*/, ''));
        if (!isSame(listener.secretOf(query) ?? '', listener.secret))
          return show(response, 403, 'This is not the login that blog is waiting for.');
        const result = listener.resultOf(query);
        if (result !== undefined) {
          await show(response, 200, 'Approved. Close this tab and return to the terminal.');
          return resolve(result);
        }
        await show(response, 200, 'Not approved. Nothing was saved.');
        return reject(new BlogError('login-rejected', 'the connection was not approved, so nothing was saved.'));
      });
      listener.onListening(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    });
  } finally {
    server.close().closeAllConnections();
  }
}

/** Waits for WordPress to send the browser back with a password, to the URL that `onListening` gets. */
export function awaitCallback(signal: AbortSignal, onListening: (url: string) => void): Promise<Credentials> {
  const state = randomBytes(16).toString('hex');
  return listenForBrowser(signal, {
    secret: state,
    secretOf: (query) => query.get('state'),
    resultOf(query) {
      const [username, password] = [query.get('user_login'), query.get('password')];
      return username && password ? { username, password } : undefined;
    },
    onListening: (origin) => onListening(`${origin}/?state=${state}`),
  });
}
