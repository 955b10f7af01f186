import { spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { render } from '@blog/core';
import { BLOG, type Harness, type Measurement } from './harness.ts';

/** One measured value, with its target if it has one. */
export interface Metric {
  label: string;
  value: number;
  max?: number;
  min?: number;
}

type Case = (harness: Harness) => Promise<Metric[]>;

export const CASES: Record<string, Case> = { first, thousand, unchanged, large, images, start };

/** Measures `blog publish`, and throws unless its report has the expected summary. */
async function publish(
  harness: Harness,
  project: string,
  expected: Record<string, number>,
  path = 'content',
): Promise<Measurement> {
  const measurement = await harness.measure(project, [BLOG, 'publish', path, '--json']);
  const summary = JSON.stringify(JSON.parse(measurement.stdout).summary);
  if (summary !== JSON.stringify(expected))
    throw new Error(`Expected ${JSON.stringify(expected)}, but the run reported ${summary}.`);
  return measurement;
}

/** Empties the site, measures `run`, and checks that it created `count` posts with their terms. */
async function onEmptySite(harness: Harness, count: number, run: () => Promise<Measurement>): Promise<Measurement> {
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
async function medians<Result extends { seconds: number }>(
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

/** Compares a first publish with the floor: the fastest way to create the same posts (comparisons/floor.ts). */
async function compareWithFloor(
  harness: Harness,
  project: string,
  count: number,
  times: number,
): Promise<{ ours: Measurement; metrics: Metric[] }> {
  const { posts } = await render(['content'], { root: project });
  writeFileSync(
    join(project, 'rendered.json'),
    JSON.stringify(posts.map(({ fields, content }) => ({ ...fields, type: undefined, content }))),
  );
  const [floor, ours] = await medians(
    times,
    () => onEmptySite(harness, count, () => harness.measure(project, [harness.comparison('floor')])),
    () => onEmptySite(harness, count, () => publish(harness, project, { created: count })),
  );
  const metrics = [
    { label: 'seconds', value: ours.seconds },
    { label: 'CPU seconds', value: ours.cpuSeconds },
    { label: 'floor, seconds', value: floor.seconds },
    { label: 'times the floor', value: ours.seconds / floor.seconds, max: 1.5 },
  ];
  return { ours, metrics };
}

async function first(harness: Harness): Promise<Metric[]> {
  const project = harness.project(100);
  const { ours, metrics } = await compareWithFloor(harness, project, 100, 5);
  const baseline = await onEmptySite(harness, 100, () => harness.measure(project, [harness.comparison('baseline')]));
  return [
    ...metrics,
    { label: 'requests', value: ours.requests, max: 25 },
    { label: 'baseline, seconds', value: baseline.seconds },
    { label: 'baseline, requests', value: baseline.requests },
    { label: 'times as fast as the baseline', value: baseline.seconds / ours.seconds, min: 20 },
  ];
}

async function thousand(harness: Harness): Promise<Metric[]> {
  return (await compareWithFloor(harness, harness.project(1000), 1000, 3)).metrics;
}

async function unchanged(harness: Harness): Promise<Metric[]> {
  await onEmptySite(harness, 1000, () => publish(harness, harness.project(1000), { created: 1000 }));
  const clone = harness.project(1000);
  const remark = async (): Promise<Measurement> => {
    const measurement = await harness.measure(clone, [harness.comparison('remark')]);
    return { ...measurement, seconds: Number(measurement.stdout) };
  };
  const [ours, rendering] = await medians(3, () => publish(harness, clone, { unchanged: 1000 }), remark);
  return [
    { label: 'seconds', value: ours.seconds },
    { label: 'writes', value: ours.writes, max: 0 },
    { label: 'requests', value: ours.requests, max: 20 },
    { label: 'remark with GFM, seconds', value: rendering.seconds },
    { label: 'share of that', value: ours.seconds / rendering.seconds, max: 1 / 3 },
  ];
}

async function large(harness: Harness): Promise<Metric[]> {
  const small = await onEmptySite(harness, 1000, () => publish(harness, harness.project(1000), { created: 1000 }));
  const project = harness.project(10_000);
  const created = await onEmptySite(harness, 10_000, () => publish(harness, project, { created: 10_000 }));
  const again = await publish(harness, project, { unchanged: 10_000 });
  await harness.php(`for ($n = 40; $n < 5000; $n++) wp_insert_term("Tag $n", 'post_tag');`);
  const file = 'content/post-5000.md';
  const [edit] = await medians(3, () => {
    appendFileSync(join(project, file), '\nOne more line.\n');
    return publish(harness, project, { updated: 1 }, file);
  });
  return [
    { label: 'first publish, seconds', value: created.seconds },
    { label: 'first publish, times the CPU of 1,000 posts', value: created.cpuSeconds / small.cpuSeconds, max: 11 },
    { label: 'first publish, peak MB', value: created.megabytes, max: 400 },
    { label: 'nothing changed, seconds', value: again.seconds },
    { label: 'nothing changed, peak MB', value: again.megabytes, max: 400 },
    { label: 'one edited file, seconds', value: edit.seconds },
    { label: 'one edited file, requests', value: edit.requests, max: 8 },
    { label: 'one edited file, round trips', value: edit.roundTrips, max: 4 },
  ];
}

async function images(harness: Harness): Promise<Metric[]> {
  const { default: sharp } = await import('sharp');
  const project = harness.project(100);
  await onEmptySite(harness, 100, () => publish(harness, project, { created: 100 }));
  const withoutImages = await publish(harness, project, { unchanged: 100 });
  for (let number = 0; number < 200; number++) {
    const create = { width: 120, height: 80, channels: 3 as const, background: { r: number, g: 90, b: 160 } };
    await sharp({ create })
      .png()
      .toFile(join(project, `content/${number}.png`));
    appendFileSync(join(project, `content/post-${(number % 100) + 1}.md`), `\n![Image ${number}](${number}.png)\n`);
  }
  await publish(harness, project, { updated: 100 });
  const again = await publish(harness, project, { unchanged: 100 });
  return [
    { label: 'seconds', value: again.seconds },
    { label: 'writes', value: again.writes, max: 0 },
    { label: 'more requests than without images', value: again.requests - withoutImages.requests, max: 5 },
  ];
}

async function start(): Promise<Metric[]> {
  const time =
    (...args: string[]) =>
    async (): Promise<{ seconds: number }> => {
      const startTime = performance.now();
      if (spawnSync(process.execPath, args, { env: {} }).status !== 0) throw new Error(`${args.join(' ')} failed.`);
      return { seconds: (performance.now() - startTime) / 1000 };
    };
  const [node, version, help] = await medians(31, time('-e', '0'), time(BLOG, '--version'), time(BLOG, '--help'));
  return [
    { label: 'node -e 0, milliseconds', value: node.seconds * 1000 },
    { label: '--version, times that', value: version.seconds / node.seconds, max: 2 },
    { label: '--help, times that', value: help.seconds / node.seconds, max: 2 },
  ];
}
