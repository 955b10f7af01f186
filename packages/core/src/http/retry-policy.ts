import type { HttpRequest, ResponseHead } from './request.ts';

/** All times in this file are in seconds. */
export const RETRY_POLICY = {
  /** For a server that is known to be up. */
  serverUp: { attempts: 6, timeouts: 3, idleTimeout: { read: 30, write: 60 } },
  /** For a server that has not answered yet, so that a dead one fails quickly. */
  serverUnknown: { attempts: 4, timeouts: 2, idleTimeout: { read: 15, write: 15 } },
  firstBackoff: 0.5,
  maxBackoff: 15,
  maxIdleTimeout: 86_400,
  /** The longest `Retry-After` that is obeyed. After a longer one, a 429 ends the run and a 503 is tried again sooner. */
  maxRetryAfter: 120,
} as const;

/** How one request has fared so far. */
export interface RetryState {
  attempts: number;
  /** How many of the attempts timed out. */
  timeouts: number;
  /** The service has answered some request of this client. */
  serverUp: boolean;
  /** The reply to the last attempt, if it got one. */
  reply?: ResponseHead;
}

/** The wait that a reply asks for, or 0. The header holds seconds or a date; `nowMs` is as from `Date.now()`. */
export function retryAfter(reply: ResponseHead | undefined, nowMs: number): number {
  const value = reply?.headers['retry-after'] ?? '';
  const seconds = /^\d+(?:\.\d+)?$/.test(value) ? Number(value) : (Date.parse(value) - nowMs) / 1000;
  return Math.max(0, seconds || 0);
}

export function hasAttemptsLeft({ attempts, timeouts, serverUp, reply }: RetryState, nowMs: number): boolean {
  // A server that tells us to slow down is up, too.
  const isUp = serverUp || reply?.status === 429 || retryAfter(reply, nowMs) > 0;
  const limits = isUp ? RETRY_POLICY.serverUp : RETRY_POLICY.serverUnknown;
  return attempts < limits.attempts && timeouts < limits.timeouts;
}

/** A user's `timeout` of under ten seconds shortens our own waits in proportion. */
export function waitScale(timeout: number = Infinity): number {
  return Math.min(1, timeout / 10);
}

/**
 * The wait after a failed attempt, counted from 1. It doubles each time, and `random` (0 to 1) moves it by up to a
 * quarter either way.
 */
export function backoff(attempt: number, random: number, timeout?: number): number {
  const first = RETRY_POLICY.firstBackoff * waitScale(timeout);
  return Math.min(RETRY_POLICY.maxBackoff, first * 2 ** (attempt - 1)) * (0.75 + random / 2);
}

/** How long a request may make no progress. A user's `timeout` replaces the defaults. */
export function idleTimeout(method: HttpRequest['method'], serverUp: boolean, timeout?: number): number {
  const limits = serverUp ? RETRY_POLICY.serverUp : RETRY_POLICY.serverUnknown;
  return Math.min(timeout ?? limits.idleTimeout[method === 'GET' ? 'read' : 'write'], RETRY_POLICY.maxIdleTimeout);
}
