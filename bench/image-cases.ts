import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { DISTANT_MS, type Harness } from './harness.ts';
import { type Metric, medians, onEmptySite, publish } from './measure.ts';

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
function photo(): Promise<Buffer> {
  const noise = { type: 'gaussian', mean: 128, sigma: 60 } as const;
  const create = { width: 1600, height: 1067, channels: 3, background: 'grey', noise } as const;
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
  const [floor, ours] = await medians(
    1,
    () => onEmptySite(harness, 0, () => harness.measure(project, [harness.comparison('uploads')])),
    () => onEmptySite(harness, 10, () => publish(harness, project, { created: 10 })),
  );
  return [
    { label: 'seconds', value: ours.seconds },
    { label: 'floor, seconds', value: floor.seconds },
    { label: 'times the floor', value: ours.seconds / floor.seconds, max: 1.25 },
  ];
}
