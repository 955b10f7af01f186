import { setFlagsFromString } from 'node:v8';

const SHORT_RUN = 1_000_000;
const LONG_RUN = 10_000_000;

/** Fits V8 to a run over this many characters of Markdown. docs/performance.md has what each setting gains. */
export function tuneEngine(characters: number): void {
  // A short run ends before optimised code has paid for its compiling.
  if (characters < SHORT_RUN) setFlagsFromString('--no-opt');
  // On a large machine V8 lets the heap grow to several times what is in use before it collects.
  if (characters > LONG_RUN) setFlagsFromString('--heap-growing-percent=10');
}
