import { BlogError, type ImageSettings, message } from '@blog/shared';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Metadata, Sharp, SharpOptions } from 'sharp';
import type { PreparedAsset } from './asset.ts';
import { pngChunks, withoutMetadata } from './png.ts';

const MAX_PIXELS = 250_000_000;
const MAX_WEBP_SIDE = 16_383;
const QUALITY = 85;

/** Decoding a camera's photo takes about 100 MB, and an upload takes longer than a conversion anyway. */
const oneAtATime: LimitFunction = pLimit(1);

type Output = 'jpeg' | 'png' | 'gif' | 'webp' | 'avif';

/**
 * Rotates an image upright, removes its GPS data and scales it to `maxWidth`. An image that needs none of this keeps
 * its bytes, unless its MIME type is among those that the site has `refused`.
 */
export async function prepareImage(
  source: PreparedAsset,
  name: string,
  images: ImageSettings,
  refused: ReadonlySet<string>,
): Promise<PreparedAsset> {
  const open = await loadSharp();
  return explained(name, async () => {
    const facts = await open(source.bytes, { limitInputPixels: false }).metadata();
    const frames = facts.format === 'gif' || facts.format === 'webp' ? (facts.pages ?? 1) : 1;
    checkPixels(name, facts.width * facts.height * frames);
    if (facts.format === 'svg') throw new BlogError('invalid-image', `${name} is an SVG file. Rename it to .svg.`);
    const { width, height } = facts.autoOrient;
    const scale = Math.min(1, images.maxWidth / width);
    const own = ownFormat(facts);
    const fitsWebp = Math.max(width, height) * scale <= MAX_WEBP_SIDE;
    const wanted = images.webp && fitsWebp && own !== 'avif' ? 'webp' : own;
    const classic = frames > 1 ? 'gif' : facts.hasAlpha ? 'png' : 'jpeg';
    const format = [wanted, own].find((each) => each && !refused.has(`image/${each}`)) ?? classic;
    // The pixel limit was checked above. Warnings are ignored, because cameras write files with harmless flaws.
    const image = open(source.bytes, { animated: frames > 1, limitInputPixels: false, failOn: 'error' });

    if (own && isSequence(source.bytes, own)) {
      if (!refused.has(`image/${own}`)) return keepAnimation(source, name, own, scale < 1, facts);
      const text = `the site does not accept AVIF, and converting ${name} would end its animation. Export it as WebP or GIF.`;
      throw new BlogError('file-type-refused', text);
    }
    if (format === own && scale === 1 && (facts.orientation ?? 1) === 1 && !hasLocation(facts, source.bytes)) {
      // The header of a file that was cut short is fine; only decoding shows it.
      await image.resize({ width: 8, height: 8, fit: 'fill' }).raw().toBuffer();
      return describe(source.bytes, own);
    }
    if (frames === 1) image.autoOrient();
    if (facts.space !== 'cmyk') image.keepIccProfile();
    image.resize({ width: images.maxWidth, withoutEnlargement: true });
    const converted = describe(await encode(image, format, facts).toBuffer(), format);
    if (!wanted || wanted === format) return converted;
    const text = `the site does not accept ${wanted === 'avif' ? 'AVIF' : 'WebP'}, so ${name} is uploaded as a ${format.toUpperCase()}.`;
    return { ...converted, messages: [message('info', 'image-converted', text)] };
  });
}

/** Turns an SVG into a PNG. sharp gets the bytes and not the path, so the SVG cannot include other files. */
export async function rasterize(source: PreparedAsset, name: string, images: ImageSettings): Promise<PreparedAsset> {
  const open = await loadSharp();
  return explained(name, async () => {
    const { width, height } = await open(source.bytes, { limitInputPixels: false }).metadata();
    const scale = Math.min(1, images.maxWidth / width);
    checkPixels(name, width * height * scale * scale);
    const image = open(source.bytes, { limitInputPixels: false }).resize({
      width: images.maxWidth,
      withoutEnlargement: true,
    });
    const text = `the site does not accept SVG, so ${name} is uploaded as a PNG.`;
    return { ...describe(await image.png().toBuffer(), 'png'), messages: [message('info', 'svg-rasterized', text)] };
  });
}

async function loadSharp(): Promise<(bytes: Uint8Array, options: SharpOptions) => Sharp> {
  try {
    const { default: sharp } = await import('sharp');
    // Each image is seen once, so a cache would only hold memory.
    sharp.cache(false);
    return sharp;
  } catch {
    throw new BlogError(
      'no-sharp',
      'images need the sharp package, which does not load here. Reinstall with `npm install --include=optional`.',
    );
  }
}

async function explained(name: string, work: () => Promise<PreparedAsset>): Promise<PreparedAsset> {
  try {
    return await oneAtATime(work);
  } catch (error) {
    if (error instanceof BlogError) throw error;
    if (/\.hei[cf]$/i.test(name))
      throw new BlogError('invalid-image', `${name} is HEIC, which cannot be decoded here. Export it as JPEG.`);
    const cause = (error as Error).message.split('\n')[0]?.replace(/[:\s]+$/, '');
    throw new BlogError('invalid-image', `${name} is damaged or not an image (${cause}). Export it again.`);
  }
}

function checkPixels(name: string, pixels: number): void {
  if (pixels <= MAX_PIXELS) return;
  const size = Math.ceil(pixels / 1e6);
  throw new BlogError(
    'too-large',
    `${name} has ${size} megapixels, all frames counted; the limit is ${MAX_PIXELS / 1e6}. Scale it down.`,
  );
}

/**
 * The format by content, not by name: WordPress refuses a PNG called `.jpg`. `undefined` if browsers cannot show it.
 */
function ownFormat({ format, compression }: Metadata): Output | undefined {
  if (format === 'heif') return compression === 'av1' ? 'avif' : undefined;
  return format === 'jpeg' || format === 'png' || format === 'gif' || format === 'webp' ? format : undefined;
}

function encode(image: Sharp, format: Output, facts: Metadata): Sharp {
  if (format === 'png') return image.png({ palette: facts.isPalette });
  if (format === 'gif') return image.gif({ effort: 3 });
  // Screenshots and drawings blur under lossy compression.
  if (format === 'webp' && facts.format === 'png') return image.webp({ nearLossless: true, quality: 60 });
  return format === 'avif' ? image.avif({ effort: 2 }) : image.toFormat(format, { quality: QUALITY });
}

function describe(bytes: Uint8Array, format: Output): PreparedAsset {
  return { bytes, mimeType: `image/${format}`, extension: format === 'jpeg' ? 'jpg' : format, messages: [] };
}

/** EXIF points at its GPS data with tag 0x8825, of type LONG or IFD, in either byte order. */
function hasLocation({ exif, xmp, format }: Metadata, bytes: Uint8Array): boolean {
  // In a PNG these may follow the pixels, where sharp does not look. ImageMagick keeps EXIF as a "Raw profile".
  const inPng = format === 'png' ? pngChunks(bytes).filter(({ name }) => /^(?:eXIf|.TXt|tEXt)$/.test(name)) : [];
  return [exif, xmp, ...inPng.map((chunk) => chunk.bytes)].some(
    (data) =>
      ['88250004', '25880400', '8825000d', '25880d00'].some((tag) => data?.includes(tag, 0, 'hex')) ||
      /GPS(?:Lat|Long|Coord)|Raw profile type (?:exif|xmp|app1)/i.test(data?.toString('latin1') ?? ''),
  );
}

/** sharp would keep only the first frame of an animated PNG or AVIF. */
function keepAnimation(
  { bytes }: PreparedAsset,
  name: string,
  format: Output,
  isTooWide: boolean,
  facts: Metadata,
): PreparedAsset {
  const isLocated = hasLocation(facts, bytes);
  if (isLocated && format !== 'png') {
    throw new BlogError(
      'invalid-image',
      `${name} has GPS data that cannot be taken out of an animated AVIF. Export it without.`,
    );
  }
  const text = `${name} is not scaled down, since that would end its animation. Use GIF or WebP to have it scaled.`;
  return {
    ...describe(isLocated ? withoutMetadata(bytes) : bytes, format),
    messages: isTooWide ? [message('info', 'image-unscaled', text)] : [],
  };
}

function isSequence(bytes: Uint8Array, format: Output): boolean {
  if (format === 'png') return pngChunks(bytes).some(({ name }) => name === 'acTL');
  return format === 'avif' && Buffer.from(bytes.subarray(8, 12)).toString() === 'avis';
}
