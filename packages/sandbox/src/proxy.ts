import { once } from 'node:events';
import {
  createServer,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type OutgoingHttpHeaders,
  request,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

export interface ProxyRequest {
  method: string;
  /** With the query, as it was sent. */
  path: string;
  /** The REST route, such as `/wp/v2/posts`, under either kind of permalink; `''` outside the API. */
  route: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: Buffer;
  /** The number of its round trip: one more than the highest that had been answered when this request arrived. */
  round: number;
}

export interface ProxyReply {
  status: number;
  headers?: OutgoingHttpHeaders;
  body?: Buffer | string;
}

/** Sends the request on to WordPress, with any changes. */
type Forward = (
  changes?: Partial<Pick<ProxyRequest, 'method' | 'path' | 'headers' | 'body'>>,
) => Promise<Required<ProxyReply>>;

/** `drop` resets the connection, `stall` never answers, and `undefined` passes WordPress's reply on. */
type Outcome = ProxyReply | 'drop' | 'stall' | undefined;
export type ProxyHandler = (request: ProxyRequest, forward: Forward) => Outcome | Promise<Outcome>;

export interface SiteProxy {
  url: string;
  requests: ProxyRequest[];
  /** The requests that are not GET, HEAD or OPTIONS. */
  readonly writes: ProxyRequest[];
  /** The longest chain of requests in which each came after the reply to the one before. */
  readonly roundTrips: number;
  mostInFlight: number;
  /** Milliseconds added to each request. */
  latency: number;
  handler: ProxyHandler | undefined;
  /** Clears the recorded requests and counts. */
  reset(): void;
  stop(): Promise<void>;
}

/** The Host header goes through unchanged: the sandbox takes its own URL from it. */
function send(target: URL, { method, path, headers, body }: ProxyRequest): Promise<Required<ProxyReply>> {
  const { 'transfer-encoding': _chunked, expect: _expect, ...rest } = headers;
  const options = {
    method,
    path,
    agent: false,
    headers: { ...rest, connection: 'close', 'content-length': body.length },
  };
  return new Promise((resolve, reject) => {
    request(target.origin, options, (reply) => {
      buffer(reply).then(
        (bytes) => resolve({ status: reply.statusCode ?? 502, headers: reply.headers, body: bytes }),
        reject,
      );
    })
      .on('error', reject)
      .end(body);
  });
}

function writeReply(response: ServerResponse, { status, headers = {}, body = '' }: ProxyReply): void {
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) {
    const isFramingHeader = /^(connection|content-length|transfer-encoding)$/i.test(name);
    if (!isFramingHeader && value !== undefined) response.setHeader(name, value);
  }
  response.end(body);
}

async function readRequest(incoming: IncomingMessage, round: number): Promise<ProxyRequest> {
  const { method = 'GET', url: path = '/', headers } = incoming;
  const { pathname, searchParams: query } = new URL(path, 'http://localhost');
  const rest = /\/wp-json(\/.*)?$/.exec(pathname);
  const route = query.get('rest_route') ?? (rest ? (rest[1] ?? '/') : '');
  return { method, path, route, query, headers, body: await buffer(incoming), round };
}

/** Starts a reverse proxy for a sandbox on loopback, to count requests, add latency or simulate a faulty host. */
export async function startProxy(site: string | { url: string }, handler?: ProxyHandler): Promise<SiteProxy> {
  const target = new URL(typeof site === 'string' ? site : site.url);
  let inFlight = 0;
  let answeredRound = 0;

  async function serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    proxy.mostInFlight = Math.max(proxy.mostInFlight, ++inFlight);
    response.on('close', () => inFlight--);
    const received = await readRequest(incoming, answeredRound + 1).catch(() => undefined);
    if (!received) return;
    proxy.requests.push(received);
    if (proxy.latency > 0) await sleep(proxy.latency);

    let forwarded: ReturnType<Forward> | undefined;
    const forward: Forward = (changes) => {
      const unreachable = (error: Error): Required<ProxyReply> => ({ status: 502, headers: {}, body: error.message });
      forwarded = send(target, { ...received, ...changes }).catch(unreachable);
      return forwarded;
    };
    const outcome = (await proxy.handler?.(received, forward)) ?? (await (forwarded ?? forward()));
    if (outcome === 'stall') return;
    answeredRound = Math.max(answeredRound, received.round);
    if (outcome !== 'drop') writeReply(response, outcome);
    else if (!incoming.socket.destroyed) incoming.socket.resetAndDestroy();
  }

  // Closing an idle connection just as a client reuses it would look like a lost reply, and change the counts.
  const server = createServer({ maxHeaderSize: 128 * 1024, keepAliveTimeout: 0 }, serve).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const proxy: SiteProxy = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${target.pathname.replace(/\/$/, '')}`,
    requests: [],
    get writes(): ProxyRequest[] {
      return proxy.requests.filter(({ method }) => !['GET', 'HEAD', 'OPTIONS'].includes(method));
    },
    get roundTrips(): number {
      return proxy.requests.reduce((most, { round }) => Math.max(most, round), 0);
    },
    mostInFlight: 0,
    latency: 0,
    handler,
    reset(): void {
      proxy.requests = [];
      proxy.mostInFlight = 0;
      answeredRound = 0;
    },
    stop: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
  return proxy;
}
