import type { Connection } from '@blog/shared';
import { HttpClient, type HttpClientOptions, type SendOptions } from '../../http/http-client.ts';
import type { CheckedReply, ErrorAdvice, HttpRequest, HttpResponse } from '../../http/request.ts';
import { type ParsedReply, parseReply } from '../reply.ts';
import { createRedactor, credentialHeaders } from './credentials.ts';
import { badReplyError, isChallenge, temporaryError } from './refusals.ts';

export type TransportOptions = Pick<HttpClientOptions, 'concurrency' | 'signal' | 'log' | 'onWait' | 'clock'>;

/** The most requests that WordPress takes in one batch. */
const BATCH_SIZE = 25;
const ADVICE: ErrorAdvice = {
  unreachable: 'Check WORDPRESS_URL and your network.',
  timeout: 'Try again, or raise WORDPRESS_TIMEOUT (seconds).',
  tooLarge: "Check the site's address, and its plugins for runaway output.",
};

/** Leaves out the random `_` parameter, which is only there to defeat caches. */
function formatUrl(url: URL): string {
  return url.href.replace(/(?<=[?&])_=\w+&?/, '').replaceAll('%2C', ',');
}

/** An HTTP client with one WordPress site's credentials and settings. */
export function createHttpClient(connection: Connection, options: TransportOptions): HttpClient {
  const { concurrency, signal, log, onWait, clock } = options;
  return new HttpClient({
    advice: ADVICE,
    credentials: credentialHeaders(connection),
    redact: createRedactor(connection),
    proxy: connection.proxy,
    timeout: connection.timeout,
    batchSize: BATCH_SIZE,
    concurrency,
    signal,
    log,
    onWait,
    clock,
    formatUrl,
  });
}

function checkReply(response: HttpResponse, host: string, expectJson: boolean): CheckedReply<ParsedReply> {
  const reply = parseReply(response);
  if (isChallenge(reply)) return { kind: 'blocked', reply };
  const lacksJson = reply.status < 300 && reply.json === undefined && (expectJson || /^\s*[[{]/.test(reply.text));
  const error = temporaryError(reply, host) ?? (lacksJson ? badReplyError(host, reply.status) : undefined);
  return error ? { kind: 'temporary', reply, error } : { kind: 'final', reply, fromService: reply.json !== undefined };
}

/**
 * Sends a request to the site, with retries, and parses the reply. Set `expectJson` once the API's address is known
 * to be right: a web page in place of JSON is then a temporary failure.
 */
export function sendToSite(
  http: HttpClient,
  build: () => HttpRequest,
  { expectJson = false, ...options }: SendOptions & { expectJson?: boolean } = {},
): Promise<ParsedReply> {
  return http.send(build, (response, url) => checkReply(response, url.host, expectJson), options);
}
