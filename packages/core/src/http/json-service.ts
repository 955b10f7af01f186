import { parseJson, type SiteError } from '@blog/shared';
import { HttpClient, type HttpClientOptions, type SendOptions } from './http-client.ts';
import type { CheckedReply, HttpRequest, HttpResponse } from './request.ts';

const MAX_QUOTE = 300;

export interface ServiceCall extends Pick<SendOptions, 'once'> {
  /** Makes the call a POST. */
  body?: { type: string; bytes: Uint8Array };
  headers?: Record<string, string>;
}

export interface ServiceReply extends HttpResponse {
  /** Undefined if the body is not JSON. */
  json: unknown;
}

interface ServiceOptions extends HttpClientOptions {
  /** Gives an error only for a reply that is worth another attempt. It is thrown if there is none left. */
  temporaryError(reply: ServiceReply, url: URL): SiteError | undefined;
  /** The Authorization header of each attempt. */
  authorize?(request: HttpRequest): string | undefined;
  /** For a service whose status or body cannot be taken as it comes. */
  readReply?(response: HttpResponse): ServiceReply;
}

/** A client for the JSON API of any service but WordPress. */
export class JsonService extends HttpClient {
  readonly #options: ServiceOptions;

  constructor(options: ServiceOptions) {
    super({ formatUrl: shownUrl, ...options });
    this.#options = options;
  }

  /** Gives the final reply, whatever its status. */
  call(url: URL, { body, headers, once }: ServiceCall = {}): Promise<ServiceReply> {
    const { authorize, readReply, temporaryError } = this.#options;
    const build = (): HttpRequest => {
      const own = { ...headers, ...(body && { 'content-type': body.type }) };
      const request = { url, method: body ? 'POST' : 'GET', headers: own, body: body?.bytes } as const;
      const authorization = authorize?.(request);
      return authorization ? { ...request, headers: { ...own, authorization } } : request;
    };
    const check = (response: HttpResponse): CheckedReply<ServiceReply> => {
      const reply = readReply?.(response) ?? { ...response, json: parseJson(response.bytes.toString()) };
      const error = temporaryError(reply, url);
      return error
        ? { kind: 'temporary', reply, error }
        : { kind: 'final', reply, fromService: reply.json !== undefined };
    };
    return this.send(build, check, { once });
  }
}

export function jsonBody(value: object): ServiceCall['body'] {
  return { type: 'application/json', bytes: Buffer.from(JSON.stringify(value)) };
}

/** The address without its query, which may hold a key. */
export function shownUrl(url: URL): string {
  return url.origin + url.pathname;
}

/** A service's words on one short line. No run of ASCII is cut, so the output still recognises a secret among them. */
export function quoteService(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return `"${line.length > MAX_QUOTE ? `${line.slice(0, MAX_QUOTE).replace(/[!-~]*$/, '')}…` : line}"`;
}
