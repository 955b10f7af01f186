import { type Agent, type IncomingMessage, request } from 'node:http';
import { promisify } from 'node:util';
import { brotliDecompress, unzip } from 'node:zlib';
import { type Connection, RequestError, SiteError } from '@blog/shared';
import { createAgent, proxyFor } from './proxy.ts';

const REPLY_LIMIT_MB = 64;
const REPLY_LIMIT = REPLY_LIMIT_MB * 1024 * 1024;
/** A reply that trickles in never stalls, so the whole exchange has a limit too, in stalls. */
const DEADLINE = 20;
const UPLOAD_SLICE = 256 * 1024;

export interface Outgoing {
  url: URL;
  method: 'GET' | 'POST';
  headers: Record<string, string>;
  body?: Uint8Array;
  /** Milliseconds without progress. */
  stall: number;
  signal: AbortSignal;
}

export interface Incoming {
  status: number;
  headers: Record<string, string | undefined>;
  bytes: Buffer;
}

function tooLarge(status: number): RequestError {
  const text = `the site sent a reply of more than ${REPLY_LIMIT_MB} MB, which is the limit. Check the site's address, and its plugins for runaway output.`;
  return new RequestError('reply-too-large', text, status);
}

async function readBody(reply: IncomingMessage, onProgress: () => void): Promise<Buffer> {
  const status = reply.statusCode ?? 0;
  if (Number(reply.headers['content-length']) > REPLY_LIMIT) throw tooLarge(status);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of reply) {
    size += chunk.length;
    if (size > REPLY_LIMIT) throw tooLarge(status);
    chunks.push(chunk);
    onProgress();
  }
  const bytes = Buffer.concat(chunks);
  const encoding = reply.headers['content-encoding'] ?? '';
  if (!/^(?:gzip|deflate|br)$/i.test(encoding)) return bytes;
  try {
    const inflate = /br/i.test(encoding) ? promisify(brotliDecompress) : promisify(unzip);
    return await inflate(bytes, { maxOutputLength: REPLY_LIMIT });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(status);
    // Some servers label a body that they did not compress; a broken one is found when it is parsed.
    return bytes;
  }
}

/** Single HTTP exchanges over kept-alive connections. Follows no redirect and repeats nothing. */
export class Wire {
  readonly #proxy: Connection['proxy'];
  readonly #agents: Map<string, Promise<Agent>> = new Map();

  constructor(proxy: Connection['proxy']) {
    this.#proxy = proxy;
  }

  async send({ url, method, headers, body, stall, signal }: Outgoing): Promise<Incoming> {
    const proxy = proxyFor(url, this.#proxy);
    const secure = url.protocol === 'https:';
    if (!this.#agents.has(url.origin)) this.#agents.set(url.origin, createAgent(secure, proxy));
    const agent = await this.#agents.get(url.origin);
    const open = secure ? (await import('node:https')).request : request;
    signal.throwIfAborted();
    const length = body && { 'content-length': String(body.length) };
    const outgoing = open(url, { method, agent, headers: { 'accept-encoding': 'gzip, br', ...headers, ...length } });

    let fail: (error: unknown) => void = () => {};
    const expire = (): void => fail(Object.assign(new Error('timed out'), { code: 'ETIMEDOUT' }));
    const abort = (): void => fail(signal.reason);
    const stalled = setTimeout(expire, stall);
    const overdue = setTimeout(expire, Math.min(stall * DEADLINE, 2 ** 31 - 1));
    const write = (from: number): void => {
      if (outgoing.destroyed) return;
      stalled.refresh();
      // Given the body in end(), Node would mangle a file name outside ASCII in Content-Disposition.
      if (!body || from >= body.length) outgoing.end();
      else outgoing.write(body.subarray(from, from + UPLOAD_SLICE), () => write(from + UPLOAD_SLICE));
    };
    try {
      return await new Promise<Incoming>((resolve, reject) => {
        fail = reject;
        signal.addEventListener('abort', abort);
        outgoing.on('error', reject);
        outgoing.on('proxyConnect', ({ statusCode }: { statusCode: number }) => {
          if (statusCode === 200) return;
          const text = `the proxy ${proxy?.host} answered ${statusCode} when asked for ${url.host}. Check HTTPS_PROXY and its password, or add the site to NO_PROXY.`;
          reject(new SiteError('proxy', text));
        });
        outgoing.on('response', (reply) => {
          const flat = Object.fromEntries(Object.entries(reply.headers).map(([name, value]) => [name, String(value)]));
          readBody(reply, () => stalled.refresh()).then(
            (bytes) => resolve({ status: reply.statusCode ?? 0, headers: flat, bytes }),
            reject,
          );
        });
        write(0);
      });
    } catch (error) {
      outgoing.destroy();
      throw error;
    } finally {
      // A server may refuse an upload before it has all of it.
      if (!outgoing.writableEnded) outgoing.destroy();
      clearTimeout(stalled);
      clearTimeout(overdue);
      signal.removeEventListener('abort', abort);
    }
  }

  async close(): Promise<void> {
    for (const agent of this.#agents.values()) (await agent).destroy();
  }
}
