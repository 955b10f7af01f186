import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { render } from '@blog/core';
import { BLOG, DISTANT_MS, type Harness, type Measurement } from './harness.ts';
import { images, photos } from './image-cases.ts';
import { large, pull } from './large-cases.ts';
import { type Metric, medians, onEmptySite, publish } from './measure.ts';

type Case = (harness: Harness) => Promise<Metric[]>;

export const CASES: Record<string, Case> = {
  first,
  distant,
  single,
  thousand,
  unchanged,
  images,
  photos,
  pull,
  large,
  start,
};

const HIGHLIGHT = 'highlight: true\n';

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
  const { ours, metrics } = await compareWithFloor(harness, project, 100, 3);
  const baseline = await onEmptySite(harness, 100, () => harness.measure(project, [harness.comparison('baseline')]));
  return [
    ...metrics,
    { label: 'requests', value: ours.requests, max: 25 },
    { label: 'baseline, seconds', value: baseline.seconds },
    { label: 'baseline, requests', value: baseline.requests },
    { label: 'times as fast as the baseline', value: baseline.seconds / ours.seconds, min: 20 },
  ];
}

async function distant(harness: Harness): Promise<Metric[]> {
  harness.setLatency(DISTANT_MS);
  return (await compareWithFloor(harness, harness.project(100), 100, 5)).metrics;
}

async function single(harness: Harness): Promise<Metric[]> {
  harness.setLatency(DISTANT_MS);
  // With a second file, the run does not cover the project, as when a writer publishes one post of many.
  const project = harness.project(2);
  const [ours] = await medians(3, () =>
    onEmptySite(harness, 1, () => publish(harness, project, { created: 1 }, 'content/post-1.md')),
  );
  return [
    { label: 'seconds', value: ours.seconds },
    { label: 'round trips', value: ours.roundTrips, max: 5 },
  ];
}

async function thousand(harness: Harness): Promise<Metric[]> {
  return (await compareWithFloor(harness, harness.project(1000), 1000, 3)).metrics;
}

async function unchanged(harness: Harness): Promise<Metric[]> {
  await onEmptySite(harness, 1000, () => publish(harness, harness.project(1000, HIGHLIGHT), { created: 1000 }));
  const clone = harness.project(1000, HIGHLIGHT);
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
