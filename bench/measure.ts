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
  nodeFlags: string[] = [],
): Promise<Measurement> {
  const measurement = await harness.measure(project, [...nodeFlags, BLOG, ...args, '--json']);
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

/** Calls the functions in turn for `times` rounds, and returns the median result of each, by its seconds. */
export async function medians<Result extends { seconds: number }>(
  times: number,
  ...runs: Array<() => Promise<Result>>
): Promise<[Result, Result, Result]> {
  const results = runs.map((): Result[] => []);
  for (let round = 0; round < times; round++) {
    for (const [index, run] of runs.entries()) results[index]?.push(await run());
  }
  return results.map((all) => all.sort((a, b) => a.seconds - b.seconds)[Math.floor(times / 2)]) as [
    Result,
    Result,
    Result,
  ];
}
