import type { Clock } from './clock.ts';

/** The load goes up by one step after this many good replies in a row. */
const REPLIES_PER_STEP = 8;

interface ThrottleOptions {
  /** The most requests in flight at once. */
  concurrency: number;
  /** The most items in one request, for a service that takes batches. */
  batchSize: number;
  signal: AbortSignal;
  clock: Clock;
}

/** Limits the load on a server: halves it after each sign of overload, and raises it again slowly. */
export class Throttle {
  readonly #options: ThrottleOptions;
  readonly #queue: Array<() => void> = [];
  #concurrency: number;
  #batchSize: number;
  #running = 0;
  #goodReplies = 0;
  #pausedUntil = 0;
  #overloads = 0;

  constructor(options: ThrottleOptions) {
    this.#options = options;
    this.#concurrency = options.concurrency;
    this.#batchSize = options.batchSize;
  }

  /** The most items that a caller should put in one request now. */
  get batchSize(): number {
    return this.#batchSize;
  }

  /** How often the server has shown overload. Each time, the tasks in the queue may be held back. */
  get overloads(): number {
    return this.#overloads;
  }

  get isPaused(): boolean {
    return this.#options.clock.now() < this.#pausedUntil;
  }

  /** Runs the task when its turn comes. No task starts after the signal has aborted. */
  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    const { signal, clock } = this.#options;
    signal.throwIfAborted();
    await new Promise<void>((resolve) => {
      this.#queue.push(resolve);
      this.#startQueued();
    });
    try {
      while (clock.now() < this.#pausedUntil) await this.sleep(this.#pausedUntil - clock.now());
      signal.throwIfAborted();
      return await task();
    } finally {
      this.#running--;
      this.#startQueued();
    }
  }

  /** Waits. If the signal aborts meanwhile, throws the signal's reason. */
  async sleep(milliseconds: number): Promise<void> {
    const { signal, clock } = this.#options;
    await clock.sleep(milliseconds, signal).catch(() => signal.throwIfAborted());
  }

  /** Halves the load, and starts no task for `pauseMs`. */
  recordOverload(pauseMs: number): void {
    this.#concurrency = Math.ceil(this.#concurrency / 2);
    this.#batchSize = Math.ceil(this.#batchSize / 2);
    this.#goodReplies = 0;
    this.#overloads++;
    this.#pausedUntil = Math.max(this.#pausedUntil, this.#options.clock.now() + pauseMs);
  }

  recordSuccess(): void {
    if (++this.#goodReplies % REPLIES_PER_STEP !== 0) return;
    this.#concurrency = Math.min(this.#options.concurrency, this.#concurrency + 1);
    this.#batchSize = Math.min(this.#options.batchSize, this.#batchSize + 2);
  }

  #startQueued(): void {
    while (this.#running < this.#concurrency && this.#queue.length > 0) {
      this.#running++;
      this.#queue.shift()?.();
    }
  }
}
