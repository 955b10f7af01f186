import { platform as thisPlatform } from 'node:os';

const PAUSE_MS = 50;

interface Options {
  seconds?: number;
  platform?: string;
  sleep?: (milliseconds: number) => void;
}

function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * Repeats a rename that Windows refuses because another program has the file open. A virus scanner, the search indexer
 * and OneDrive all open a new file for a moment. On other systems these errors are final.
 */
export function retryWhileHeld<Result>(work: () => Result, options: Options = {}): Result {
  const { seconds = 5, platform = thisPlatform(), sleep = block } = options;
  for (let waited = 0; ; waited += PAUSE_MS) {
    try {
      return work();
    } catch (error) {
      const isHeld = /^(?:EPERM|EACCES|EBUSY)$/.test((error as { code?: string }).code ?? '');
      if (platform !== 'win32' || !isHeld || waited >= seconds * 1000) throw error;
      sleep(PAUSE_MS);
    }
  }
}
