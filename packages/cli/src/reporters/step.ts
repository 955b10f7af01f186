import type { Output } from '../output/output.ts';

/** Shows steps that each take seconds: in the spinner on a terminal, and elsewhere as a line each. */
export function showSteps(output: Output): (text: string) => void {
  return (text) => (output.animated ? output.status(text) : output.note([text]));
}
