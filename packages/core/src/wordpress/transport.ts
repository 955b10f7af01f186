import { setMaxListeners } from 'node:events';
import { BlogError, type Connection, InterruptedError, SiteError } from '@blog/shared';
import type { Built } from './build-request.ts';
import { createRedactor, credentialHeaders } from './credentials.ts';
import { explainNetworkError } from './network-errors.ts';
import { proxyFor } from './proxy.ts';
import { garbledError, isChallenge, LostReplyError, outageError } from './refusals.ts';
import { type Answer, readAnswer } from './reply.ts';
import { Throttle } from './throttle.ts';
import { type Incoming, Wire } from './wire.ts';

export interface TransportOptions {
  concurrency?: number;
  signal?: AbortSignal;
  log?: (line: string) => void;
}

/** Times are in seconds. */
const POLICY = {
  attempts: 6,
  /** For a site that has not answered yet: a dead one should fail quickly. */
  firstAttempts: 4,
  stalls: 2,
  stall: { first: 15, GET: 30, POST: 60 },
  firstPause: 0.5,
  longestPause: 15,
  longestRetryAfter: 120,
  /** For writes in flight after an interruption. */
  grace: 5,
};

interface Setback {
  error: SiteError;
  sent: boolean;
  answer?: Answer;
}

function retryAfter(answer: Answer | undefined): number {
  const value = answer?.headers['retry-after'] ?? '';
  const seconds = /^\d+(?:\.\d+)?$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Math.max(0, seconds || 0);
}

/** Gets requests across a bad network: in turn, with time-outs, repeated while that is safe. */
export class Transport {
  readonly throttle: Throttle;
  readonly redact: (text: string) => string;
  readonly #connection: Connection;
  readonly #options: TransportOptions;
  readonly #wire: Wire;
  readonly #stop: AbortController = new AbortController();
  readonly #stopWrites: AbortController = new AbortController();
  #alive = false;

  constructor(connection: Connection, options: TransportOptions) {
    this.#connection = connection;
    this.#options = options;
    this.#wire = new Wire(connection.proxy);
    this.redact = createRedactor(connection);
    this.throttle = new Throttle(options.concurrency ?? 4, this.#stop.signal);
    setMaxListeners(0, this.#stop.signal, this.#stopWrites.signal);
    if (options.signal?.aborted) this.#interrupt();
    options.signal?.addEventListener('abort', this.#interrupt);
  }

  readonly #interrupt = (): void => {
    this.fail(new InterruptedError());
    setTimeout(() => this.#stopWrites.abort(new InterruptedError()), POLICY.grace * 1000).unref();
  };

  /** Ends the run: every read, and every write not yet sent, fails with the first such error, which is returned. */
  fail(error: BlogError): BlogError {
    error.message = this.redact(error.message);
    this.#stop.abort(error);
    return this.#stop.signal.reason;
  }

  /** Waits longer for each attempt, with jitter. A short time-out shortens the waits in proportion. */
  async backOff(attempt: number): Promise<void> {
    const first = Math.min(POLICY.firstPause, (this.#connection.timeout ?? Infinity) / 20);
    const seconds = Math.min(POLICY.longestPause, first * 2 ** (attempt - 1));
    await this.throttle.pause(seconds * (750 + Math.random() * 500));
  }

  /** One exchange, as it is. */
  async exchange(built: Built, withCredentials: boolean): Promise<Incoming> {
    const { method, url } = built;
    const credentials = withCredentials ? credentialHeaders(this.#connection) : {};
    const headers = {
      'user-agent': 'blog-cli',
      accept: 'application/json, */*;q=0.1',
      ...built.headers,
      ...credentials,
    };
    const stall = Math.min(this.#connection.timeout ?? POLICY.stall[this.#alive ? method : 'first'], 86_400) * 1000;
    const { signal } = method === 'GET' ? this.#stop : this.#stopWrites;
    const started = performance.now();
    let outcome = 'no reply';
    try {
      const incoming = await this.#wire.send({ ...built, headers, stall, signal });
      outcome = String(incoming.status);
      return incoming;
    } finally {
      const shown = url.href.replace(/(?<=[?&])_=\w+&?/, '').replaceAll('%2C', ',');
      this.#options.log?.(this.redact(`${method} ${shown} ${outcome} ${Math.round(performance.now() - started)} ms`));
    }
  }

  /**
   * `build` runs for each attempt. With `once`, a request that may have arrived is not sent again. With `expectJson`,
   * the address is known to be right, so a web page is a passing fault.
   */
  async send(build: () => Built, { once = false, expectJson = false } = {}): Promise<Answer> {
    for (let attempt = 1, stalls = 0; ; attempt++) {
      const result = await this.throttle.run(() => this.#attempt(build(), expectJson));
      if (!('error' in result)) return result;
      const { error, sent, answer } = result;
      if (once && sent) throw new LostReplyError(error, answer);
      if (error.code === 'timeout') stalls++;
      const patient = this.#alive || retryAfter(answer) > 0 || answer?.status === 429;
      if (attempt >= (patient ? POLICY.attempts : POLICY.firstAttempts) || stalls >= POLICY.stalls + Number(patient)) {
        throw this.fail(error);
      }
      await this.backOff(attempt);
    }
  }

  async #attempt(built: Built, expectJson: boolean): Promise<Answer | Setback> {
    const { host } = built.url;
    let answer: Answer;
    try {
      answer = readAnswer(await this.exchange(built, true));
    } catch (cause) {
      if (cause instanceof BlogError) throw cause instanceof SiteError ? this.fail(cause) : cause;
      const { error, passing, sent } = explainNetworkError(
        cause,
        built.url,
        proxyFor(built.url, this.#connection.proxy),
      );
      if (!passing || !(sent || this.#alive)) throw this.fail(error);
      this.throttle.strain(0);
      return { error, sent };
    }
    if (isChallenge(answer)) return answer;
    const garbled = answer.status < 300 && answer.json === undefined && (expectJson || /^\s*[[{]/.test(answer.text));
    const error = outageError(answer, host) ?? (garbled ? garbledError(host, answer.status) : undefined);
    if (!error) {
      this.#alive ||= answer.json !== undefined;
      this.throttle.relax();
      return answer;
    }
    const wait = retryAfter(answer);
    if (wait > POLICY.longestRetryAfter) {
      throw this.fail(
        new SiteError(error.code, `${error.message} It asks for a wait of ${Math.ceil(wait / 60)} minutes.`),
      );
    }
    this.throttle.strain(wait * 1000);
    return { error, sent: answer.status !== 429, answer };
  }

  async close(): Promise<void> {
    this.#options.signal?.removeEventListener('abort', this.#interrupt);
    this.#stopWrites.abort(this.fail(new InterruptedError()));
    await this.#wire.close();
  }
}
