import type { ServiceReply } from '@blog/core/audience';
import { RequestError } from '@blog/shared';
import * as z from 'zod';
import { type Api, type Credentials, LOG_IN } from './credentials.ts';

const APIS: Record<Api, { name: string; service: string }> = {
  analytics: { name: 'Google Analytics Data API', service: 'analyticsdata.googleapis.com' },
  adsense: { name: 'AdSense Management API', service: 'adsense.googleapis.com' },
};

const tokenErrorSchema = z.object({ error: z.string(), error_description: z.string().optional() });
const apiErrorSchema = z.object({ error: z.looseObject({ message: z.string() }) });

/** Why Google gave no token, and the fix. */
export function tokenError(response: ServiceReply, grant: string | undefined): RequestError {
  const { data } = tokenErrorSchema.safeParse(response.json);
  const reason = data ? [data.error, data.error_description].filter(Boolean).join(': ') : response.status;
  const fail = (code: string, text: string, fix: string): RequestError =>
    new RequestError(code, `${text} (${reason}). ${fix}`, response.status);
  if (!data) return fail('google-refused', 'Google gave no token', 'Check BLOG_GOOGLE_URL and any proxy.');
  if (grant?.endsWith('jwt-bearer')) {
    const fix = "Check this machine's clock, or create a new key for the service account.";
    return fail('google-key-refused', "Google refused the service account's key", fix);
  }
  if (data.error.endsWith('_client')) {
    const fix = `Download a Desktop client's JSON from the Google Cloud console, and run \`${LOG_IN} FILE\`.`;
    return fail('google-client-refused', 'Google refused the OAuth client', fix);
  }
  if (data.error === 'invalid_grant' && grant === 'refresh_token') {
    const fix = `Run \`${LOG_IN}\`. While the OAuth app's status is Testing, a login lasts seven days: publish the app.`;
    return fail('google-login-expired', 'the Google login has expired or was revoked', fix);
  }
  return fail('google-refused', 'Google refused the login', `Run \`${LOG_IN}\`, and tick every box.`);
}

/** Why an API refused a request, and the fix. */
export function apiError(
  response: ServiceReply,
  { api, subject, credentials }: { api: Api; subject: string; credentials: Credentials },
): RequestError {
  const { status } = response;
  const error = apiErrorSchema.safeParse(response.json).data?.error;
  const fail = (code: string, text: string): RequestError => new RequestError(code, text, status);
  const { name, service } = APIS[api];
  // The reason stands in `details`, in the older `errors`, or only in the message.
  const whole = JSON.stringify(error ?? '');
  if (/SERVICE_DISABLED|accessNotConfigured|has not been used in project/.test(whole)) {
    const project = /\bprojects?[ /=](\d+)/.exec(whole)?.[1];
    const page = `https://console.cloud.google.com/apis/library/${service}${project ? `?project=${project}` : ''}`;
    return fail('google-api-disabled', `the ${name} is disabled in your Google Cloud project. Enable it at ${page}`);
  }
  if (/SCOPE_INSUFFICIENT|insufficient authentication scopes/.test(whole))
    return fail('google-scope', `the login does not cover the ${name}. Run \`${LOG_IN}\`, and tick every box.`);
  const isUser = credentials.type === 'authorized_user';
  if (status === 401) {
    const fix = isUser ? `Run \`${LOG_IN}\`.` : 'Try again, or create a new key for the service account.';
    return fail('google-login-expired', `Google's token has expired or was revoked. ${fix}`);
  }
  const said = error ? ` Google says: ${error.message}` : '';
  if (error && (status === 403 || status === 404)) {
    const who = isUser ? 'the Google account that you logged in with' : credentials.client_email;
    const fix =
      api === 'analytics'
        ? 'Check GA_PROPERTY_ID, and add that account as a Viewer under Admin > Property access management.'
        : `Check ADSENSE_CLIENT_ID, or run \`${LOG_IN}\` as a user of that AdSense account.`;
    return fail('google-no-access', `${who} has no access to ${subject}. ${fix}${said}`);
  }
  if (status === 429) return fail('google-quota', `the quota of the ${name} is used up. Try again later.${said}`);
  return fail('google-refused', `the ${name} answered ${status}.${said || ' Check BLOG_GOOGLE_URL and any proxy.'}`);
}
