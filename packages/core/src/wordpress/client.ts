import { type BlogError, type Connection, RequestError, SiteError } from '@blog/shared';
import type { HttpClient } from '../http/http-client.ts';
import { type Address, parseAddress } from './connection/address.ts';
import { buildRequest, isWrite } from './connection/build-request.ts';
import { explainLogin } from './connection/credentials.ts';
import { discover, redirectOf } from './connection/discover.ts';
import { challengeError, isChallenge, isLoggedOut, promptError, refusal } from './connection/refusals.ts';
import { createHttpClient, sendToSite, type TransportOptions } from './connection/transport.ts';
import type { RestReply, RestRequest } from './contract.ts';
import { isWordPressError, openEnvelope, type ParsedReply } from './reply.ts';

export const BATCH_ROUTE = 'batch/v1';

/** What a run has learnt about the host. */
interface Habits {
  batches: boolean;
  /** Routes whose writes WordPress does not take in a batch. */
  unbatched: Set<string>;
  batchBytes: number;
  urlBytes: number;
  /** The paging headers get lost on the way, so they are asked for inside the body. */
  stripsHeaders: boolean;
  /** Writes in a row that got no reply. */
  lostWrites: number;
}

/** What sites have said of their set-up, for a caller that makes many runs and knows when that changes. */
export type SiteFacts = Map<string, unknown>;

interface ClientOptions extends TransportOptions {
  siteFacts?: SiteFacts;
}

/** One run's conversation with one site. */
export class Client {
  readonly http: HttpClient;
  readonly habits: Habits = {
    batches: true,
    unbatched: new Set(),
    // nginx refuses more than 1 MB unless told otherwise.
    batchBytes: 900_000,
    urlBytes: 4000,
    stripsHeaders: false,
    lostWrites: 0,
  };
  readonly #connection: Connection;
  readonly #memory: Map<string, Promise<unknown>> = new Map();
  readonly #siteFacts: SiteFacts | undefined;
  #address: Address | undefined;
  #confirmed = false;

  constructor(connection: Connection, options: ClientOptions) {
    this.#siteFacts = options.siteFacts;
    this.#connection = connection;
    this.http = createHttpClient(connection, options);
  }

  /** A guess until the first reply. Throws if the address cannot be used. */
  get address(): Address {
    this.#address ??= parseAddress(this.#connection.url, this.#connection);
    return this.#address;
  }

  remember<Value>(key: string, load: () => Promise<Value>): Promise<Value> {
    if (!this.#memory.has(key)) this.#memory.set(key, load());
    return this.#memory.get(key) as Promise<Value>;
  }

  /** As `remember`, for an answer that no post's write changes, and that a later run may therefore use too. */
  rememberFact<Value>(key: string, load: () => Promise<Value>): Promise<Value> {
    return this.remember(key, async () => {
      const name = `${this.#connection.url} ${key}`;
      const value = (this.#siteFacts?.get(name) as Value | undefined) ?? (await load());
      this.#siteFacts?.set(name, value);
      return value;
    });
  }

  /** Any JSON request to the site, a plugin's routes included. */
  async request<Json = unknown>(request: RestRequest): Promise<RestReply<Json>> {
    try {
      const answer = await this.#ask(request);
      if (answer.status < 300 && answer.json !== undefined) return answer as RestReply<Json>;
      throw await this.#explain(answer, request);
    } catch (error) {
      throw error instanceof SiteError ? this.http.abort(error) : error;
    }
  }

  /** The error for a refused request, with no secret in it. */
  refusal(answer: ParsedReply): RequestError {
    const clean = (_: string, value: unknown): unknown => (typeof value === 'string' ? this.http.redact(value) : value);
    const json = isWordPressError(answer.json) ? JSON.parse(JSON.stringify(answer.json, clean)) : undefined;
    return refusal({ ...answer, json });
  }

  close(): Promise<void> {
    return this.http.close();
  }

  /** Makes sure of the address, at the cost of a request or more. */
  resolveAddress(): Promise<void> {
    return this.remember('address', async () => {
      this.#address = await discover(this.http, this.address).catch((error: unknown) => {
        throw error instanceof SiteError ? this.http.abort(error) : error;
      });
      this.#confirmed = true;
    });
  }

  /** Reads go out on the first guess, which is nearly always right. A write waits until the address is certain. */
  async #ask(request: RestRequest): Promise<ParsedReply> {
    if (this.#memory.has('address') || (isWrite(request) && !this.#confirmed)) await this.resolveAddress();
    const { address } = this;
    const settled = this.#memory.has('address');
    const options = { once: request.once, expectJson: this.#confirmed };
    const answer = await sendToSite(this.http, () => buildRequest(address, request), options);
    const fromWordPress = isWordPressError(answer.json) || (answer.status < 300 && answer.json !== undefined);
    if (fromWordPress) this.#confirmed = true;
    else if (!settled && !isWrite(request) && answer.status !== 414 && !isChallenge(answer)) {
      await this.resolveAddress();
      if (this.address.endpoint !== address.endpoint || answer.status < 300) return this.#ask(request);
    }
    return (request.query?._envelope && openEnvelope(answer.json)) || answer;
  }

  async #explain(answer: ParsedReply, request: RestRequest): Promise<BlogError> {
    const { site, endpoint } = this.address;
    const url = new URL(endpoint);
    // Whatever stands in the way of a batch, single requests may still get through.
    if (request.route === BATCH_ROUTE) return this.refusal(answer);
    if (isChallenge(answer)) return challengeError(url.host);
    const target = redirectOf(answer, url);
    if (target) {
      const text = `${site} redirects a request for /${request.route} to ${target.origin}${target.pathname}, so it did not reach WordPress. Set WORDPRESS_URL to the site's final address, or exempt /wp-json/ from the redirect.`;
      return new SiteError('redirected', text);
    }
    if (!isLoggedOut(answer)) return promptError(answer, url.host) ?? this.refusal(answer);
    if (!this.#connection.password && !this.#connection.token) return this.refusal(answer);
    const readIndex = async (): Promise<unknown> =>
      (await this.#ask({ route: '', query: { _fields: 'authentication' } })).json;
    return this.remember('login', () => explainLogin(this.#connection, site, answer, readIndex));
  }
}

/** Sends nothing by itself. */
export function createClient(connection: Connection, options: ClientOptions = {}): Client {
  return new Client(connection, options);
}

/** For `.catch()`: a refused request gives undefined, while a dead site or an interruption still throws. */
export function ignoreRefusal(error: unknown): undefined {
  if (error instanceof RequestError) return undefined;
  throw error;
}
