import { BLOG, type Harness, type Measurement } from './harness.ts';

/** One measured value, with its target if it has one. */
export interface Metric {
  label: string;
  value: number;
  max?: number;
  min?: number;
}

/** Measures a command of `blog`, and throws unless its report has the expected summary. */
export async function blog(
  harness: Harness,
  project: string,
  args: string[],
  expected: Record<string, number>,
  program: string[] = [BLOG],
): Promise<Measurement> {
  const measurement = await harness.measure(project, [...program, ...args, '--json']);
  const summary = JSON.stringify(JSON.parse(measurement.stdout).summary);
  if (summary !== JSON.stringify(expected))
    throw new Error(`Expected ${JSON.stringify(expected)}, but the run reported ${summary}.`);
  return measurement;
}

export function publish(
  harness: Harness,
  project: string,
  expected: Record<string, number>,
  path = 'content',
): Promise<Measurement> {
  return blog(harness, project, ['publish', path], expected);
}

/** Empties the site, measures `run`, and checks that it created `count` posts with their terms. */
export async function onEmptySite(
  harness: Harness,
  count: number,
  run: () => Promise<Measurement>,
): Promise<Measurement> {
  await harness.clear();
  const measurement = await run();
  const termLinks = await harness.php<string>(
    'return $wpdb->get_var("SELECT COUNT(*) FROM $wpdb->term_relationships");',
  );
  if (Number(termLinks) !== count * 6)
    throw new Error(`Expected ${count} posts with 6 terms each, but the site has ${termLinks} such links.`);
  return measurement;
}

/** The results of each round, in the order of the functions that gave them. */
export type Rounds<Result> = Array<[Result, Result, Result]>;

/** Calls the functions in turn, `times` over. A machine's speed drifts, so a ratio is taken within one round. */
export async function rounds<Result>(times: number, ...runs: Array<() => Promise<Result>>): Promise<Rounds<Result>> {
  const all: Result[][] = [];
  for (let round = 0; round < times; round++) {
    const results: Result[] = [];
    for (const run of runs) results.push(await run());
    all.push(results);
  }
  return all as Rounds<Result>;
}

export function median<Round>(all: Round[], figure: (round: Round) => number): number {
  return all.map(figure).sort((a, b) => a - b)[Math.floor(all.length / 2)] ?? Number.NaN;
}
