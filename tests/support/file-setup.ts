import { afterAll, vi } from 'vitest';
import { cleanUp } from './cleanup.ts';

// Vitest runs this module again for each test file, unlike other modules, so this hook runs after every file.
afterAll(async () => {
  await cleanUp();
  // The next test file runs in the same process, and must not see these variables.
  vi.unstubAllEnvs();
});
