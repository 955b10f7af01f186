import { networkOptions, startXAuthorization, verifyLogin, type XAuthorization } from '@blog/audience/credentials';
import { BlogError } from '@blog/shared';
import type { Context } from '../context.ts';
import { listenForBrowser } from '../login/callback.ts';
import { openBrowser } from '../open-browser.ts';
import type { LoginRequest, NetworkLogin } from './network-login.ts';
import { type Ask, withQuestions } from './questions.ts';

/** X returns only to an address that the app lists, so the port cannot be a random one. */
const PORT = 8976;
const CALLBACK = `http://127.0.0.1:${PORT}/callback`;

type Start = (callback: string) => Promise<XAuthorization>;
type Tokens = ReturnType<XAuthorization['finish']>;

function show(context: Context, text: string, page: string): void {
  context.output.note([text, '', `  ${page}`, '']);
  if (context.interactive || context.env.BROWSER) openBrowser(page, context.env);
}

async function byPin(context: Context, start: Start, ask: Ask): Tokens {
  const { page, finish } = await start('oob');
  show(context, 'Approve the app in any browser, and copy the PIN that it shows:', page);
  return finish(await ask('PIN'));
}

async function byCallback(context: Context, start: Start): Tokens {
  const { page, token, finish } = await start(CALLBACK);
  const verifier = await listenForBrowser(context.signal, {
    port: PORT,
    secret: token,
    secretOf: (query) => query.get('oauth_token') ?? query.get('denied'),
    resultOf: (query) => query.get('oauth_verifier') || undefined,
    onListening: () => show(context, 'Approve the app in your browser. On a machine without one, use --paste.', page),
  });
  return finish(verifier);
}

export function logIn(context: Context, { settings, paste }: LoginRequest): Promise<NetworkLogin> {
  return withQuestions(context, async (ask) => {
    const { X_API_KEY: key, X_API_SECRET: secret } = settings.networks ?? {};
    if (!key || !secret)
      context.output.note([
        `In X's developer console, create an app that may read and write, with the callback ${CALLBACK}`,
      ]);
    const app = {
      X_API_KEY: key ?? (await ask("app's API key", { secret: true })),
      X_API_SECRET: secret ?? (await ask("app's API secret", { secret: true })),
    };
    const start: Start = (callback) =>
      startXAuthorization({ ...settings.networks, ...app }, callback, networkOptions(settings, context));
    const orByPin = (error: unknown): Tokens => {
      const isUnlisted =
        error instanceof BlogError && error.code === 'network-refused' && /callback/i.test(error.message);
      if (!isUnlisted && Object(error).code !== 'EADDRINUSE') throw error;
      context.output.note([isUnlisted ? `The app does not list the callback ${CALLBACK}.` : `Port ${PORT} is in use.`]);
      return byPin(context, start, ask);
    };
    const tokens = await (paste ? byPin(context, start, ask) : byCallback(context, start).catch(orByPin));
    context.output.secrets.add(Object.values(tokens));
    const variables = { ...app, ...tokens };
    return {
      variables,
      account: await verifyLogin('x', settings, variables, context),
      next: 'blog announce --dry-run',
    };
  });
}
