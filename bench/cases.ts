import { spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { render } from '@blog/core';
import { BLOG, type Measure, type Rig } from './rig.ts';

/** One figure, and the bound that it has to keep. */
export interface Figure {
  what: string;
  value: number;
  most?: number;
  least?: number;
}

type Case = (rig: Rig) => Promise<Figure[]>;

export const CASES: Record<string, Case> = { first, thousand, unchanged, large, images, start };

/** A measure counts only if the run did what the case is about. */
async function publish(
  rig: Rig,
  project: string,
  expected: Record<string, number>,
  path = 'content',
): Promise<Measure> {
  const measure = await rig.measure(project, [BLOG, 'publish', path, '--json']);
  const summary = JSON.stringify(JSON.parse(measure.stdout).summary);
  if (summary !== JSON.stringify(expected))
    throw new Error(`Expected ${JSON.stringify(expected)}, but the run reported ${summary}.`);
  return measure;
}

async function onEmptySite(rig: Rig, count: number, run: () => Promise<Measure>): Promise<Measure> {
  await rig.clear();
  const measure = await run();
  const filed = await rig.php<string>('return $wpdb->get_var("SELECT COUNT(*) FROM $wpdb->term_relationships");');
  if (Number(filed) !== count * 6)
    throw new Error(`Expected ${count} posts with 6 terms each, but the site has ${filed} such links.`);
  return measure;
}

/** Runs each in turn, `times` over, and gives the median run of each. */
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

async function againstFloor(
  rig: Rig,
  project: string,
  count: number,
  times: number,
): Promise<{ ours: Measure; figures: Figure[] }> {
  const { posts } = await render(['content'], { root: project });
  writeFileSync(
    join(project, 'rendered.json'),
    JSON.stringify(posts.map(({ fields, content }) => ({ ...fields, type: undefined, content }))),
  );
  const [floor, ours] = await medians(
    times,
    () => onEmptySite(rig, count, () => rig.measure(project, [rig.rival('floor')])),
    () => onEmptySite(rig, count, () => publish(rig, project, { created: count })),
  );
  const figures = [
    { what: 'seconds', value: ours.seconds },
    { what: 'CPU seconds', value: ours.cpuSeconds },
    { what: 'floor, seconds', value: floor.seconds },
    { what: 'times the floor', value: ours.seconds / floor.seconds, most: 1.5 },
  ];
  return { ours, figures };
}

async function first(rig: Rig): Promise<Figure[]> {
  const project = rig.project(100);
  const { ours, figures } = await againstFloor(rig, project, 100, 5);
  const baseline = await onEmptySite(rig, 100, () => rig.measure(project, [rig.rival('baseline')]));
  return [
    ...figures,
    { what: 'requests', value: ours.requests, most: 25 },
    { what: 'baseline, seconds', value: baseline.seconds },
    { what: 'baseline, requests', value: baseline.requests },
    { what: 'times as fast as the baseline', value: baseline.seconds / ours.seconds, least: 20 },
  ];
}

async function thousand(rig: Rig): Promise<Figure[]> {
  return (await againstFloor(rig, rig.project(1000), 1000, 3)).figures;
}

async function unchanged(rig: Rig): Promise<Figure[]> {
  await onEmptySite(rig, 1000, () => publish(rig, rig.project(1000), { created: 1000 }));
  const clone = rig.project(1000);
  const remark = async (): Promise<Measure> => {
    const measure = await rig.measure(clone, [rig.rival('remark')]);
    return { ...measure, seconds: Number(measure.stdout) };
  };
  const [ours, rendering] = await medians(3, () => publish(rig, clone, { unchanged: 1000 }), remark);
  return [
    { what: 'seconds', value: ours.seconds },
    { what: 'writes', value: ours.writes, most: 0 },
    { what: 'requests', value: ours.requests, most: 20 },
    { what: 'remark with GFM, seconds', value: rendering.seconds },
    { what: 'share of that', value: ours.seconds / rendering.seconds, most: 1 / 3 },
  ];
}

async function large(rig: Rig): Promise<Figure[]> {
  const small = await onEmptySite(rig, 1000, () => publish(rig, rig.project(1000), { created: 1000 }));
  const project = rig.project(10_000);
  const created = await onEmptySite(rig, 10_000, () => publish(rig, project, { created: 10_000 }));
  const again = await publish(rig, project, { unchanged: 10_000 });
  await rig.php(`for ($n = 40; $n < 5000; $n++) wp_insert_term("Tag $n", 'post_tag');`);
  const file = 'content/post-5000.md';
  const [edit] = await medians(3, () => {
    appendFileSync(join(project, file), '\nOne more line.\n');
    return publish(rig, project, { updated: 1 }, file);
  });
  return [
    { what: 'first publish, seconds', value: created.seconds },
    { what: 'first publish, times the CPU of 1,000 posts', value: created.cpuSeconds / small.cpuSeconds, most: 11 },
    { what: 'first publish, peak MB', value: created.megabytes, most: 400 },
    { what: 'nothing changed, seconds', value: again.seconds },
    { what: 'nothing changed, peak MB', value: again.megabytes, most: 400 },
    { what: 'one edited file, seconds', value: edit.seconds },
    { what: 'one edited file, requests', value: edit.requests, most: 8 },
    { what: 'one edited file, round trips', value: edit.roundTrips, most: 4 },
  ];
}

async function images(rig: Rig): Promise<Figure[]> {
  const { default: sharp } = await import('sharp');
  const project = rig.project(100);
  await onEmptySite(rig, 100, () => publish(rig, project, { created: 100 }));
  const without = await publish(rig, project, { unchanged: 100 });
  for (let number = 0; number < 200; number++) {
    const create = { width: 120, height: 80, channels: 3 as const, background: { r: number, g: 90, b: 160 } };
    await sharp({ create })
      .png()
      .toFile(join(project, `content/${number}.png`));
    appendFileSync(join(project, `content/post-${(number % 100) + 1}.md`), `\n![Image ${number}](${number}.png)\n`);
  }
  await publish(rig, project, { updated: 100 });
  const again = await publish(rig, project, { unchanged: 100 });
  return [
    { what: 'seconds', value: again.seconds },
    { what: 'writes', value: again.writes, most: 0 },
    { what: 'more requests than without images', value: again.requests - without.requests, most: 5 },
  ];
}

async function start(): Promise<Figure[]> {
  const time =
    (...args: string[]) =>
    async (): Promise<{ seconds: number }> => {
      const begun = performance.now();
      if (spawnSync(process.execPath, args, { env: {} }).status !== 0) throw new Error(`${args.join(' ')} failed.`);
      return { seconds: (performance.now() - begun) / 1000 };
    };
  const [node, version, help] = await medians(31, time('-e', '0'), time(BLOG, '--version'), time(BLOG, '--help'));
  return [
    { what: 'node -e 0, milliseconds', value: node.seconds * 1000 },
    { what: '--version, times that', value: version.seconds / node.seconds, most: 2 },
    { what: '--help, times that', value: help.seconds / node.seconds, most: 2 },
  ];
}
