import { BlogError, type Connection } from '@blog/shared';
import type { Client } from './client.ts';
import { sendToSite } from './connection/transport.ts';
import { wpcomEndpoint } from './connection/wpcom.ts';
import { plainText } from './html-text.ts';
import { isRecord } from './reply.ts';

/** An application that the user has registered at WordPress.com. */
export interface WpcomApp {
  id: string;
  secret: string;
  redirect: string;
}

/** The page on which the user approves the app. The `wp/v2` routes take no narrower scope than `global`. */
export function wpcomConsentPage(connection: Connection, { id, redirect }: WpcomApp, state: string): string {
  const query = { client_id: id, redirect_uri: redirect, response_type: 'code', scope: 'global', state };
  return `${wpcomEndpoint(connection)}oauth2/authorize?${new URLSearchParams(query)}`;
}

/** Trades the code of an approval for a token. `client` must have no credentials. */
export async function requestWpcomToken(
  client: Client,
  connection: Connection,
  { id, secret, redirect }: WpcomApp,
  code: string,
): Promise<string> {
  const form = { client_id: id, client_secret: secret, redirect_uri: redirect, grant_type: 'authorization_code', code };
  const { json, status } = await sendToSite(client.http, () => ({
    url: new URL('oauth2/token', wpcomEndpoint(connection)),
    method: 'POST',
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
    body: Buffer.from(String(new URLSearchParams(form))),
  }));
  const { access_token: token, error = status, error_description: reason = '' } = isRecord(json) ? json : {};
  if (typeof token === 'string' && /^[!-~]+$/.test(token)) return token;
  const fix =
    error === 'invalid_client'
      ? "Copy the app's Client ID and Client Secret again."
      : `Check that the app lists the redirect URL ${redirect}, and log in again.`;
  throw new BlogError(
    'login-failed',
    `WordPress.com gave no token (${plainText(`${error} ${reason}`).trim()}). ${fix}`,
  );
}
