import { verifyLogin } from '@blog/audience/credentials';
import type { Context } from '../context.ts';
import type { LoginRequest, NetworkLogin } from './network-login.ts';
import { withQuestions } from './questions.ts';

export async function logIn(context: Context, { settings, address, username }: LoginRequest): Promise<NetworkLogin> {
  context.output.note(['Add an app password here, and copy it:', '', '  https://bsky.app/settings/app-passwords', '']);
  const variables = await withQuestions(context, async (ask) => ({
    BLUESKY_HANDLE: username ?? (await ask('handle')),
    BLUESKY_APP_PASSWORD: await ask('app password', { secret: true }),
    ...(address && { BLUESKY_URL: address }),
  }));
  const account = await verifyLogin('bluesky', settings, variables, context);
  return { variables, account, next: 'blog announce --dry-run' };
}
