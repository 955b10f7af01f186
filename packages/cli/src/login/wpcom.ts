import { type Client, requestWpcomToken, wpcomConsentPage } from '@blog/core/site';
import { BlogError, type Connection } from '@blog/shared';
import type { Context } from '../context.ts';
import { withQuestions } from '../network-login/questions.ts';
import { type Consent, consentByPaste, consentInBrowser } from './consent.ts';

/** WordPress.com returns only to an address that the app lists, so the port cannot be a random one. */
const REDIRECT = 'http://127.0.0.1:8977/callback';

function explainPortInUse(error: NodeJS.ErrnoException): never {
  if (error.code !== 'EADDRINUSE') throw error;
  throw new BlogError('port-in-use', `another program listens at ${REDIRECT}. End it, or use --paste.`);
}

/** Leads the user through OAuth with an app of their own, and returns the token. The app's secret is not kept. */
export function authorizeAtWpcom(
  context: Context,
  client: Client,
  connection: Connection,
  paste: boolean | undefined,
): Promise<string> {
  context.output.note([
    `${client.address.site} is on WordPress.com, which gives a token to an app of your own.`,
    'Register one at https://developer.wordpress.com/apps/new with:',
    '',
    '  Type          Native',
    `  Redirect URL  ${REDIRECT}`,
    '',
    'The token opens every site of your account: WordPress.com has no narrower one for this API.',
  ]);
  return withQuestions(context, async (ask) => {
    const app = {
      id: await ask('Client ID'),
      secret: await ask('Client Secret', { secret: true }),
      redirect: REDIRECT,
    };
    const consent: Consent = {
      request: 'Approve the app',
      link: (_, state) => wpcomConsentPage(connection, app, state),
    };
    const { code } = paste
      ? await consentByPaste(context, consent, REDIRECT, () => ask('copied address', { secret: true }))
      : await consentInBrowser(context, consent, REDIRECT).catch(explainPortInUse);
    return requestWpcomToken(client, connection, app, code);
  });
}
