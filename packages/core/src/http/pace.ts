import type { Clock } from './clock.ts';

const FIRST_GAP_MS = 250;
const MAX_GAP_MS = 8000;
/** The gap shrinks by a fifth after this many good replies in a row. */
const REPLIES_PER_STEP = 8;

/**
 * Keeps a gap between requests once a server has turned one away without saying for how long, as nginx's rate limit does
 * with a bare 503. Pausing is not enough there: the requests that go out together after a pause use up the limit again.
 */
export class Pace {
  readonly #clock: Clock;
  readonly #scale: number;
  #gapMs = 0;
  #lastStart = -Infinity;
  #goodReplies = 0;
  /** Requests that were refused together count once. */
  #hasTriedGap = true;
  #wasSlowed = false;

  /** `scale` is from `waitScale`. */
  constructor(clock: Clock, scale: number) {
    this.#clock = clock;
    this.#scale = scale;
  }

  get wasSlowed(): boolean {
    return this.#wasSlowed;
  }

  /** Takes the turn and returns 0 if a request may start now. Otherwise returns the milliseconds until the next turn. */
  take(): number {
    const now = this.#clock.now();
    const wait = this.#gapMs > 0 ? Math.ceil(this.#lastStart + this.#gapMs * this.#scale - now) : 0;
    if (wait > 0) return wait;
    this.#lastStart = now;
    this.#hasTriedGap = true;
    return 0;
  }

  slowDown(): void {
    if (this.#hasTriedGap) this.#gapMs = Math.min(MAX_GAP_MS, Math.max(FIRST_GAP_MS, this.#gapMs * 2));
    this.#hasTriedGap = false;
    this.#wasSlowed = true;
    this.#goodReplies = 0;
  }

  recordSuccess(): void {
    if (++this.#goodReplies % REPLIES_PER_STEP === 0) this.#gapMs = Math.floor(this.#gapMs * 0.8);
  }
}
