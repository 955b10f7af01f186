import type { ResponseHead } from './request.ts';
import { RETRY_POLICY, retryAfter } from './retry-policy.ts';

/** All times are in seconds, unless a name ends in `Ms`. */
const OUTAGE_POLICY = {
  /** How long a server that says "later" is asked again. */
  patience: 120,
  firstPause: 0.5,
  maxPause: { maintenance: 8, rateLimit: 16 },
  /** The usual window of a rate limit, and a second more. */
  rateWindow: 61,
  /** The user is told of a wait that reaches this length. */
  longWait: 5,
  /** A refusal that comes this long after the last pause starts a new outage. */
  forgetAfter: 60,
} as const;

/** An unbroken row of replies that say "later", and what to do about the last of them. */
export interface Outage {
  startedMs: number;
  /** No request is sent before this time. */
  pausedUntilMs: number;
  /** The pause is the one that the server asked for. */
  isAskedFor: boolean;
  /** The request is worth another attempt, however many it has had. */
  keepTrying: boolean;
  isLong: boolean;
}

/** Whether the server turns requests away on purpose, for a while. A bare 503 may as well be a dead server. */
export function saysLater(reply: ResponseHead, nowMs: number): boolean {
  return reply.status === 429 || (reply.status === 503 && retryAfter(reply, nowMs) > 0);
}

/** The pauses double. They depend on the time and not on a count, because several requests fail at once. */
function ownPause(status: number, elapsed: number): number {
  const { firstPause, maxPause, rateWindow } = OUTAGE_POLICY;
  // Some limits count refused requests too, and end only after a whole window without any.
  if (status === 429 && elapsed >= rateWindow) return rateWindow;
  return Math.min(Math.max(firstPause, elapsed), status === 429 ? maxPause.rateLimit : maxPause.maintenance);
}

/** The outage after one more reply that says "later". `scale` is from `waitScale`. */
export function extendOutage(outage: Outage | undefined, reply: ResponseHead, nowMs: number, scale: number): Outage {
  const { patience, longWait, forgetAfter } = OUTAGE_POLICY;
  const startedMs = outage && nowMs - outage.pausedUntilMs < forgetAfter * 1000 ? outage.startedMs : nowMs;
  const elapsed = (nowMs - startedMs) / 1000;
  const asked = retryAfter(reply, nowMs);
  // WordPress asks for ten minutes during any update, though most take seconds.
  const isAskedFor = asked > 0 && asked <= RETRY_POLICY.maxRetryAfter;
  const pause = isAskedFor ? asked : ownPause(reply.status, elapsed / scale) * scale;
  return {
    startedMs,
    pausedUntilMs: nowMs + pause * 1000,
    isAskedFor,
    keepTrying: elapsed < patience * scale,
    isLong: elapsed + pause >= longWait,
  };
}

/** Tells the user why nothing happens. */
export function describeOutage(host: string, reply: ResponseHead, nowMs: number): string {
  const cause = reply.status === 429 ? 'is limiting requests (429)' : 'is being updated or is busy (503)';
  const asked = Math.ceil(retryAfter(reply, nowMs));
  const isLongAndUsable = asked >= OUTAGE_POLICY.longWait && asked <= RETRY_POLICY.maxRetryAfter;
  return `${host} ${cause}. Waiting ${isLongAndUsable ? `${asked} seconds, as it asks` : 'for up to two minutes'}.`;
}
