import { type Client, createClient, readAuthorizePage, readSite, readVersion } from '@blog/core/site';
import { relativePath } from '@blog/core/source';
import { type Connection, createReport, type Message, message, type Report } from '@blog/shared';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { authorizeByPaste, authorizeInBrowser } from '../login/authorize.ts';
import type { Credentials } from '../login/callback.ts';
import { saveVariables } from '../login/env-file.ts';
import { ignoreInGit, refuseIfTracked } from '../login/keep-out-of-git.ts';
import { whyNoReturn } from '../login/return-address.ts';
import { findLoginTarget, type LoginTarget } from '../login/target.ts';
import { authorizeAtWpcom } from '../login/wpcom.ts';
import { logInToNetwork } from '../network-login/log-in.ts';
import { type Line, paint } from '../output/line.ts';

interface Flags {
  paste?: boolean;
  username?: string;
  site?: string;
  network?: string;
}

interface Login extends Report {
  login: { url: string; username: string; roles: string[]; file: string };
}

async function withClient<Result>(
  { signal, log, onWait }: Context,
  connection: Connection,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  const client = createClient(connection, { signal, log, onWait });
  try {
    return await work(client);
  } finally {
    await client.close();
  }
}

function warnings({ env }: Context, { names }: LoginTarget, disablesToken: boolean): Message[] {
  const overriding = [names.url, names.username, names.password, names.token].filter((name) => env[name]?.trim());
  const shadowed = `the environment outranks .env. Unset ${overriding.join(', ')} to use this login.`;
  const token = `${names.token} in .env is now a comment, since it would be sent in place of the password.`;
  return [
    ...(overriding.length > 0 ? [message('warning', 'login-overridden', shadowed)] : []),
    ...(disablesToken ? [message('warning', 'token-disabled', token)] : []),
  ];
}

function view({ login }: Login): Line[] {
  const who = ` to ${login.url} as ${login.username} (${login.roles.join(', ')}). Saved in ${login.file}.`;
  return [
    [paint('Logged in', 'green'), who],
    '',
    'Next:',
    '  Bring in the posts that the site has:  blog pull',
    '  See what a publish would change:       blog publish --dry-run',
  ];
}

async function authorize(
  context: Context,
  client: Client,
  connection: Connection,
  flags: Flags,
): Promise<Partial<Credentials> & { token?: string }> {
  await client.resolveAddress();
  if (client.address.hosted) return { token: await authorizeAtWpcom(context, client, connection, flags.paste) };
  const page = await readAuthorizePage(client);
  if (flags.paste || flags.username) return authorizeByPaste(context, page, flags);
  const reason = whyNoReturn(page, await readVersion(client));
  if (!reason) return authorizeInBrowser(context, page);
  context.output.note([reason]);
  return authorizeByPaste(context, page, { opensBrowser: true });
}

async function logInToSite(context: Context, address: string, flags: Flags): Promise<Outcome<Login>> {
  const target = await findLoginTarget(context, address, flags.site);
  const { connection, envFile, names, hasToken } = target;
  refuseIfTracked(envFile);
  const granted = await withClient(context, connection, (client) => authorize(context, client, connection, flags));
  const { token, password = '' } = granted;
  context.output.secrets.add([token ?? password]);
  const { url, user } = await withClient(context, { ...connection, ...granted }, readSite);
  const { username = user.name } = granted;

  ignoreInGit(envFile);
  const values = token
    ? { [names.token]: token }
    : { [names.username]: username, [names.password]: password, ...(hasToken && { [names.token]: null }) };
  saveVariables(envFile, { [names.url]: url, ...values });
  const login = { url, username, roles: user.roles, file: relativePath(context.cwd, envFile) };
  // The warnings about the settings were about the old `.env`.
  context.messages = [];
  return { report: { ...createReport([], warnings(context, target, hasToken && !token)), login }, view };
}

export function run(context: Context, [address]: string[], flags: Flags): Promise<Outcome> {
  const { network } = flags;
  return network ? logInToNetwork(context, address, { ...flags, network }) : logInToSite(context, address ?? '', flags);
}
