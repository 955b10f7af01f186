import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type AskConsent, authorizeUser, readJsonFile, readOAuthClient } from '@blog/audience/stats';
import { isInside, relativePath } from '@blog/core/source';
import { type Settings, UsageError } from '@blog/shared';
import type { Context } from '../context.ts';
import { consentByPaste, consentInBrowser } from '../login/consent.ts';
import { writePrivateFile } from '../login/env-file.ts';
import { ignoreInGit, refuseIfTracked } from '../login/keep-out-of-git.ts';
import { ask } from '../prompt.ts';
import { CREDENTIALS_VARIABLE } from '../settings/google.ts';
import type { LoginRequest, NetworkLogin } from './network-login.ts';

const DEFAULT_FILE = '.google-login.json';
/** Marks the file as ours, with the version of its format. The other keys are Google's `authorized_user`. */
const VERSION_KEY = 'blog_login_version';
const PASTE_REDIRECT = 'http://127.0.0.1:9004/';

/** The file that the variable names, unless that is a key or another program's login, which must not be lost. */
function loginFile({ google, root }: Settings): string {
  const mayWrite = (path: string): boolean => !existsSync(path) || VERSION_KEY in Object(readJsonFile(path));
  const path = [google?.credentials, join(root, DEFAULT_FILE)].find(
    (each) => each && !/[{\n]/.test(each) && mayWrite(each),
  );
  if (!path) throw new UsageError('usage', `${DEFAULT_FILE} exists, and blog login did not write it. Move it first.`);
  refuseIfTracked(path, relativePath(root, path), 'login-tracked');
  return path;
}

function askConsent(context: Context, paste: boolean): AskConsent {
  return (link) => {
    const consent = { request: 'Allow read-only access', link };
    return paste
      ? consentByPaste(context, consent, PASTE_REDIRECT, () => ask(context, 'Address: ', { hidden: true }))
      : consentInBrowser(context, consent);
  };
}

/** The command's argument is the OAuth client's JSON. A later login finds the client in the earlier one's file. */
export async function logIn(context: Context, { settings, address, paste }: LoginRequest): Promise<NetworkLogin> {
  const { cwd, signal, log, onWait, output } = context;
  const clientFile = address ? resolve(cwd, address) : settings.google?.credentials;
  const client = clientFile && readOAuthClient(clientFile);
  if (!client) {
    const problem = address ? `${address} is not a Desktop client's JSON` : 'Google needs an OAuth client of your own';
    const fix =
      'Create one of the type "Desktop app" at https://console.cloud.google.com/auth/clients, download its JSON, and run: blog login --network google FILE';
    throw new UsageError('usage', `${problem}. ${fix}`);
  }
  const path = loginFile(settings);
  const options = { signal, log, onWait, onSecrets: (found: string[]) => output.secrets.add(found) };
  const { credentials, apis } = await authorizeUser(settings, client, askConsent(context, paste), options);

  mkdirSync(dirname(path), { recursive: true });
  ignoreInGit(path, settings.root);
  writePrivateFile(path, `${JSON.stringify({ ...credentials, [VERSION_KEY]: 1 }, null, 2)}\n`);
  output.note([`Wrote the login to ${relativePath(cwd, path)}. Keep that file private.`]);
  const { envFile } = await context.loadSettings();
  const saved = isInside(settings.root, path) ? relativePath(envFile ? dirname(envFile) : settings.root, path) : path;
  const fromEnvironment = path === settings.google?.credentials && context.env[CREDENTIALS_VARIABLE]?.trim();
  const stats = settings.google?.property ? 'blog stats' : 'set GA_PROPERTY_ID in .env, and run blog stats';
  return {
    // Where the environment names this file already, `.env` needs no line.
    variables: fromEnvironment ? {} : { [CREDENTIALS_VARIABLE]: saved },
    account: `a reader of ${apis.map((api) => (api === 'adsense' ? 'AdSense' : 'Analytics')).join(' and ')}`,
    next: apis.includes('analytics') ? stats : 'blog stats --ads',
  };
}
