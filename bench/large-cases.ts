import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Harness, Measurement } from './harness.ts';
import { blog, type Metric, medians, onEmptySite, publish } from './measure.ts';

/** A run that needs more fails, and the case with it. */
const HEAP_LIMIT = ['--max-old-space-size=400'];

export async function pull(harness: Harness): Promise<Metric[]> {
  await onEmptySite(harness, 1000, () => publish(harness, harness.project(1000), { created: 1000 }));
  const { seconds, cpuSeconds } = await blog(harness, harness.project(0), ['pull'], { created: 1000 });
  return [
    { label: 'seconds', value: seconds },
    { label: 'CPU seconds', value: cpuSeconds },
  ];
}

async function eachCommand(harness: Harness, project: string, count: number): Promise<Record<string, Measurement>> {
  const run = (folder: string, command: string, action: string): Promise<Measurement> =>
    blog(harness, folder, [command, 'content'], { [action]: count }, HEAP_LIMIT);
  return {
    publish: await onEmptySite(harness, count, () => run(project, 'publish', 'created')),
    status: await run(project, 'status', 'unchanged'),
    pull: await run(harness.project(0), 'pull', 'created'),
  };
}

export async function large(harness: Harness): Promise<Metric[]> {
  const small = await eachCommand(harness, harness.project(1000), 1000);
  const project = harness.project(10_000);
  const all = await eachCommand(harness, project, 10_000);
  await harness.php(`for ($n = 40; $n < 5000; $n++) wp_insert_term("Tag $n", 'post_tag');`);
  const file = 'content/post-5000.md';
  const [edit] = await medians(3, () => {
    appendFileSync(join(project, file), '\nOne more line.\n');
    return publish(harness, project, { updated: 1 }, file);
  });
  return [
    ...Object.entries(all).flatMap(([name, { seconds, cpuSeconds, megabytes }]) => [
      { label: `${name}, seconds`, value: seconds },
      { label: `${name}, times the CPU of 1,000 posts`, value: cpuSeconds / (small[name]?.cpuSeconds ?? 0), max: 11 },
      { label: `${name}, peak MB of the process`, value: megabytes },
    ]),
    { label: 'one edited file, seconds', value: edit.seconds },
    { label: 'one edited file, requests', value: edit.requests, max: 8 },
    { label: 'one edited file, round trips', value: edit.roundTrips, max: 4 },
  ];
}
