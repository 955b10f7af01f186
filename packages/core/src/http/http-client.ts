import { setMaxListeners } from 'node:events';
import { BlogError, InterruptedError, SiteError } from '@blog/shared';
import { type Clock, systemClock } from './clock.ts';
import { ConnectionPool } from './connection-pool.ts';
import { LostReplyError } from './lost-reply.ts';
import { explainNetworkError } from './network-errors.ts';
import { describeOutage, extendOutage, type Outage, saysLater } from './outage.ts';
import { Pace } from './pace.ts';
import { proxyFor } from './proxy.ts';
import type { CheckedReply, ErrorAdvice, HttpRequest, HttpResponse, ProxySettings, ResponseHead } from './request.ts';
import { backoff, hasAttemptsLeft, idleTimeout, RETRY_POLICY, retryAfter, waitScale } from './retry-policy.ts';
import { Throttle } from './throttle.ts';

const DEFAULT_HEADERS: Record<string, string> = { 'user-agent': 'blog-cli', accept: 'application/json, */*;q=0.1' };
/** After an interruption, a write that is already in flight gets this long to finish. */
const WRITE_GRACE_MS = 5000;

export interface HttpClientOptions {
  advice: ErrorAdvice;
  /** Headers that hold secrets, by lower-case name. */
  credentials?: Record<string, string>;
  /** Removes secrets from a log line or an error message. */
  redact?: (text: string) => string;
  proxy?: ProxySettings;
  /** Seconds that a request may make no progress. */
  timeout?: number;
  /** The most requests in flight at once; 4 by default. */
  concurrency?: number;
  /** Where `throttle.batchSize` starts, for a service that takes batches. */
  batchSize?: number;
  signal?: AbortSignal;
  /** Gets one line for each attempt. */
  log?: (line: string) => void;
  /** Gets a sentence for the user when the server makes the run wait for long. */
  onWait?: (text: string) => void;
  /** How a URL is written in the log. */
  formatUrl?: (url: URL) => string;
  clock?: Clock;
}

type CheckReply<Reply extends ResponseHead> = (response: HttpResponse, url: URL) => CheckedReply<Reply>;

export interface SendOptions {
  /** A request that may have arrived is not sent again, and fails with a `LostReplyError`. */
  once?: boolean;
  /** Called whenever the request has had to wait for the server, before it is sent. It may throw to give the request up. */
  afterWait?: () => Promise<void>;
}

interface FailedAttempt {
  error: SiteError;
  /** The server may have acted on the request. */
  mayHaveArrived: boolean;
  reply?: ResponseHead;
  outage?: Outage;
}

/** Sends requests to one service, with a throttle, timeouts and retries. When one request runs out of attempts, all stop. */
export class HttpClient {
  readonly throttle: Throttle;
  readonly pace: Pace;
  readonly redact: (text: string) => string;
  readonly advice: ErrorAdvice;
  readonly #options: HttpClientOptions;
  readonly #clock: Clock;
  readonly #pool: ConnectionPool;
  /** Aborts everything except the writes in flight. */
  readonly #stop: AbortController = new AbortController();
  readonly #stopWrites: AbortController = new AbortController();
  /** By method, since a server may refuse writes while it answers reads. */
  readonly #outages: Partial<Record<HttpRequest['method'], Outage>> = {};
  /** The start of the last outage that the user was told of. */
  #announcedOutage: number | undefined;
  #serverUp = false;

  constructor(options: HttpClientOptions) {
    const { concurrency = 4, batchSize = 1, clock = systemClock, signal } = options;
    this.#options = options;
    this.#clock = clock;
    this.#pool = new ConnectionPool(options.proxy, options.advice);
    this.advice = options.advice;
    this.redact = options.redact ?? ((text) => text);
    this.throttle = new Throttle({ concurrency, batchSize, clock, signal: this.#stop.signal });
    this.pace = new Pace(clock, waitScale(options.timeout));
    setMaxListeners(0, this.#stop.signal, this.#stopWrites.signal);
    if (signal?.aborted) this.#interrupt();
    signal?.addEventListener('abort', this.#interrupt);
  }

  readonly #interrupt = (): void => {
    this.abort(new InterruptedError());
    setTimeout(() => this.#stopWrites.abort(new InterruptedError()), WRITE_GRACE_MS).unref();
  };

  /** Fails every read, and every write not yet sent. They all get the error of the first call, which is also returned. */
  abort(error: BlogError): BlogError {
    error.message = this.redact(error.message);
    this.#stop.abort(error);
    return this.#stop.signal.reason;
  }

  /** Waits after a failed attempt, counted from 1. */
  async backOff(attempt: number): Promise<void> {
    await this.throttle.sleep(backoff(attempt, this.#clock.random(), this.#options.timeout) * 1000);
  }

  /** Sends a request outside the throttle and with no retry. A network error is thrown as Node gives it. */
  async sendRaw(request: HttpRequest, { withCredentials }: { withCredentials: boolean }): Promise<HttpResponse> {
    const { credentials, timeout, log, formatUrl = String } = this.#options;
    const { method, url } = request;
    const headers = { ...DEFAULT_HEADERS, ...request.headers, ...(withCredentials && credentials) };
    const idleTimeoutMs = idleTimeout(method, this.#serverUp, timeout) * 1000;
    const { signal } = method === 'GET' ? this.#stop : this.#stopWrites;
    for (let wait = this.pace.take(); wait > 0; wait = this.pace.take()) await this.throttle.sleep(wait);
    const started = performance.now();
    let outcome = 'no reply';
    try {
      const response = await this.#pool.send({ ...request, headers }, { idleTimeoutMs, signal });
      outcome = String(response.status);
      return response;
    } finally {
      log?.(this.redact(`${method} ${formatUrl(url)} ${outcome} ${Math.round(performance.now() - started)} ms`));
    }
  }

  /** Sends a request with the credentials, and retries temporary failures. `build` runs for each attempt. */
  async send<Reply extends ResponseHead>(
    build: () => HttpRequest,
    check: CheckReply<Reply>,
    { once = false, afterWait }: SendOptions = {},
  ): Promise<Reply> {
    for (let attempts = 1, timeouts = 0; ; attempts++) {
      const result = await this.#runInTurn(() => this.#attempt(build(), check), attempts > 1, afterWait);
      if (!('error' in result)) return result.reply;
      const { error, mayHaveArrived, reply, outage } = result;
      if (once && mayHaveArrived) throw new LostReplyError(error, reply, outage?.keepTrying);
      if (error.code === 'timeout') timeouts++;
      const state = { attempts, timeouts, reply, serverUp: this.#serverUp };
      if (!outage?.keepTrying && !hasAttemptsLeft(state, this.#clock.now())) throw this.abort(error);
      // An outage's own pause is a backoff already.
      if (!outage || outage.isAskedFor) await this.backOff(attempts);
    }
  }

  async close(): Promise<void> {
    this.#options.signal?.removeEventListener('abort', this.#interrupt);
    this.#stopWrites.abort(this.abort(new InterruptedError()));
    await this.#pool.close();
  }

  /** `afterWait` runs outside the throttle, because it may send requests of its own. */
  async #runInTurn<Result extends object>(
    task: () => Promise<Result>,
    hasWaited: boolean,
    afterWait: SendOptions['afterWait'],
  ): Promise<Result> {
    if (!afterWait) return this.throttle.run(task);
    if (hasWaited || this.throttle.isPaused) await afterWait();
    const { overloads } = this.throttle;
    const result = await this.throttle.run(async () => (this.throttle.overloads === overloads ? task() : undefined));
    return result ?? this.#runInTurn(task, true, afterWait);
  }

  async #attempt<Reply extends ResponseHead>(
    request: HttpRequest,
    check: CheckReply<Reply>,
  ): Promise<{ reply: Reply } | FailedAttempt> {
    let response: HttpResponse;
    try {
      response = await this.sendRaw(request, { withCredentials: true });
    } catch (cause) {
      return this.#onNetworkError(cause, request.url);
    }
    const checked = check(response, request.url);
    if (checked.kind === 'temporary') return this.#onTemporaryError(checked.error, checked.reply, request);
    if (checked.kind === 'final') {
      this.#serverUp ||= checked.fromService;
      this.#outages[request.method] = undefined;
      this.throttle.recordSuccess();
      this.pace.recordSuccess();
    }
    return { reply: checked.reply };
  }

  #onNetworkError(cause: unknown, url: URL): FailedAttempt {
    if (cause instanceof BlogError) throw cause instanceof SiteError ? this.abort(cause) : cause;
    const proxy = proxyFor(url, this.#options.proxy);
    const { error, temporary, mayHaveArrived } = explainNetworkError(cause, url, this.advice, proxy);
    // If we cannot connect to a server that has never answered, the address is probably wrong.
    if (!temporary || !(mayHaveArrived || this.#serverUp)) throw this.abort(error);
    this.throttle.recordOverload(0);
    return { error, mayHaveArrived };
  }

  #onTemporaryError(error: SiteError, reply: ResponseHead, request: HttpRequest): FailedAttempt {
    const now = this.#clock.now();
    const asked = retryAfter(reply, now);
    const outage = saysLater(reply, now) ? this.#extendOutage(request, reply, now) : undefined;
    if (asked > RETRY_POLICY.maxRetryAfter && !(reply.status === 503 && outage?.keepTrying)) {
      const text = `${error.message} It asks for a wait of ${Math.ceil(asked / 60)} minutes.`;
      throw this.abort(new SiteError(error.code, text));
    }
    if (outage?.isLong && outage.keepTrying && outage.startedMs !== this.#announcedOutage) {
      this.#announcedOutage = outage.startedMs;
      this.#options.onWait?.(describeOutage(request.url.host, reply, now));
    }
    if (reply.status === 503 && !outage) this.pace.slowDown();
    this.throttle.recordOverload(outage ? outage.pausedUntilMs - now : asked * 1000);
    // A 429 says that the request was turned away unprocessed.
    return { error, mayHaveArrived: reply.status !== 429, reply, outage };
  }

  #extendOutage({ method }: HttpRequest, reply: ResponseHead, now: number): Outage {
    this.#outages[method] = extendOutage(this.#outages[method], reply, now, waitScale(this.#options.timeout));
    return this.#outages[method];
  }
}
