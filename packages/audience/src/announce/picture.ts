import type { Picture } from './networks/network.ts';

/** Each is tried in turn. No network shows a picture larger than the first. */
const SIDES = [2000, 1600, 1200, 800, 400];

/** The image as a JPEG or PNG of at most `maxBytes`. It is always encoded anew, which leaves its metadata behind. */
export async function fitPicture(source: Uint8Array, alt: string, maxBytes: number): Promise<Picture> {
  const { default: sharp } = await import('sharp');
  const { format } = await sharp(source).metadata();
  const attempts = SIDES.map((side) => ({ side, isPng: false }));
  // Screenshots and diagrams stay sharp as PNG, if that is small enough.
  if (format === 'png') attempts.unshift({ side: 2000, isPng: true });
  for (const { side, isPng } of attempts) {
    const scaled = sharp(source).autoOrient().resize(side, side, { fit: 'inside', withoutEnlargement: true });
    const encoder = isPng ? scaled.png() : scaled.flatten({ background: 'white' }).jpeg({ quality: 85 });
    const { data: bytes, info } = await encoder.toBuffer({ resolveWithObject: true });
    if (bytes.length <= maxBytes)
      return { bytes, mimeType: `image/${info.format}`, alt, width: info.width, height: info.height };
  }
  throw new Error(`it cannot be made smaller than ${maxBytes} bytes.`);
}
