import { type BlogError, type Connection, RequestError, SiteError } from '@blog/shared';
import type { HttpClient } from '../http/http-client.ts';
import { type Address, parseAddress } from './connection/address.ts';
import { buildRequest, isWrite } from './connection/build-request.ts';
import { explainLogin } from './connection/credentials.ts';
import { discover, redirectTarget } from './connection/discover.ts';
import { type MethodForm, methodForms } from './connection/method-forms.ts';
import {
  challengeError,
  isChallenge,
  isLoggedOut,
  methodIgnoredError,
  passwordPromptError,
  refusalError,
} from './connection/refusals.ts';
import { createHttpClient, sendToSite, type TransportOptions } from './connection/transport.ts';
import { withErrorCode, withNamedStatuses, wpcomError } from './connection/wpcom.ts';
import { isWordPressError, openEnvelope, type ParsedReply } from './reply.ts';
import type { FileUpload, RestReply, RestRequest } from './resources.ts';

export const BATCH_ROUTE = 'batch/v1';

/** The host's limits, as far as this run knows them. They start as defaults, and refused requests correct them. */
interface HostLimits {
  /** Whether `/batch/v1` works. */
  batches: boolean;
  /** Routes whose writes WordPress does not take in a batch. */
  unbatchedRoutes: Set<string>;
  maxBatchBytes: number;
  maxUrlBytes: number;
  /** The host removes the paging headers, so lists are requested with `_envelope`, which puts them in the body. */
  stripsHeaders: boolean;
  /** Writes in a row that got no reply. */
  lostWrites: number;
  /** The form in which a file went up after the other was refused. */
  uploadForm?: FileUpload['form'];
  /** WordPress.com has refused `status=any`, and taken the statuses by name. */
  namesStatuses?: boolean;
  /** By method, the index of the first of its `methodForms` that got through. */
  methodForms: Map<RestRequest['method'], number>;
}

/** A cache of sites' settings that outlives a run. Whoever passes it in must clear it when a site's settings change. */
export type SiteFacts = Map<string, unknown>;

interface ClientOptions extends TransportOptions {
  siteFacts?: SiteFacts;
}

/** The REST client for one site, for the length of one run. */
export class Client {
  readonly http: HttpClient;
  readonly hostLimits: HostLimits = {
    batches: true,
    unbatchedRoutes: new Set(),
    // nginx refuses more than 1 MB unless told otherwise.
    maxBatchBytes: 900_000,
    maxUrlBytes: 4000,
    stripsHeaders: false,
    lostWrites: 0,
    methodForms: new Map(),
  };
  readonly #connection: Connection;
  readonly #cache: Map<string, Promise<unknown>> = new Map();
  readonly #siteFacts: SiteFacts | undefined;
  readonly #options: ClientOptions;
  #address: Address | undefined;
  #addressConfirmed = false;

  constructor(connection: Connection, options: ClientOptions) {
    this.#siteFacts = options.siteFacts;
    this.#options = options;
    this.#connection = connection;
    this.http = createHttpClient(connection, options);
  }

  /** A client for another site, which stops and logs as this one does. */
  forSite(connection: Connection): Client {
    return new Client(connection, this.#options);
  }

  /** Where the REST API is. It is a guess until the first reply. Throws if the configured URL is not usable. */
  get address(): Address {
    this.#address ??= parseAddress(this.#connection.url, this.#connection);
    return this.#address;
  }

  /** Calls `load` once for each key, and caches the result for this run. */
  remember<Value>(key: string, load: () => Promise<Value>): Promise<Value> {
    if (!this.#cache.has(key)) this.#cache.set(key, load());
    return this.#cache.get(key) as Promise<Value>;
  }

  /** Like `remember`, but also cached for later runs. Only for values that writing a post cannot change. */
  rememberAcrossRuns<Value>(key: string, load: () => Promise<Value>): Promise<Value> {
    return this.remember(key, async () => {
      const name = `${this.#connection.url} ${key}`;
      const value = (this.#siteFacts?.get(name) as Value | undefined) ?? (await load());
      this.#siteFacts?.set(name, value);
      return value;
    });
  }

  /** Sends a request to any REST route, including a plugin's. Throws unless the reply is a success with JSON. */
  async request<Json = unknown>(request: RestRequest): Promise<RestReply<Json>> {
    try {
      const reply = await this.#sendWithAnyStatus(request);
      if (reply.status < 300 && reply.json !== undefined) return reply as RestReply<Json>;
      throw await this.#explainFailure(reply, request);
    } catch (error) {
      throw error instanceof SiteError ? this.http.abort(error) : error;
    }
  }

  /** The error for a refused request, with no secret in it. */
  refusalError(reply: ParsedReply): RequestError {
    const redact = (_: string, value: unknown): unknown =>
      typeof value === 'string' ? this.http.redact(value) : value;
    const json = isWordPressError(reply.json) ? JSON.parse(JSON.stringify(reply.json, redact)) : undefined;
    return refusalError({ ...reply, json }, this.address);
  }

  close(): Promise<void> {
    return this.http.close();
  }

  /** Finds out where the REST API really is. The first call costs at least one request. */
  resolveAddress(): Promise<void> {
    return this.remember('address', async () => {
      this.#address = await discover(this.http, this.address, this.#connection).catch((error: unknown) => {
        throw error instanceof SiteError ? this.http.abort(error) : error;
      });
      this.#addressConfirmed = true;
    });
  }

  /** `any` comes first, since it also covers the statuses that a plugin adds. */
  async #sendWithAnyStatus(request: RestRequest): Promise<ParsedReply> {
    const named = withNamedStatuses(request);
    if (named && this.hostLimits.namesStatuses) return this.#sendInAnyForm(named);
    const reply = await this.#sendInAnyForm(request);
    if (!named || !this.address.hosted || reply.status < 400) return reply;
    const second = await this.#sendInAnyForm(named);
    if (second.status < 300) this.hostLimits.namesStatuses = true;
    return second;
  }

  /** Tries each way to ask for the request's method, until WordPress has got that method. */
  async #sendInAnyForm(request: RestRequest): Promise<ParsedReply> {
    const forms = methodForms(request);
    const last = forms.length - 1;
    let wasIgnored = false;
    for (let index = this.hostLimits.methodForms.get(request.method) ?? 0; ; ) {
      const reply = await this.#send(request, forms[index]);
      const isIgnored = isFromWordPress(reply) && !!request.methodIgnored?.(reply.json);
      if (isFromWordPress(reply) && !isIgnored) {
        this.hostLimits.methodForms.set(request.method, index);
        return reply;
      }
      wasIgnored ||= isIgnored;
      if (index === last && wasIgnored) throw methodIgnoredError(request.method);
      if (index === last) return reply;
      // What removes an override will remove it again, so only the last form is left.
      index = isIgnored ? last : index + 1;
    }
  }

  /** A read goes to the guessed address, which is nearly always right. A write waits until it is certain. */
  async #send(request: RestRequest, form?: MethodForm): Promise<ParsedReply> {
    if (this.#cache.has('address') || (isWrite(request) && !this.#addressConfirmed)) await this.resolveAddress();
    const { address } = this;
    const addressResolved = this.#cache.has('address');
    const options = { once: request.once, afterWait: request.afterWait, expectJson: this.#addressConfirmed };
    const received = await sendToSite(this.http, () => buildRequest(address, request, form), options);
    const reply = address.hosted ? withErrorCode(received) : received;
    if (isFromWordPress(reply)) this.#addressConfirmed = true;
    else if (!addressResolved && !isWrite(request) && reply.status !== 414 && !isChallenge(reply)) {
      await this.resolveAddress();
      if (this.address.endpoint !== address.endpoint || reply.status < 300) return this.#send(request, form);
    }
    return (request.query?._envelope && openEnvelope(reply.json)) || reply;
  }

  async #explainFailure(reply: ParsedReply, request: RestRequest): Promise<BlogError> {
    const { site, endpoint, hosted } = this.address;
    const url = new URL(endpoint);
    // WordPress.com may keep any single route closed, whatever the token.
    if (hosted && isWordPressError(reply.json)) return wpcomError(reply, site) ?? this.refusalError(reply);
    // A blocked batch must not end the run, since single requests may still get through.
    if (request.route === BATCH_ROUTE) return this.refusalError(reply);
    if (request.optional && this.#addressConfirmed && !isLoginFailure(reply)) return this.refusalError(reply);
    if (isChallenge(reply)) return challengeError(url.host);
    const target = redirectTarget(reply, url);
    if (target) {
      const text = `${site} redirects a request for /${request.route} to ${target.origin}${target.pathname}, so it did not reach WordPress. Set WORDPRESS_URL to the site's final address, or exempt /wp-json/ from the redirect.`;
      return new SiteError('redirected', text);
    }
    if (!isLoggedOut(reply)) return passwordPromptError(reply, url.host) ?? this.refusalError(reply);
    if (!this.#connection.password && !this.#connection.token) return this.refusalError(reply);
    const readIndex = async (): Promise<unknown> =>
      (await this.#send({ route: '', query: { _fields: 'authentication' } })).json;
    return this.remember('login', () => explainLogin(this.#connection, site, reply, readIndex));
  }
}

function isFromWordPress({ status, json }: ParsedReply): boolean {
  return isWordPressError(json) || (status < 300 && json !== undefined);
}

/** Whether a 401 is about the password, and not a plugin's way to block one route. */
function isLoginFailure({ status, json }: ParsedReply): boolean {
  if (!isWordPressError(json)) return status === 401 || status === 407;
  return /not_logged_in|password|invalid_(?:username|email|token)|^jwt_auth_/.test(json.code);
}

/** Sends no request until the client is used. */
export function createClient(connection: Connection, options: ClientOptions = {}): Client {
  return new Client(connection, options);
}

/** For `.catch()`: a refused request gives undefined, while a dead site or an interruption still throws. */
export function ignoreRefusal(error: unknown): undefined {
  if (error instanceof RequestError) return undefined;
  throw error;
}
