import { serviceUrl, verifyLogin } from '@blog/audience/credentials';
import type { Context } from '../context.ts';
import type { LoginRequest, NetworkLogin } from './network-login.ts';
import { withQuestions } from './questions.ts';

const SCOPES = 'read:accounts, read:statuses, write:statuses and write:media';

export async function logIn(context: Context, { settings, address }: LoginRequest): Promise<NetworkLogin> {
  const variables = await withQuestions(context, async (ask) => {
    const server = address ?? settings.networks?.MASTODON_URL ?? (await ask("server's address"));
    const url = serviceUrl(server, 'MASTODON_URL').origin;
    const steps = `Create an application with the scopes ${SCOPES}, and copy its access token:`;
    context.output.note([steps, '', `  ${url}/settings/applications/new`, '']);
    return { MASTODON_URL: url, MASTODON_TOKEN: await ask('access token', { secret: true }) };
  });
  const account = await verifyLogin('mastodon', settings, variables, context);
  return { variables, account, next: 'blog announce --dry-run' };
}
