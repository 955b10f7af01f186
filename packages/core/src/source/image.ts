import { BlogError, type ImageSettings, message } from '@blog/shared';
import type { Metadata, Sharp, SharpOptions } from 'sharp';
import type { PreparedAsset } from './asset.ts';

const MAX_PIXELS = 250_000_000;
const MAX_WEBP_SIDE = 16_383;
const QUALITY = 85;

type Output = 'jpeg' | 'png' | 'gif' | 'webp' | 'avif';

/** Upright, without GPS data and at most `maxWidth` wide. An image that is all that already keeps its bytes. */
export async function prepareImage(source: PreparedAsset, name: string, images: ImageSettings): Promise<PreparedAsset> {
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
    const format = images.webp && fitsWebp && own !== 'avif' ? 'webp' : (own ?? (facts.hasAlpha ? 'png' : 'jpeg'));
    // Without the limit, which has been checked; cameras write files with harmless flaws that would count as warnings.
    const image = open(source.bytes, { animated: frames > 1, limitInputPixels: false, failOn: 'error' });

    if (own === 'png' && isAnimatedPng(source.bytes)) {
      // sharp would keep only the first frame.
      const text = `${name} is an animated PNG, so it is uploaded as it is, with its size and metadata.`;
      const messages = scale < 1 || hasLocation(facts) ? [message('warning', 'image-unchanged', text)] : [];
      return { ...describe(source.bytes, 'png'), messages };
    }
    if (format === own && scale === 1 && (facts.orientation ?? 1) === 1 && !hasLocation(facts)) {
      // The header of a file that was cut short is fine; only decoding shows it.
      await image.resize({ width: 8, height: 8, fit: 'fill' }).raw().toBuffer();
      return describe(source.bytes, own);
    }
    if (frames === 1) image.autoOrient();
    if (facts.space !== 'cmyk') image.keepIccProfile();
    image.resize({ width: images.maxWidth, withoutEnlargement: true });
    return describe(await encode(image, format, facts).toBuffer(), format);
  });
}

/** Drawn from bytes and not from a path, so the SVG has no folder from which it could include other files. */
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
    return await work();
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

/** By content, not by name: WordPress refuses a PNG that is called `.jpg`. Absent for what browsers do not show. */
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
function hasLocation({ exif, xmp, comments }: Metadata): boolean {
  const tags = ['88250004', '25880400', '8825000d', '25880d00'];
  if (tags.some((tag) => exif?.includes(tag, 0, 'hex'))) return true;
  return (
    /GPS(?:Lat|Long|Coord)/i.test(xmp?.toString('latin1') ?? '') ||
    (comments ?? []).some(({ keyword }) => /GPS|Raw profile/i.test(keyword))
  );
}

function isAnimatedPng(bytes: Uint8Array): boolean {
  const png = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 8; at + 8 <= png.length; at += 12 + png.readUInt32BE(at)) {
    const chunk = png.toString('latin1', at + 4, at + 8);
    if (chunk === 'acTL' || chunk === 'IDAT') return chunk === 'acTL';
  }
  return false;
}
