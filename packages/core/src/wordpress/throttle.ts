import { setTimeout as sleep } from 'node:timers/promises';

const FULL_BATCH = 25;
/** Good replies in a row that earn back one step of load. */
const RECOVERY = 8;

/** How hard the site is pushed: less after each sign of strain, and slowly more again. */
export class Throttle {
  batchSize: number = FULL_BATCH;
  readonly #most: number;
  readonly #signal: AbortSignal;
  readonly #waiting: Array<() => void> = [];
  #limit: number;
  #active = 0;
  #calm = 0;
  #notBefore = 0;

  constructor(concurrency: number, signal: AbortSignal) {
    this.#most = concurrency;
    this.#limit = concurrency;
    this.#signal = signal;
  }

  /** Runs the task in its turn. Once the signal has fired, no task starts. */
  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    this.#signal.throwIfAborted();
    await new Promise<void>((resolve) => {
      this.#waiting.push(resolve);
      this.#admit();
    });
    try {
      while (Date.now() < this.#notBefore) await this.pause(this.#notBefore - Date.now());
      this.#signal.throwIfAborted();
      return await task();
    } finally {
      this.#active--;
      this.#admit();
    }
  }

  async pause(milliseconds: number): Promise<void> {
    await sleep(milliseconds, undefined, { signal: this.#signal }).catch(() => this.#signal.throwIfAborted());
  }

  /** Halves the load, and holds every request back for as long as the site asked. */
  strain(hold: number): void {
    this.#limit = Math.ceil(this.#limit / 2);
    this.batchSize = Math.ceil(this.batchSize / 2);
    this.#calm = 0;
    this.#notBefore = Math.max(this.#notBefore, Date.now() + hold);
  }

  relax(): void {
    if (++this.#calm % RECOVERY !== 0) return;
    this.#limit = Math.min(this.#most, this.#limit + 1);
    this.batchSize = Math.min(FULL_BATCH, this.batchSize + 2);
  }

  #admit(): void {
    while (this.#active < this.#limit && this.#waiting.length > 0) {
      this.#active++;
      this.#waiting.shift()?.();
    }
  }
}
