import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { BlogError, type ImageSettings, type Message } from '@blog/shared';
import { fileProblem } from '../paths.ts';
import { mediaType } from './media-types.ts';

export interface PreparedAsset {
  bytes: Uint8Array;
  mimeType: string;
  /** Without the dot. */
  extension: string;
  messages: Message[];
}

const MAX_BYTES = 256 * 1024 * 1024;
const RASTER = /^image\/(?:jpeg|png|gif|webp|avif|heic|tiff)$/;
const chunk = Buffer.allocUnsafe(256 * 1024);

/**
 * A hash that identifies an upload. It covers the source file and the settings, not the converted image, so it is the
 * same on every machine and with every version of sharp.
 */
export function identifyAsset(path: string, images: ImageSettings): string {
  const type = mediaType(path) ?? '';
  const hash = createHash('sha256').update(RASTER.test(type) ? `${images.maxWidth} ${images.webp}\n` : '\n');
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) {
      // Git gives text other line ends on Windows.
      const isText = type === 'image/svg+xml' || type.startsWith('text/');
      hash.update(isText ? chunk.subarray(0, size).filter((byte) => byte !== 13) : chunk.subarray(0, size));
    }
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  return hash.digest('hex').slice(0, 20);
}

/** The bytes to upload. An SVG, AVIF or WebP whose MIME type the site has `refused` is converted to an older type. */
export async function prepareAsset(
  path: string,
  images: ImageSettings,
  { refused = new Set() }: { refused?: ReadonlySet<string> } = {},
): Promise<PreparedAsset> {
  const name = basename(path);
  const mimeType = mediaType(path) ?? 'application/octet-stream';
  const source: PreparedAsset = {
    bytes: await readAsset(path),
    mimeType,
    // An .opus file is an Ogg file, and WordPress knows it only by that name.
    extension: extname(path)
      .slice(1)
      .toLowerCase()
      .replace(/^opus$/, 'ogg'),
    messages: [],
  };
  if (mimeType === 'image/svg+xml' && refused.has(mimeType))
    return (await import('./convert-image.ts')).rasterize(source, name, images);
  return RASTER.test(mimeType)
    ? (await import('./convert-image.ts')).prepareImage(source, name, images, refused)
    : source;
}

async function readAsset(path: string): Promise<Buffer> {
  const name = basename(path);
  const fail = (error: unknown): never => {
    throw unreadable(path, error);
  };
  const { size } = await stat(path).catch(fail);
  if (size === 0) throw new BlogError('invalid-file', `${name} is empty. Replace the file.`);
  if (size > MAX_BYTES)
    throw new BlogError('too-large', `${name} is over the limit of 256 MB. Host it elsewhere and use its address.`);
  const bytes = await readFile(path).catch(fail);
  if (bytes.toString('latin1', 0, 32).startsWith('version https://git-lfs')) {
    throw new BlogError('invalid-file', `${name} is a Git LFS pointer, not the file itself. Run \`git lfs pull\`.`);
  }
  return bytes;
}

function unreadable(path: string, error: unknown): BlogError {
  return new BlogError('unreadable', `${basename(path)} cannot be read: ${fileProblem(error)}.`);
}
