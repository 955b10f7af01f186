import type { SiteError } from '@blog/shared';

export interface HttpRequest {
  url: URL;
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** By lower-case name. */
  headers: Record<string, string>;
  /** The parts of a list are sent one after the other. */
  body?: Uint8Array | Uint8Array[];
}

export interface ResponseHead {
  status: number;
  /** By lower-case name. */
  headers: Record<string, string | undefined>;
}

export interface HttpResponse extends ResponseHead {
  /** The whole body, decompressed. */
  bytes: Buffer;
}

/** The values of HTTPS_PROXY, HTTP_PROXY and NO_PROXY. */
export interface ProxySettings {
  https?: string;
  http?: string;
  noProxy?: string;
}

/** The last sentence of each error message, which says what to do. Only the caller knows the names of its settings. */
export interface ErrorAdvice {
  unreachable: string;
  timeout: string;
  tooLarge: string;
}

/** A response as the caller has parsed and judged it. Only the caller knows what its service's replies look like. */
export type CheckedReply<Reply extends ResponseHead> =
  /** Final, whatever its status. `fromService` is false if another server may have sent it, such as a login page. */
  | { kind: 'final'; reply: Reply; fromService: boolean }
  /** Final too, but the request was stopped before it reached the service, so the load is not raised. */
  | { kind: 'blocked'; reply: Reply }
  /** Worth another attempt. `error` is thrown if there is none left. */
  | { kind: 'temporary'; reply: Reply; error: SiteError };
