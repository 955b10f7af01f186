import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { prefersNativePhp } from './packages/sandbox/src/native-php.ts';

/** On WebAssembly the whole of tests/ takes most of an hour, so a machine without PHP runs the main job's files. */
const WITHOUT_PHP = 'command-line,starting-a-blog,sandbox,publishing,terms,slugs,lean-images';
const whole = prefersNativePhp() || Boolean(process.env.BLOG_SANDBOX_PHP);
if (!whole) {
  if (process.env.CI) throw new Error('No test may be skipped under CI. Missing: native PHP 8.');
  console.error(
    `Skipping tests that need native PHP 8: all of tests/ but ${WITHOUT_PHP}. BLOG_SANDBOX_PHP=wasm runs them.`,
  );
}

export default defineConfig({
  test: {
    include: ['{packages/*/src,scripts}/**/*.test.ts', `tests/${whole ? '*' : `{${WITHOUT_PHP}}`}.test.ts`],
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
