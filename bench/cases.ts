import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { render } from '@blog/core';
import { BLOG, DISTANT_MS, type Harness, type Measurement } from './harness.ts';
import { images, memory, photos } from './image-cases.ts';
import { large, pull } from './large-cases.ts';
import { type Metric, median, onEmptySite, publish, type Rounds, rounds } from './measure.ts';

type Case = (harness: Harness) => Promise<Metric[]>;

export const CASES: Record<string, Case> = {
  first,
  distant,
  single,
  thousand,
  cpu,
  unchanged,
  images,
  photos,
  memory,
  pull,
  large,
  start,
};

const HIGHLIGHT = 'highlight: true\n';

/** Compares a first publish with both floors: the fastest ways to create the same posts (comparisons/floor.ts). */
async function compareWithFloors(
  harness: Harness,
  project: string,
  { count, times, max }: { count: number; times: number; max?: number },
): Promise<{ all: Rounds<Measurement>; metrics: Metric[] }> {
  const { posts } = await render(['content'], { root: project });
  writeFileSync(
    join(project, 'rendered.json'),
    JSON.stringify(posts.map(({ fields, content }) => ({ ...fields, type: undefined, content }))),
  );
  const floor = (...args: string[]): Promise<Measurement> =>
    onEmptySite(harness, count, () => harness.measure(project, [harness.comparison('floor'), ...args]));
  const all = await rounds(
    times,
    () => onEmptySite(harness, count, () => publish(harness, project, { created: count })),
    () => floor('drafts'),
    () => floor(),
  );
  const metrics = [
    { label: 'seconds', value: median(all, ([ours]) => ours.seconds) },
    { label: 'floor with drafts, seconds', value: median(all, ([, drafts]) => drafts.seconds) },
    { label: 'times that floor', value: median(all, ([ours, drafts]) => ours.seconds / drafts.seconds), max },
    { label: 'floor with one write, seconds', value: median(all, ([, , once]) => once.seconds) },
    { label: 'times that floor', value: median(all, ([ours, , once]) => ours.seconds / once.seconds) },
  ];
  return { all, metrics };
}

async function first(harness: Harness): Promise<Metric[]> {
  const project = harness.project(100);
  const { all, metrics } = await compareWithFloors(harness, project, { count: 100, times: 3 });
  const baseline = await onEmptySite(harness, 100, () => harness.measure(project, [harness.comparison('baseline')]));
  return [
    ...metrics,
    { label: 'requests', value: median(all, ([ours]) => ours.requests), max: 25 },
    { label: 'baseline, seconds', value: baseline.seconds },
    { label: 'baseline, requests', value: baseline.requests },
    {
      label: 'times as fast as the baseline',
      value: median(all, ([ours]) => baseline.seconds / ours.seconds),
      min: 20,
    },
  ];
}

async function distant(harness: Harness): Promise<Metric[]> {
  harness.setLatency(DISTANT_MS);
  return (await compareWithFloors(harness, harness.project(100), { count: 100, times: 5, max: 1.4 })).metrics;
}

async function single(harness: Harness): Promise<Metric[]> {
  harness.setLatency(DISTANT_MS);
  // With a second file, the run does not cover the project, as when a writer publishes one post of many.
  const project = harness.project(2);
  const all = await rounds(3, () =>
    onEmptySite(harness, 1, () => publish(harness, project, { created: 1 }, 'content/post-1.md')),
  );
  return [
    { label: 'seconds', value: median(all, ([ours]) => ours.seconds) },
    { label: 'round trips', value: median(all, ([ours]) => ours.roundTrips), max: 6 },
  ];
}

async function thousand(harness: Harness): Promise<Metric[]> {
  return (await compareWithFloors(harness, harness.project(1000), { count: 1000, times: 3, max: 1.3 })).metrics;
}

async function cpu(harness: Harness): Promise<Metric[]> {
  const project = harness.project(1000);
  const all = await rounds(
    3,
    () => onEmptySite(harness, 1000, () => publish(harness, project, { created: 1000 })),
    () => harness.measure(project, [BLOG, 'render', 'content']),
  );
  const ratio = median(all, ([ours, rendering]) => ours.cpuSeconds / rendering.cpuSeconds);
  return [
    { label: 'publish, CPU seconds', value: median(all, ([ours]) => ours.cpuSeconds) },
    { label: 'render, CPU seconds', value: median(all, ([, rendering]) => rendering.cpuSeconds) },
    { label: 'times that', value: ratio, max: 1.5 },
  ];
}

async function unchanged(harness: Harness): Promise<Metric[]> {
  await onEmptySite(harness, 1000, () => publish(harness, harness.project(1000, HIGHLIGHT), { created: 1000 }));
  const clone = harness.project(1000, HIGHLIGHT);
  const remark = async (): Promise<Measurement> => {
    const measurement = await harness.measure(clone, [harness.comparison('remark')]);
    return { ...measurement, seconds: Number(measurement.stdout) };
  };
  const all = await rounds(3, () => publish(harness, clone, { unchanged: 1000 }), remark);
  return [
    { label: 'seconds', value: median(all, ([ours]) => ours.seconds) },
    { label: 'writes', value: median(all, ([ours]) => ours.writes), max: 0 },
    { label: 'requests', value: median(all, ([ours]) => ours.requests), max: 14 },
    { label: 'remark with GFM, seconds', value: median(all, ([, other]) => other.seconds) },
    { label: 'share of that', value: median(all, ([ours, other]) => ours.seconds / other.seconds), max: 1 / 3 },
  ];
}

async function start(): Promise<Metric[]> {
  const time =
    (...args: string[]) =>
    async (): Promise<number> => {
      const startTime = performance.now();
      if (spawnSync(process.execPath, args, { env: {} }).status !== 0) throw new Error(`${args.join(' ')} failed.`);
      return performance.now() - startTime;
    };
  const all = await rounds(31, time('-e', '0'), time(BLOG, '--version'), time(BLOG, '--help'));
  return [
    { label: 'node -e 0, milliseconds', value: median(all, ([node]) => node) },
    { label: '--version, times that', value: median(all, ([node, version]) => version / node), max: 2 },
    { label: '--help, times that', value: median(all, ([node, , help]) => help / node), max: 2 },
  ];
}
