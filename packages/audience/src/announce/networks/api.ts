import { randomBytes } from 'node:crypto';
import {
  type HttpRequest,
  isLoopback,
  JsonService,
  quoteService,
  type ServiceCall,
  type ServiceReply,
} from '@blog/core/audience';
import { BlogError, type NetworkVariable, type NetworkVariables, SiteError, UsageError } from '@blog/shared';
import type * as z from 'zod';
import type { NetworkOptions, Picture } from './network.ts';

const DEFAULT_TIMEOUT = 30;
/** The codes of the failures in which a request never left the machine. */
const NOT_SENT = ['dns', 'unreachable', 'tls', 'bad-header'];

/** It is certain that the network did not act on the request. */
export class RefusedError extends BlogError {
  override name = 'RefusedError';
  /** The network's own name for the error, where it gives one. */
  readonly reason: string;

  constructor(code: string, text: string, reason = '') {
    super(code, text);
    this.reason = reason;
  }
}

export interface Service {
  name: string;
  label: string;
  url: URL;
  urlVariable: NetworkVariable;
  /** Called for each attempt. */
  authorize(request: HttpRequest): string | undefined;
}

type Call = Omit<ServiceCall, 'once'> & { query?: Record<string, string> };

/** Sends a call and gives its reply, which is JSON or else the text. A POST that may have arrived is never repeated. */
export type Api = <Value>(path: string, schema: z.ZodType<Value>, call?: Call) => Promise<Value>;

export function createApi(service: Service, { timeout = DEFAULT_TIMEOUT, ...options }: NetworkOptions): Api {
  const check = `Check ${service.urlVariable}.`;
  const advice = { unreachable: check, timeout: 'Try again later.', tooLarge: check };
  const temporaryError = ({ status }: ServiceReply): SiteError | undefined =>
    status < 500 && status !== 408
      ? undefined
      : new SiteError('network-unavailable', `${service.label} answered ${status}. Try again later.`);
  return async (path, schema, { query, body, headers } = {}) => {
    const url = new URL(`${service.url.href.replace(/\/$/, '')}/${path}`);
    url.search = new URLSearchParams(query).toString();
    if (options.signal?.aborted) throw new RefusedError('interrupted', 'interrupted before it was sent.');
    // A client stops for good after a failure, and a failed picture must not stop the text. So each call has its own.
    const client = new JsonService({ ...options, timeout, advice, temporaryError, authorize: service.authorize });
    const reply = await client
      .call(url, { body, headers, once: !!body })
      .catch((error: unknown) => {
        const isUnsent = error instanceof SiteError && NOT_SENT.includes(error.code);
        throw isUnsent ? new RefusedError(error.code, error.message) : error;
      })
      .finally(() => client.close());
    if (reply.status >= 300) throw refusal(service, reply);
    const { success, data } = schema.safeParse(bodyOf(reply));
    if (success) return data;
    throw new BlogError('network-reply', `${url.host} did not answer as ${service.label} does. ${check}`);
  };
}

function bodyOf({ json, bytes }: ServiceReply): unknown {
  return json === undefined ? bytes.toString() : json;
}

function refusal({ name, label, urlVariable }: Service, reply: ServiceReply): RefusedError {
  const { status, headers } = reply;
  const parsed = bodyOf(reply);
  const body = Object(parsed);
  const said = body.detail ?? body.message ?? body.errors?.[0]?.message ?? body.error;
  const line = String(said ?? (typeof parsed === 'string' ? parsed.replace(/<[^<>]*>/g, ' ') : ''));
  const answer = line.trim() ? `(${status}: ${quoteService(line)})` : `(${status})`;
  const reason = String(body.error ?? body.detail ?? '');
  const refused = (code: string, text: string): RefusedError => new RefusedError(code, `${label} ${text}`, reason);
  const logIn = `\`blog login --network ${name}\``;

  if (status === 429) {
    const reset = headers['x-rate-limit-reset'] ?? headers['ratelimit-reset'] ?? headers['x-ratelimit-reset'] ?? '';
    const end = new Date(/^\d+$/.test(reset) ? Number(reset) * 1000 : reset);
    const when = Number.isNaN(end.getTime())
      ? 'later'
      : `after ${end.toISOString().slice(0, 19).replace('T', ' ')} UTC`;
    return refused('network-rate-limit', `has a rate limit, which is used up ${answer}. Run again ${when}.`);
  }
  if (status === 402) return refused('network-credit', `has no credit left for the account ${answer}. Add some.`);
  if (status === 401 || /^(?:Expired|Invalid)Token$/.test(reason))
    return refused('network-login', `refuses the credentials, which are wrong or revoked ${answer}. Run ${logIn}.`);
  if (status === 403 && /permission|scope/i.test(line))
    return refused(
      'network-login',
      `does not let the token do this ${answer}. Allow it to read and write, and run ${logIn}.`,
    );
  if (status < 400)
    return refused('network-address', `redirects the request. Set ${urlVariable} to its final address.`);
  return refused('network-refused', `refused the request ${answer}.`);
}

export function multipart(fields: Record<string, string>, name: string, picture: Picture): Call['body'] {
  const boundary = randomBytes(16).toString('hex');
  const start = (field: string): string => `--${boundary}\r\nContent-Disposition: form-data; name="${field}"`;
  const texts = Object.entries(fields).map(([field, value]) => `${start(field)}\r\n\r\n${value}\r\n`);
  const file = `${start(name)}; filename="${picture.mimeType.replace('/', '.')}"\r\nContent-Type: ${picture.mimeType}\r\n\r\n`;
  const bytes = Buffer.concat([
    Buffer.from(texts.join('') + file),
    picture.bytes,
    Buffer.from(`\r\n--${boundary}--\r\n`),
  ]);
  return { type: `multipart/form-data; boundary=${boundary}`, bytes };
}

/** The values of `names`. It throws if any is not set. */
export function required<Name extends NetworkVariable>(
  variables: NetworkVariables,
  network: string,
  ...names: Name[]
): Record<Name, string> {
  const missing = names.filter((name) => !variables[name]);
  if (missing.length === 0) return variables as Record<Name, string>;
  const text = `set ${missing.join(', ')} in the environment or in .env, or run \`blog login --network ${network}\`.`;
  throw new UsageError('network-settings', text);
}

/** A service's address. The scheme may be left out. */
export function serviceUrl(address: string, variable: NetworkVariable): URL {
  const url = URL.parse(address.includes('://') ? address : `https://${address}`);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash)
    throw new UsageError('network-settings', `${variable} must be the server's address, such as https://example.com.`);
  if (url.protocol === 'http:' && !isLoopback(url.hostname))
    throw new UsageError(
      'network-settings',
      `the credentials would go to ${url.host} unencrypted. Use https:// in ${variable}.`,
    );
  return url;
}
