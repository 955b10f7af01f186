import { join } from 'node:path';
import { relativePath } from '@blog/core/source';
import { createReport, message, type Report, UsageError } from '@blog/shared';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { saveVariables } from '../login/env-file.ts';
import { ignoreInGit, refuseIfTracked } from '../login/keep-out-of-git.ts';
import { type Line, paint } from '../output/line.ts';
import { NETWORK_LOGINS } from './table.ts';

export interface NetworkFlags {
  network: string;
  paste?: boolean;
  username?: string;
}

interface LoginReport extends Report {
  login: { network: string; account: string; file: string };
}

/** `blog login --network`: gets a service's credentials through its row in the table, and saves them. */
export async function logInToNetwork(
  context: Context,
  address: string | undefined,
  { network, paste = false, username }: NetworkFlags,
): Promise<Outcome<LoginReport>> {
  const load = NETWORK_LOGINS[network];
  if (!load) throw new UsageError('usage', `--network takes one of: ${Object.keys(NETWORK_LOGINS).join(', ')}.`);
  const { settings, envFile = join(settings.root, '.env') } = await context.loadSettings();
  refuseIfTracked(envFile);
  const { variables, account, next } = await (await load()).logIn(context, { settings, address, paste, username });
  ignoreInGit(envFile);
  saveVariables(envFile, variables);

  const overriding = Object.keys(variables).filter((name) => {
    const value = context.env[name]?.trim();
    return value && value !== variables[name];
  });
  const shadowed = `the environment outranks .env. Unset ${overriding.join(', ')} to use this login.`;
  // The warnings about the settings were about the old `.env`.
  context.messages = overriding.length > 0 ? [message('warning', 'login-overridden', shadowed)] : [];
  const file = relativePath(context.cwd, envFile);
  const view = (): Line[] => [
    [paint('Logged in', 'green'), ` to ${network} as ${account}. Saved in ${file}.`],
    '',
    `Next: ${next}`,
  ];
  return { report: { ...createReport([], []), login: { network, account, file } }, view };
}
