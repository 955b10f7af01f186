// `npm run bench [case...]`: prints each figure beside its target. docs/performance.md has the method.
import { CASES, type Figure } from './cases.ts';
import { startRig } from './rig.ts';

function row({ what, value, most, least }: Figure): string {
  const round = (number: number): number => Number(number.toFixed(2));
  const bound = most === undefined ? least && `at least ${least}` : `at most ${round(most)}`;
  const met = value <= (most ?? value) && value >= (least ?? value);
  return `  ${what.padEnd(46)}${String(round(value)).padStart(8)}  ${bound ? `${met ? 'met' : 'MISSED'}: ${bound}` : ''}`.trimEnd();
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
const unknown = names.find((name) => !Object.hasOwn(CASES, name));
if (unknown) {
  console.error(`There is no case "${unknown}". The cases are ${Object.keys(CASES).join(', ')}.`);
  process.exit(2);
}

const rig = await startRig();
try {
  for (const name of names) {
    console.log(name);
    for (const figure of (await CASES[name]?.(rig)) ?? []) console.log(row(figure));
  }
} finally {
  await rig.stop();
}
