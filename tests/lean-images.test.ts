import sharp from 'sharp';
import { expect, test } from 'vitest';
import { openBlog, post } from './support/blog.ts';
import { useSite } from './support/index.ts';

const site = useSite();
const picture = (width, height, background) => sharp({ create: { width, height, channels: 3, background } });

test.each([false, true])('readers get upright, scaled images without GPS data (WebP: %s)', async (webp) => {
  const frames = await Promise.all(['red', 'green'].map((colour) => picture(120, 40, colour).png().toBuffer()));
  const photo = picture(200, 100, 'blue')
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD3: { GPSLatitudeRef: 'N' } });
  const files = {
    [`content/webp-${webp}.md`]: post({}, '![Photo](photo.jpg)\n\n![Loop](loop.gif)\n\n![Misnamed](misnamed.jpg)'),
    'content/photo.jpg': await photo.jpeg().toBuffer(),
    'content/loop.gif': await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
    'content/misnamed.jpg': await picture(10, 10, 'black').png().toBuffer(),
  };
  const blog = await openBlog(site, files, { images: { maxWidth: 60, webp } });
  const { first } = await blog.publish();
  expect(first).toMatchObject({ action: 'created', messages: [] });

  const { content } = await site.rest('GET', `/wp/v2/posts/${first.id}?context=edit`);
  const shown = [...content.raw.matchAll(/src="([^"]+)"/g)].map(async ([, url]) => {
    const { format, width, height, pages = 1, exif } = await sharp(await (await fetch(url)).arrayBuffer()).metadata();
    return [format, width, height, pages, exif];
  });
  expect(await Promise.all(shown)).toEqual([
    [webp ? 'webp' : 'jpeg', 60, 120, 1, undefined],
    [webp ? 'webp' : 'gif', 60, 20, 2, undefined],
    [webp ? 'webp' : 'png', 10, 10, 1, undefined],
  ]);
  await blog.publish();
  expect(blog.proxy.writes).toHaveLength(0);
});
