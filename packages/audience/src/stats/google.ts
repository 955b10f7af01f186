import { isLoopback, JsonService, jsonBody, type ServiceReply } from '@blog/core/audience';
import { type Settings, SiteError, UsageError } from '@blog/shared';
import * as z from 'zod';
import { type Api, type Credentials, readCredentials, tokenForm } from './credentials.ts';
import { apiError, tokenError } from './google-errors.ts';

const HOSTS = {
  analytics: 'https://analyticsdata.googleapis.com',
  adsense: 'https://adsense.googleapis.com',
  token: 'https://oauth2.googleapis.com',
  consent: 'https://accounts.google.com',
};
const SECRET_FIELDS = ['client_secret', 'refresh_token', 'access_token', 'assertion', 'code', 'code_verifier'];

const tokensSchema = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  refresh_token: z.string().optional(),
  scope: z.string().optional(),
});
export type Tokens = z.infer<typeof tokensSchema>;

export interface GoogleOptions {
  signal?: AbortSignal;
  log?: (line: string) => void;
  onWait?: (text: string) => void;
  /** Gets each key and token as soon as it is known, so that the output can hide it. */
  onSecrets?: (secrets: string[]) => void;
}

/** Sends a GET to one API, or a POST if there is a body, and returns the reply in the schema's shape. */
export type ApiCall = <Reply>(path: string, schema: z.ZodType<Reply>, body?: object) => Promise<Reply>;

/** BLOG_GOOGLE_URL replaces every host. The `token_uri` of a key file is never used. */
export function googleUrl({ google }: Settings, host: keyof typeof HOSTS, path: string): URL {
  const base = google?.url ?? HOSTS[host];
  const url = URL.canParse(base) ? new URL(base) : undefined;
  const isSafe = url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url.hostname));
  if (isSafe && !url.password) return new URL(base.replace(/\/+$/, '') + path);
  const text = 'BLOG_GOOGLE_URL must be an https address, or an http one on this machine, with no password in it.';
  throw new UsageError('invalid-settings', text);
}

export class Google {
  readonly #settings: Settings;
  readonly #options: GoogleOptions;
  readonly #service: JsonService;

  constructor(settings: Settings, options: GoogleOptions) {
    const { signal, log, onWait } = options;
    const check = settings.google?.url ? 'Check BLOG_GOOGLE_URL.' : 'Check the network, and try again.';
    const advice = { unreachable: check, timeout: check, tooLarge: 'Ask for fewer days.' };
    const { proxy, timeout = 60 } = settings.downloads ?? {};
    this.#settings = settings;
    this.#options = options;
    this.#service = new JsonService({ advice, proxy, timeout, signal, log, onWait, temporaryError, formatUrl: String });
  }

  async requestTokens(form: Record<string, string>): Promise<Tokens> {
    this.#hideSecrets(form);
    const body = { type: 'application/x-www-form-urlencoded', bytes: Buffer.from(String(new URLSearchParams(form))) };
    const response = await this.#service.call(googleUrl(this.#settings, 'token', '/token'), { body });
    if (response.status !== 200) throw tokenError(response, form.grant_type);
    const tokens = readReply(response, tokensSchema);
    this.#hideSecrets(tokens);
    return tokens;
  }

  /** Gets a token for one API. `subject` is the property or account that is read, for error messages. */
  async open(api: Api, subject: string): Promise<ApiCall> {
    const credentials: Credentials = readCredentials(this.#settings.google?.credentials);
    if (credentials.type === 'service_account') this.#options.onSecrets?.([credentials.private_key]);
    const tokenUrl = googleUrl(this.#settings, 'token', '/token');
    const tokens = await this.requestTokens(tokenForm(credentials, api, tokenUrl, Date.now()));
    const project = credentials.type === 'authorized_user' && credentials.quota_project_id;
    const headers = {
      authorization: `Bearer ${tokens.access_token}`,
      ...(project && { 'x-goog-user-project': project }),
    };
    return async (path, schema, body) => {
      const url = googleUrl(this.#settings, api, path);
      const response = await this.#service.call(url, { headers, body: body && jsonBody(body) });
      if (response.status !== 200) throw apiError(response, { api, subject, credentials });
      return readReply(response, schema);
    };
  }

  close(): Promise<void> {
    return this.#service.close();
  }

  #hideSecrets(fields: Record<string, string | undefined>): void {
    this.#options.onSecrets?.(SECRET_FIELDS.flatMap((name) => fields[name] ?? []));
  }
}

/** A 429 is final: Google's quotas are for an hour or a day. */
function temporaryError({ status }: ServiceReply, { host }: URL): SiteError | undefined {
  return status < 500 ? undefined : new SiteError('google-unavailable', `${host} answered ${status}. Try again later.`);
}

export async function withGoogle<Result>(
  settings: Settings,
  options: GoogleOptions,
  work: (google: Google) => Promise<Result>,
): Promise<Result> {
  const google = new Google(settings, options);
  try {
    return await work(google);
  } finally {
    await google.close();
  }
}

function readReply<Reply>({ json }: ServiceReply, schema: z.ZodType<Reply>): Reply {
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  throw new SiteError('google-reply', "the reply is not in Google's format. Check BLOG_GOOGLE_URL and any proxy.");
}
