import type { NetworkVariables } from '@blog/shared';
import * as z from 'zod';
import { required } from './api.ts';
import type { NetworkOptions } from './network.ts';
import { xApi, xUrl } from './x.ts';

const tokenReply = z
  .string()
  .transform((text) => Object.fromEntries(new URLSearchParams(text)))
  .pipe(z.object({ oauth_token: z.string(), oauth_token_secret: z.string() }));
const body = { type: 'application/x-www-form-urlencoded', bytes: Buffer.alloc(0) };

export interface XAuthorization {
  /** Where the user approves. */
  page: string;
  /** X sends this back to the callback, with the verifier. */
  token: string;
  /** Trades the verifier, or the PIN, for the account's tokens. */
  finish(verifier: string): Promise<{ X_ACCESS_TOKEN: string; X_ACCESS_SECRET: string }>;
}

/** The first step of OAuth 1.0a. `callback` is a URL that the app lists, or `oob` for a PIN. */
export async function startXAuthorization(
  variables: NetworkVariables,
  callback: string,
  options: NetworkOptions,
): Promise<XAuthorization> {
  const set = required(variables, 'x', 'X_API_KEY', 'X_API_SECRET');
  const [url, app] = [xUrl(variables), { consumerKey: set.X_API_KEY, consumerSecret: set.X_API_SECRET }];
  const first = await xApi(url, app, options, { oauth_callback: callback })('oauth/request_token', tokenReply, {
    body,
  });
  const keys = { ...app, token: first.oauth_token, tokenSecret: first.oauth_token_secret };
  return {
    page: `${url.href.replace(/\/$/, '')}/oauth/authorize?oauth_token=${encodeURIComponent(keys.token)}`,
    token: keys.token,
    async finish(verifier): ReturnType<XAuthorization['finish']> {
      const last = await xApi(url, keys, options, { oauth_verifier: verifier })('oauth/access_token', tokenReply, {
        body,
      });
      return { X_ACCESS_TOKEN: last.oauth_token, X_ACCESS_SECRET: last.oauth_token_secret };
    },
  };
}
