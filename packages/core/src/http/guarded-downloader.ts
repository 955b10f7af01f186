import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { BlogError, type DownloadSettings, InterruptedError, RequestError } from '@blog/shared';
import pLimit, { type LimitFunction } from 'p-limit';
import { ConnectionPool } from './connection-pool.ts';
import { isLoopback } from './loopback.ts';
import { explainNetworkError } from './network-errors.ts';
import { isPrivateAddress } from './private-address.ts';
import { proxyFor } from './proxy.ts';
import type { ErrorAdvice, HttpResponse } from './request.ts';
import { backoff, retryAfter } from './retry-policy.ts';

const MAX_REDIRECTS = 5;
const MAX_ATTEMPTS = 3;
const AT_ONCE = 4;
/** Seconds without progress. A whole download, with its redirects and retries, gets `TOTAL_FACTOR` times as long. */
const IDLE_TIMEOUT = 15;
const TOTAL_FACTOR = 8;
/** The user is told of a wait of this many seconds. */
const LONG_WAIT = 5;
const ADVICE: ErrorAdvice = { unreachable: 'Check the address.', timeout: 'Try again later.', tooLarge: '' };

export interface DownloaderOptions extends DownloadSettings {
  /** Hosts that the user typed, each with its port if it has one. They may be private. */
  typedHosts?: string[];
  signal?: AbortSignal;
  log?: (line: string) => void;
  onWait?: (text: string) => void;
  /** Tests replace these two, to stand in for DNS and for a public host. */
  resolve?: (hostname: string) => Promise<LookupAddress[]>;
  isPrivate?: (address: string) => boolean;
}

export interface Wanted {
  accept: string;
  maxMegabytes: number;
}

export interface Download extends HttpResponse {
  /** Where the redirects ended. */
  url: URL;
}

/**
 * Downloads from addresses that somebody else chose. It sends no credentials, limits size and time, and connects to no
 * private address. One failure does not affect the downloads from other hosts.
 */
export class GuardedDownloader {
  readonly #options: DownloaderOptions;
  readonly #limit: LimitFunction = pLimit(AT_ONCE);
  /** By origin, why it cannot be reached. Hundreds of images on a dead host must not each wait for a timeout. */
  readonly #dead: Map<string, BlogError> = new Map();
  readonly #answered: Set<string> = new Set();

  constructor(options: DownloaderOptions) {
    this.#options = options;
  }

  /** Throws a `RequestError` for anything but a 200, or an `InterruptedError`. */
  get(address: string, wanted: Wanted): Promise<Download> {
    return this.#limit(async () => {
      try {
        return await this.#follow(address, wanted);
      } catch (error) {
        if (this.#options.signal?.aborted) throw new InterruptedError();
        if (!(error instanceof BlogError)) throw error;
        const code = error.code === 'private-address' ? error.code : 'download-failed';
        const status = error instanceof RequestError ? error.status : 0;
        throw new RequestError(code, `cannot download ${shownAddress(address)}: ${error.message}`, status);
      }
    });
  }

  async #follow(address: string, wanted: Wanted): Promise<Download> {
    const { timeout = IDLE_TIMEOUT, signal, onWait } = this.#options;
    const deadline = Date.now() + timeout * TOTAL_FACTOR * 1000;
    let url = URL.parse(address);
    for (let attempt = 1, redirects = 0; redirects <= MAX_REDIRECTS; ) {
      if (!url || !/^https?:$/.test(url.protocol)) throw failure('it does not lead to a web address.');
      // Node would turn these into an Authorization header.
      [url.username, url.password] = ['', ''];
      const response = await this.#send(url, wanted, deadline);
      const { status, headers } = response;
      if (status === 200) return { ...response, url };
      if (status >= 300 && status < 400 && headers.location) {
        url = URL.parse(headers.location, url.href);
        redirects++;
        continue;
      }
      const wait = Math.max(retryAfter(response, Date.now()), backoff(attempt, Math.random(), timeout));
      const isTemporary = status === 429 || (status >= 502 && status <= 504);
      if (!isTemporary || attempt++ >= MAX_ATTEMPTS || Date.now() + wait * 1000 >= deadline)
        throw failure(`the server answered ${status}.`, status);
      if (wait >= LONG_WAIT) onWait?.(`${url.host} answered ${status}. Trying again in ${Math.ceil(wait)} seconds.`);
      await sleep(wait * 1000, undefined, { signal });
    }
    throw failure(`it redirects more than ${MAX_REDIRECTS} times.`);
  }

  async #send(url: URL, { accept, maxMegabytes }: Wanted, deadline: number): Promise<HttpResponse> {
    const { proxy, timeout = IDLE_TIMEOUT, signal = new AbortController().signal, log } = this.#options;
    const dead = this.#dead.get(url.origin);
    if (dead) throw dead;
    const pool = new ConnectionPool(proxy, ADVICE);
    const started = Date.now();
    let outcome = 'no reply';
    try {
      const addresses = await this.#allowedAddresses(url);
      const limits = {
        idleTimeoutMs: timeout * 1000,
        totalTimeoutMs: Math.max(1, deadline - Date.now()),
        maxMegabytes,
      };
      const request = { url, method: 'GET', headers: { 'user-agent': 'blog-cli', accept } } as const;
      const response = await pool.send(request, { ...limits, signal, addresses });
      this.#answered.add(url.origin);
      outcome = String(response.status);
      return response;
    } catch (cause) {
      if (cause instanceof BlogError)
        throw cause.code === 'reply-too-large' ? failure(`it is over the limit of ${maxMegabytes} MB.`) : cause;
      const { error, mayHaveArrived } = explainNetworkError(cause, url, ADVICE, proxyFor(url, proxy));
      const isDead = (!mayHaveArrived || error.code === 'timeout') && !this.#answered.has(url.origin);
      if (isDead) this.#dead.set(url.origin, error);
      throw error;
    } finally {
      await pool.close();
      log?.(`GET ${shownAddress(url.href)} ${outcome} ${Date.now() - started} ms`);
    }
  }

  /** The IP addresses to connect to, all of them public. Undefined for a host that may be anywhere. */
  async #allowedAddresses(url: URL): Promise<LookupAddress[] | undefined> {
    const { allowPrivateHosts, typedHosts = [], proxy, isPrivate = isPrivateAddress, resolve } = this.#options;
    if (allowPrivateHosts || typedHosts.includes(url.host)) return undefined;
    const name = url.hostname.replace(/^\[|\]$/g, '');
    const ask = resolve ?? ((hostname: string) => lookup(hostname, { all: true }));
    const unknown = (cause: unknown): never => {
      if (!proxyFor(url, proxy)) throw cause;
      throw failure(
        `DNS on this machine has no address for ${name}, so it may be private. To let the proxy decide, set BLOG_ALLOW_PRIVATE_HOSTS=true.`,
      );
    };
    const literal = isIP(name) ? name : isLoopback(name) ? '127.0.0.1' : undefined;
    const addresses = literal ? [{ address: literal, family: isIP(literal) }] : await ask(name).catch(unknown);
    if (!addresses.some(({ address }) => isPrivate(address))) return addresses;
    const text = `${url.host} is on this machine or a private network. If you trust it, set BLOG_ALLOW_PRIVATE_HOSTS=true.`;
    throw new RequestError('private-address', text, 0);
  }
}

function failure(reason: string, status = 0): RequestError {
  return new RequestError('download-failed', reason, status);
}

/** An address without its password and its query, which may hold the key to a private feed. */
export function shownAddress(address: string): string {
  return address
    .replace(/(?<=\/\/)[^/?#]*@/, '')
    .replace(/\?.+/s, '?…')
    .slice(0, 300);
}
