import { afterAll, vi } from 'vitest';
import { cleanUp } from './cleanup.ts';

// Unlike other modules, this one runs anew for each test file, so the hook belongs to that file.
afterAll(async () => {
  await cleanUp();
  // The next file runs in this process.
  vi.unstubAllEnvs();
});
