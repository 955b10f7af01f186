import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { DISTANT_MS, type Harness } from './harness.ts';
import { type Metric, median, onEmptySite, publish, rounds } from './measure.ts';

export async function images(harness: Harness): Promise<Metric[]> {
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

/** Blurred noise, which compresses about as badly as a photo. */
function photo(width = 1600): Promise<Buffer> {
  const noise = { type: 'gaussian', mean: 128, sigma: 60 } as const;
  const create = { width, height: Math.round(width / 1.5), channels: 3, background: 'grey', noise } as const;
  return sharp({ create }).blur(1).jpeg({ quality: 85 }).toBuffer();
}

export async function photos(harness: Harness): Promise<Metric[]> {
  harness.setLatency(DISTANT_MS);
  const project = harness.project(10);
  mkdirSync(join(project, 'photos'));
  for (let number = 0; number < 40; number++) {
    writeFileSync(join(project, `photos/${number}.jpg`), await photo());
    appendFileSync(
      join(project, `content/post-${(number % 10) + 1}.md`),
      `\n![Photo ${number}](../photos/${number}.jpg)\n`,
    );
  }
  const all = await rounds(
    3,
    () => onEmptySite(harness, 0, () => harness.measure(project, [harness.comparison('uploads')])),
    () => onEmptySite(harness, 10, () => publish(harness, project, { created: 10 })),
  );
  return [
    { label: 'seconds', value: median(all, ([, ours]) => ours.seconds) },
    { label: 'floor, seconds', value: median(all, ([floor]) => floor.seconds) },
    { label: 'times the floor', value: median(all, ([floor, ours]) => ours.seconds / floor.seconds), max: 1.25 },
  ];
}

/** The peak memory of publishing posts that each have a camera's photo, until the photos come to `megabytes`. */
async function peakWithPhotos(harness: Harness, megabytes: number): Promise<number> {
  const bytes = await photo(4000);
  const count = Math.ceil((megabytes * 1e6) / bytes.length);
  const project = harness.project(count);
  for (let number = 1; number <= count; number++) {
    // Decoders ignore what follows a JPEG's end, and it makes each file another one.
    writeFileSync(join(project, `content/${number}.jpg`), Buffer.concat([bytes, Buffer.from(String(number))]));
    appendFileSync(join(project, `content/post-${number}.md`), `\n![Photo ${number}](${number}.jpg)\n`);
  }
  return (await onEmptySite(harness, count, () => publish(harness, project, { created: count }))).megabytes;
}

export async function memory(harness: Harness): Promise<Metric[]> {
  // Making the smaller sizes would take most of the time, and none of our memory.
  const { once, twice } = await harness.withPlugin(
    `add_filter('intermediate_image_sizes_advanced', '__return_empty_array');`,
    async () => ({ once: await peakWithPhotos(harness, 300), twice: await peakWithPhotos(harness, 600) }),
  );
  return [
    { label: '300 MB of photos, peak MB', value: once, max: 500 },
    { label: '600 MB of photos, peak MB', value: twice, max: 500 },
  ];
}
