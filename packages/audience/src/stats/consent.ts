import { createHash, randomBytes } from 'node:crypto';
import { BlogError, type Settings } from '@blog/shared';
import * as z from 'zod';
import { type Api, type Credentials, readJsonFile, SCOPES } from './credentials.ts';
import { type GoogleOptions, googleUrl, withGoogle } from './google.ts';

const clientSchema = z.object({ client_id: z.string().min(1), client_secret: z.string().min(1) });
const clientFileSchema = z.union([
  z.object({ installed: clientSchema }).transform(({ installed }) => installed),
  clientSchema,
]);
export type OAuthClient = z.infer<typeof clientSchema>;

/** Sends the user to the page that `link` makes, and returns the code that Google sent back to `redirect`. */
export type AskConsent = (
  link: (redirect: string, state: string) => string,
) => Promise<{ code: string; redirect: string }>;

/** The client in a Desktop app's JSON from the Google Cloud console, or in an earlier login. */
export function readOAuthClient(path: string): OAuthClient | undefined {
  return clientFileSchema.safeParse(readJsonFile(path)).data;
}

/** OAuth for installed apps, with PKCE. `apis` are those that the user allowed; the page has a box for each. */
export async function authorizeUser(
  settings: Settings,
  client: OAuthClient,
  askConsent: AskConsent,
  options: GoogleOptions,
): Promise<{ credentials: Credentials; apis: Api[] }> {
  const verifier = randomBytes(32).toString('base64url');
  const page = googleUrl(settings, 'consent', '/o/oauth2/v2/auth');
  const { code, redirect } = await askConsent((redirect_uri, state) => {
    const query = new URLSearchParams({
      client_id: client.client_id,
      redirect_uri,
      state,
      response_type: 'code',
      scope: Object.values(SCOPES).join(' '),
      code_challenge: createHash('sha256').update(verifier).digest('base64url'),
      code_challenge_method: 'S256',
      // Without these two, a second login gets no refresh token.
      access_type: 'offline',
      prompt: 'consent',
    });
    return `${page.href}?${query}`;
  });
  const form = { grant_type: 'authorization_code', ...client, code, code_verifier: verifier, redirect_uri: redirect };
  const { refresh_token, scope } = await withGoogle(settings, options, (google) => google.requestTokens(form));
  const apis = (['analytics', 'adsense'] as const).filter((api) => scope?.split(' ').includes(SCOPES[api]) ?? true);
  if (!refresh_token || apis.length === 0)
    throw new BlogError('login-rejected', 'Google gave no lasting access, so nothing was saved. Tick every box.');
  return { credentials: { type: 'authorized_user', ...client, refresh_token }, apis };
}
