import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { prefersNativePhp } from './packages/sandbox/src/native-php.ts';

const UNIT_TESTS = '{packages/*/src,scripts}/**/*.test.ts';

/** On WebAssembly all of tests/ takes most of an hour, so a machine without PHP runs only these, which cover publishing. */
const WITHOUT_PHP = 'command-line,starting-a-blog,sandbox,publishing,terms,slugs,lean-images';

function wordpressTests(): string {
  if (prefersNativePhp() || process.env.BLOG_SANDBOX_PHP) return 'tests/*.test.ts';
  if (process.env.CI) throw new Error('No test may be skipped under CI. Missing: native PHP 8.');
  console.error(
    `Skipping tests that need native PHP 8: all of tests/ but ${WITHOUT_PHP}. BLOG_SANDBOX_PHP=wasm runs them.`,
  );
  return `tests/{${WITHOUT_PHP}}.test.ts`;
}

export default defineConfig(({ mode }) => ({
  test: {
    // `npm run test:unit` sets this mode. It downloads and bundles nothing.
    ...(mode === 'unit'
      ? { include: [UNIT_TESTS] }
      : { include: [UNIT_TESTS, wordpressTests()], globalSetup: 'tests/support/global-setup.ts' }),
    tags: [
      { name: 'slow', description: 'A unit test that takes over a second. `npm run test:unit` leaves it out.' },
      {
        name: 'long',
        description: 'Drives a browser or another server, waits, or runs at scale. `npm run test:long` runs it.',
      },
    ],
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
}));
