import { sign } from 'node:crypto';
import { readText } from '@blog/core/source';
import { UsageError } from '@blog/shared';
import * as z from 'zod';

export const SCOPES = {
  analytics: 'https://www.googleapis.com/auth/analytics.readonly',
  adsense: 'https://www.googleapis.com/auth/adsense.readonly',
} as const;
export type Api = keyof typeof SCOPES;

export const LOG_IN = 'blog login --network google';

const text = z.string().min(1);
const credentialsSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('service_account'), client_email: text, private_key: text }),
  z.object({
    type: z.literal('authorized_user'),
    client_id: text,
    client_secret: text,
    refresh_token: text,
    quota_project_id: text.optional(),
  }),
]);
export type Credentials = z.infer<typeof credentialsSchema>;

/** Undefined if the file is missing or broken. The parser's own error is dropped, since it quotes the file. */
export function readJsonFile(path: string): unknown {
  try {
    return JSON.parse(readText(path));
  } catch {
    return undefined;
  }
}

/** Reads the one file that the variable names. Google's libraries also try gcloud's files and a metadata server. */
export function readCredentials(path: string | undefined): Credentials {
  const fix = `Run \`${LOG_IN}\`, or set it to the path of a service account's JSON key.`;
  if (!path) throw new UsageError('google-credentials', `GOOGLE_APPLICATION_CREDENTIALS is not set. ${fix}`);
  const json = readJsonFile(path);
  const { data } = credentialsSchema.safeParse(json);
  if (data) return data;
  // In CI the variable is often given the key itself, which must not be printed.
  const problem = /[{\n]|^.{400}/.test(path)
    ? 'holds text, not the path of a file'
    : `names ${path}, which ${json === undefined ? 'cannot be read as JSON' : "is neither a service account's key nor a user's login"}`;
  throw new UsageError('google-credentials', `GOOGLE_APPLICATION_CREDENTIALS ${problem}. ${fix}`);
}

/** The form that buys an access token for one read-only scope. */
export function tokenForm(credentials: Credentials, api: Api, tokenUrl: URL, nowMs: number): Record<string, string> {
  const scope = SCOPES[api];
  if (credentials.type === 'authorized_user') {
    const { client_id, client_secret, refresh_token } = credentials;
    return { grant_type: 'refresh_token', client_id, client_secret, refresh_token, scope };
  }
  if (api === 'adsense')
    throw new UsageError('google-credentials', `AdSense accepts no service account. Run \`${LOG_IN}\`.`);
  const iat = Math.floor(nowMs / 1000);
  const claims = { iss: credentials.client_email, scope, aud: tokenUrl.href, iat, exp: iat + 3600 };
  const signed = [{ alg: 'RS256', typ: 'JWT' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  try {
    const signature = sign('sha256', Buffer.from(signed), credentials.private_key).toString('base64url');
    return { grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer', assertion: `${signed}.${signature}` };
  } catch {
    const problem = 'the private key in the file that GOOGLE_APPLICATION_CREDENTIALS names is damaged.';
    throw new UsageError('google-credentials', `${problem} Create a new key for the service account.`);
  }
}
