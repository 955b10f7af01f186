// `npm run bench [case...]`: prints each metric beside its target. docs/maintainers/measurements.md has the method.
import { CASES } from './cases.ts';
import { NEARBY_MS, startHarness } from './harness.ts';
import type { Metric } from './measure.ts';

function formatRow({ label, value, max, min }: Metric): string {
  const round = (number: number): number => Number(number.toFixed(2));
  const target = max === undefined ? min && `at least ${min}` : `at most ${round(max)}`;
  const met = value <= (max ?? value) && value >= (min ?? value);
  return `  ${label.padEnd(46)}${String(round(value)).padStart(8)}  ${target ? `${met ? 'met' : 'MISSED'}: ${target}` : ''}`.trimEnd();
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
const unknown = names.find((name) => !Object.hasOwn(CASES, name));
if (unknown) {
  console.error(`There is no case "${unknown}". The cases are ${Object.keys(CASES).join(', ')}.`);
  process.exit(2);
}

const harness = await startHarness();
try {
  for (const name of names) {
    console.log(name);
    harness.setLatency(NEARBY_MS);
    for (const metric of (await CASES[name]?.(harness)) ?? []) console.log(formatRow(metric));
  }
} finally {
  await harness.stop();
}
