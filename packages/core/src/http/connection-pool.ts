import type { LookupAddress } from 'node:dns';
import { type Agent, request as httpRequest } from 'node:http';
import { SiteError } from '@blog/shared';
import { pinTo } from './pinned-address.ts';
import { createAgent, proxyFor } from './proxy.ts';
import { readBody } from './read-body.ts';
import type { ErrorAdvice, HttpRequest, HttpResponse, ProxySettings } from './request.ts';

/** A response that arrives a byte at a time is never idle, so a whole request may take only this many idle timeouts. */
const TOTAL_TIMEOUT_FACTOR = 20;
const MAX_TIMER_MS = 2 ** 31 - 1;
/** A body is written in chunks, so that a slow upload counts as progress. */
const UPLOAD_CHUNK_BYTES = 256 * 1024;

interface SendOptions {
  /** How long the request may make no progress. */
  idleTimeoutMs: number;
  /** How long it may take in all. */
  totalTimeoutMs?: number;
  maxMegabytes?: number;
  /** The host's IP addresses, if the caller has checked them and no other may be used. */
  addresses?: LookupAddress[];
  signal: AbortSignal;
}

function splitIntoChunks(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / UPLOAD_CHUNK_BYTES) }, (_, index) =>
    bytes.subarray(index * UPLOAD_CHUNK_BYTES, (index + 1) * UPLOAD_CHUNK_BYTES),
  );
}

/** Sends single requests over keep-alive connections. It follows no redirect and never retries. */
export class ConnectionPool {
  readonly #proxy: ProxySettings | undefined;
  readonly #advice: ErrorAdvice;
  readonly #agents: Map<string, Promise<Agent>> = new Map();

  constructor(proxy: ProxySettings | undefined, advice: ErrorAdvice) {
    this.#proxy = proxy;
    this.#advice = advice;
  }

  async send(
    { url, method, headers, body }: HttpRequest,
    {
      idleTimeoutMs,
      totalTimeoutMs = idleTimeoutMs * TOTAL_TIMEOUT_FACTOR,
      maxMegabytes,
      addresses,
      signal,
    }: SendOptions,
  ): Promise<HttpResponse> {
    const proxy = proxyFor(url, this.#proxy);
    const secure = url.protocol === 'https:';
    if (!this.#agents.has(url.origin)) this.#agents.set(url.origin, createAgent(secure, proxy, !!addresses));
    const agent = await this.#agents.get(url.origin);
    const open = secure ? (await import('node:https')).request : httpRequest;
    signal.throwIfAborted();
    const chunks = [body ?? []].flat().flatMap(splitIntoChunks);
    const length = body && { 'content-length': String(chunks.reduce((sum, chunk) => sum + chunk.length, 0)) };
    const all = { 'accept-encoding': 'gzip, br', ...(addresses && { host: url.host }), ...headers, ...length };
    const request = open(url, { method, agent, headers: all, ...(addresses && pinTo(url, addresses, !!proxy)) });

    let fail: (error: unknown) => void = () => {};
    const onTimeout = (): void => fail(Object.assign(new Error('timed out'), { code: 'ETIMEDOUT' }));
    const onAbort = (): void => fail(signal.reason);
    const idleTimer = setTimeout(onTimeout, idleTimeoutMs);
    const totalTimer = setTimeout(onTimeout, Math.min(totalTimeoutMs, MAX_TIMER_MS));
    const writeFrom = (index: number): void => {
      if (request.destroyed) return;
      idleTimer.refresh();
      const chunk = chunks[index];
      // If the body were passed to end(), Node would corrupt a non-ASCII file name in Content-Disposition.
      if (chunk) request.write(chunk, () => writeFrom(index + 1));
      else request.end();
    };
    try {
      return await new Promise<HttpResponse>((resolve, reject) => {
        fail = reject;
        signal.addEventListener('abort', onAbort);
        request.on('error', reject);
        request.on('proxyConnect', ({ statusCode }: { statusCode: number }) => {
          if (statusCode === 200) return;
          const text = `the proxy ${proxy?.host} answered ${statusCode} when asked for ${url.host}. Check HTTPS_PROXY and its password, or add the site to NO_PROXY.`;
          reject(new SiteError('proxy', text));
        });
        request.on('response', (response) => {
          const pairs = Object.entries(response.headers).map(([name, value]) => [name, String(value)]);
          readBody(response, this.#advice, () => idleTimer.refresh(), maxMegabytes).then(
            (bytes) => resolve({ status: response.statusCode ?? 0, headers: Object.fromEntries(pairs), bytes }),
            reject,
          );
        });
        writeFrom(0);
      });
    } catch (error) {
      request.destroy();
      throw error;
    } finally {
      // A server may refuse an upload before it has received all of it.
      if (!request.writableEnded) request.destroy();
      clearTimeout(idleTimer);
      clearTimeout(totalTimer);
      signal.removeEventListener('abort', onAbort);
    }
  }

  async close(): Promise<void> {
    for (const agent of this.#agents.values()) (await agent).destroy();
  }
}
