import sharp from 'sharp';
import { expect, test } from 'vitest';
import { localBlog } from '../../../../../tests/support/local-blog.ts';
import { animation, picture, pngChunk } from '../../../../../tests/support/pictures.ts';
import { identifyAsset, prepareAsset } from './asset.ts';

const images = { maxWidth: 100, webp: false };
const at = (name, bytes) => localBlog({ [name]: bytes }).path(name);
const prepare = async (name, bytes, settings = {}, options = {}) => {
  const asset = await prepareAsset(at(name, bytes), { ...images, ...settings }, options);
  return { ...asset, facts: await sharp(asset.bytes).metadata() };
};
const GPS = { IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '37/1 33/1 0/1' } };

test('an identity comes from the bytes and the settings that bear on them', () => {
  const id = identifyAsset(at('a.png', 'one'), images);
  expect(id).toBe('e79154c987ca33c3f1a1');
  expect(identifyAsset(at('b/other.png', 'one'), images)).toBe(id);
  const others = [
    identifyAsset(at('a.png', 'two'), images),
    ...[{ webp: true }, { maxWidth: 9 }].map((change) => identifyAsset(at('a.png', 'one'), { ...images, ...change })),
  ];
  expect(new Set([id, ...others]).size).toBe(4);
  expect(identifyAsset(at('a.svg', 'a\r\nb'), images)).toBe(
    identifyAsset(at('a.svg', 'a\nb'), { maxWidth: 9, webp: true }),
  );
});

test('an image that needs nothing is sent byte for byte, under its true type', async () => {
  const png = await picture(100, 50)
    .withExif({ IFD0: { Copyright: 'Me' } })
    .png()
    .toBuffer();
  expect(await prepare('a.jpg', png)).toMatchObject({
    bytes: png,
    mimeType: 'image/png',
    extension: 'png',
    messages: [],
  });
});

test('a photo is turned upright, then scaled', async () => {
  const { facts } = await prepare('a.jpeg', await picture(400, 200).withMetadata({ orientation: 6 }).jpeg().toBuffer());
  expect([facts.width, facts.height, facts.orientation]).toEqual([100, 200, undefined]);
});

test.each(['jpeg', 'png', 'webp', 'avif'])('a small %s loses its GPS data', async (format) => {
  const bytes = await picture(20, 20).withExif(GPS).toFormat(format).toBuffer();
  expect((await sharp(bytes).metadata()).exif).toBeDefined();
  const { facts, mimeType } = await prepare(`a.${format}`, bytes);
  expect([facts.exif, mimeType]).toEqual([undefined, `image/${format}`]);
});

test('GPS data in XMP goes too', async () => {
  const xmp = '<x:xmpmeta xmlns:x="adobe:ns:meta/" xmlns:exif="e" exif:GPSLatitude="37,33N"/>';
  const { bytes } = await prepare('a.jpg', await picture(20, 20).withXmp(xmp).jpeg().toBuffer());
  expect(Buffer.from(bytes).includes('GPS')).toBe(false);
});

test('WebP is a setting, and a TIFF becomes what browsers show', async () => {
  expect(await prepare('a.png', await picture(9, 9).png().toBuffer(), { webp: true })).toMatchObject({
    extension: 'webp',
    facts: { format: 'webp' },
  });
  expect(await prepare('a.tif', await picture(9, 9).tiff().toBuffer())).toMatchObject({
    extension: 'jpg',
    facts: { format: 'jpeg' },
  });
});

test.each([false, true])('animation survives scaling (WebP: %s)', async (webp) => {
  const frames = await Promise.all(['red', 'green', 'blue'].map((colour) => picture(200, 80, colour).png().toBuffer()));
  const gif = await sharp(frames, { join: { animated: true } })
    .gif({ delay: [100, 200, 300] })
    .toBuffer();
  const { facts } = await prepare('a.gif', gif, { webp });
  expect(facts).toMatchObject({
    format: webp ? 'webp' : 'gif',
    pages: 3,
    width: 100,
    height: 40,
    delay: [100, 200, 300],
  });
});

test('an animated PNG keeps its frames and loses its GPS data', async () => {
  const png = await picture(200, 20).png().toBuffer();
  const animated = Buffer.concat([
    png.subarray(0, 33),
    pngChunk('acTL', Buffer.from('0000000100000000', 'hex')),
    png.subarray(33),
  ]);
  const located = Buffer.concat([
    animated.subarray(0, -12),
    pngChunk('tEXt', Buffer.from('exif:GPSLatitude\x0037')),
    animated.subarray(-12),
  ]);
  expect(await prepare('a.png', located, { webp: true })).toMatchObject({
    bytes: animated,
    messages: [{ code: 'image-unscaled' }],
  });
});

test('an SVG is rasterised only on request, and reads no other file', async () => {
  const blog = localBlog({ 'red.png': await picture(9, 9).png().toBuffer() });
  const uses = ['red.png', blog.path('red.png'), `file://${blog.path('red.png')}`].map(
    (href) => `<image href="${href}" width="400" height="400"/>`,
  );
  blog.write(
    'a.svg',
    `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400"><rect width="400" height="400" fill="blue"/>${uses.join('')}</svg>`,
  );
  expect((await prepareAsset(blog.path('a.svg'), images)).mimeType).toBe('image/svg+xml');
  const { bytes, extension, messages } = await prepareAsset(blog.path('a.svg'), images, {
    refused: new Set(['image/svg+xml']),
  });
  expect([extension, messages[0].code, (await sharp(bytes).metadata()).width]).toEqual(['png', 'svg-rasterized', 100]);
  expect((await sharp(bytes).stats()).channels.map(({ max }) => max)).toEqual([0, 0, 255, 255]);
});

test('other files go as they are', async () => {
  expect(await prepareAsset(at('a.PDF', '%PDF'), images)).toEqual({
    bytes: Buffer.from('%PDF'),
    mimeType: 'application/pdf',
    extension: 'pdf',
    messages: [],
  });
});

test('a bad image is an error that names it', async () => {
  const noise = { type: 'gaussian', mean: 128, sigma: 30 };
  const jpeg = await sharp({ create: { width: 90, height: 90, channels: 3, noise } })
    .jpeg()
    .toBuffer();
  const png = await picture(1, 1).png().toBuffer();
  const huge = Buffer.concat([
    png.subarray(0, 8),
    pngChunk('IHDR', Buffer.from('0000c3500000c3500802000000', 'hex')),
    png.subarray(33),
  ]);
  for (const [bytes, problem] of [
    ['not an image', /a.jpg is damaged or not an image/],
    [jpeg.subarray(0, jpeg.length / 2), /a.jpg is damaged/],
    ['', /a.jpg is empty/],
    ['version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
    [huge, /2500 megapixels/],
  ]) {
    await expect(prepare('a.jpg', bytes)).rejects.toMatchObject({
      name: 'BlogError',
      message: expect.stringMatching(problem),
    });
  }
});

test('a type that the site refuses becomes an older one, and an animation stays one', async () => {
  const options = { refused: new Set(['image/webp', 'image/avif']) };
  const loop = await prepare('a.webp', await animation('webp', 9, 9), {}, options);
  expect(loop).toMatchObject({ extension: 'gif', facts: { pages: 2 }, messages: [{ code: 'image-converted' }] });
  const png = await picture(9, 9).png().toBuffer();
  expect(await prepare('a.png', png, { webp: true }, options)).toMatchObject({ bytes: png });
});
