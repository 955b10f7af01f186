import {
  type HttpResponse,
  isLoopback,
  JsonService,
  jsonBody,
  quoteService,
  type ServiceReply,
  type SiteOptions,
} from '@blog/core/assist';
import { type Connection, parseJson, RequestError, type Settings, SiteError, UsageError } from '@blog/shared';

/** A local model may take minutes over one answer, and sends nothing meanwhile. */
const DEFAULT_TIMEOUT = 300;

export interface Endpoint {
  /** The address that `/chat/completions` follows. */
  url: URL;
  name: string;
  key: string | undefined;
  timeout: number;
  proxy: Connection['proxy'];
}

/** The model's settings, or undefined if none is set. Throws if they are incomplete or wrong. */
export function readEndpoint({ model, downloads }: Settings): Endpoint | undefined {
  if (!model) return undefined;
  const wrong = (text: string): UsageError => new UsageError('model-settings', text);
  const { name, key } = model;
  const url = URL.parse(model.url ?? '');
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
    throw wrong("set BLOG_MODEL_URL to the server's address, without a password, such as http://localhost:11434/v1.");
  if (!name) throw wrong('set BLOG_MODEL to the name of one of the models on the server.');
  if (key && /[^!-~]/.test(key)) throw wrong('BLOG_MODEL_KEY holds a character that no key has. Paste it again.');
  if (key && url.protocol === 'http:' && !isLoopback(url.hostname))
    throw wrong(
      `BLOG_MODEL_KEY would go to ${url.host} unencrypted. Use https:// in BLOG_MODEL_URL, or unset the key.`,
    );
  const timeout = Number(model.timeout ?? DEFAULT_TIMEOUT);
  if (!(timeout > 0)) throw wrong('BLOG_MODEL_TIMEOUT must be a number of seconds.');
  url.pathname = url.pathname.replace(/(?:\/chat\/completions)?\/*$/, '') || '/v1';
  return { url, name, key, timeout, proxy: downloads?.proxy };
}

/** An OpenAI-compatible server. A `SiteError` ends the run; a `RequestError` concerns one request. */
export class Server {
  readonly #url: URL;
  readonly #hasRealKey: boolean;
  readonly #service: JsonService;

  constructor({ url, key, timeout, proxy }: Endpoint, { signal, log, onWait }: SiteOptions) {
    this.#url = url;
    this.#hasRealKey = (key?.length ?? 0) >= 16;
    this.#service = new JsonService({
      ...{ timeout, proxy, signal, log, onWait },
      advice: {
        unreachable: 'Check BLOG_MODEL_URL.',
        timeout: 'For a slow model, raise BLOG_MODEL_TIMEOUT (seconds).',
        tooLarge: 'Check BLOG_MODEL_URL.',
      },
      credentials: key ? { authorization: `Bearer ${key}` } : undefined,
      // Servers repeat a wrong key in their error. A very short one is a filler, such as `x`.
      redact: (text) => (key && key.length > 3 ? text.replaceAll(key, '[redacted]') : text),
      readReply: (response) => this.#readReply(response),
      temporaryError: (reply) =>
        isTemporary(reply) ? this.#failure('model-unavailable', reply, 'Try again later.') : undefined,
    });
  }

  /** Sends a GET, or a POST if there is a body, and returns the reply's JSON. */
  async request(route: string, body?: object): Promise<unknown> {
    const url = new URL(this.#url);
    url.pathname += `/${route}`;
    const reply = await this.#service.call(url, { body: body && jsonBody(body) });
    const { status, json } = reply;
    if (status === 200 && json !== undefined) return json;
    if (isAboutInput(reply)) throw this.#refusal(reply);
    if (status === 401 || status === 403) throw this.#failure('model-key', reply, 'Check BLOG_MODEL_KEY.');
    if (status === 402 || status === 429) throw this.#failure('model-credit', reply, 'Add credit to the account.');
    if (status < 400 || status === 404 || status === 405)
      throw this.#failure('model-not-found', reply, 'Check BLOG_MODEL, and BLOG_MODEL_URL, which mostly ends in /v1.');
    throw this.#refusal(reply);
  }

  /** Text from the server, on one short line and without the key. */
  quote(text: string): string {
    return quoteService(this.#service.redact(text));
  }

  close(): Promise<void> {
    return this.#service.close();
  }

  #readReply(response: HttpResponse): ServiceReply {
    // A key that comes back in an answer must not reach a file either. A short one is a filler, such as `ollama`.
    const text = response.bytes.toString();
    const json = parseJson(this.#hasRealKey ? this.#service.redact(text) : text);
    const error = errorIn(json);
    // OpenRouter puts errors inside a 200.
    const inner = Number(error?.code) >= 400 && Number(error?.code) < 600 ? Number(error?.code) : 400;
    return { ...response, status: response.status === 200 && error ? inner : response.status, json };
  }

  #refusal(reply: ServiceReply): RequestError {
    return new RequestError('model-refused', this.#failure('', reply, '').message.trim(), reply.status);
  }

  #failure(code: string, { status, json, bytes }: ServiceReply, advice: string): SiteError {
    const said = String(errorIn(json)?.message ?? bytes.toString().replace(/<[^<>]*>/g, ' '));
    const quote = said.trim() ? `: ${this.quote(said)}` : '';
    return new SiteError(code, `${this.#url.host} answered ${status}${quote}. ${advice}`);
  }
}

/**
 * Whether only this input is refused, under a status that otherwise ends the run. A model without vision gets 500 from
 * llama.cpp and Ollama, and 404 from OpenRouter, whose moderation answers 403.
 */
function isAboutInput({ status, json }: ServiceReply): boolean {
  const said = String(errorIn(json)?.message);
  if (status === 403) return /flagged|moderation/i.test(said);
  return (status === 404 || status === 500) && /image[ _](?:input|url)/i.test(said);
}

function isTemporary(reply: ServiceReply): boolean {
  if (isAboutInput(reply)) return false;
  const { status, json } = reply;
  const { code, type } = errorIn(json) ?? {};
  return (status === 408 || status === 429 || status >= 500) && ![code, type].includes('insufficient_quota');
}

/** Gemini's error is in an array, and Ollama's may be plain text. */
function errorIn(json: unknown): { message?: unknown; code?: unknown; type?: unknown } | undefined {
  const body = Object(Array.isArray(json) ? json[0] : json);
  const error = body.error ?? body.choices?.[0]?.error;
  return typeof error === 'string' ? { message: error } : (error ?? undefined);
}
