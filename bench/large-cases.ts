import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { BLOG, type Harness, type Measurement } from './harness.ts';
import { blog, type Metric, median, onEmptySite, publish, rounds } from './measure.ts';

/** A run that needs more fails, and the case with it. */
const WITH_HEAP_LIMIT = ['--max-old-space-size=400', BLOG];

/** BENCH_FIRST_RELEASE names a build of version 0.1 to compare with. */
export async function pull(harness: Harness): Promise<Metric[]> {
  const programs = [BLOG, ...[process.env.BENCH_FIRST_RELEASE ?? []].flat()];
  await onEmptySite(harness, 1000, () => publish(harness, harness.project(1000), { created: 1000 }));
  const runs = programs.map(
    (program) => () => blog(harness, harness.project(0), ['pull'], { created: 1000 }, [program]),
  );
  const all = await rounds(3, ...runs);
  const seconds = { label: 'seconds', value: median(all, ([ours]) => ours.seconds) };
  if (programs.length === 1) return [seconds];
  return [
    seconds,
    { label: 'version 0.1, seconds', value: median(all, ([, first]) => first.seconds) },
    { label: 'times that', value: median(all, ([ours, first]) => ours.seconds / first.seconds), max: 1.15 },
  ];
}

async function eachCommand(harness: Harness, project: string, count: number): Promise<Record<string, Measurement>> {
  const run = (folder: string, command: string, action: string): Promise<Measurement> =>
    blog(harness, folder, [command, 'content'], { [action]: count }, WITH_HEAP_LIMIT);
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
  const edits = await rounds(3, () => {
    appendFileSync(join(project, file), '\nOne more line.\n');
    return publish(harness, project, { updated: 1 }, file);
  });
  return [
    ...Object.entries(all).flatMap(([name, { seconds, cpuSeconds, megabytes }]) => [
      { label: `${name}, seconds`, value: seconds },
      { label: `${name}, times the CPU of 1,000 posts`, value: cpuSeconds / (small[name]?.cpuSeconds ?? 0), max: 11 },
      { label: `${name}, peak MB of the process`, value: megabytes },
    ]),
    { label: 'one edited file, seconds', value: median(edits, ([edit]) => edit.seconds) },
    { label: 'one edited file, requests', value: median(edits, ([edit]) => edit.requests), max: 6 },
    { label: 'one edited file, round trips', value: median(edits, ([edit]) => edit.roundTrips), max: 3 },
  ];
}
