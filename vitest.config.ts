import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages/*/src,tests,scripts,bench}/**/*.test.ts'],
    globalSetup: 'tests/support/global-setup.ts',
    setupFiles: 'tests/support/file-setup.ts',
    // Loading the same modules for each file would take a seventh of the run.
    isolate: false,
    // Tests spend much of their time waiting for PHP, so no core is kept free.
    maxWorkers: Math.min(availableParallelism(), 8),
    // Long enough for PHP in WebAssembly on a busy machine. No test measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
