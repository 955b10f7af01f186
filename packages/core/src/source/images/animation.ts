import { closeSync, openSync, readFileSync, readSync } from 'node:fs';

type ReadBytes = (position: number, length: number) => Buffer;

function isAnimatedPng(read: ReadBytes): boolean {
  // The chunk that announces the frames must come before the pixels.
  for (let at = 8; ; ) {
    const head = read(at, 8);
    const name = head.toString('latin1', 4);
    if (head.length < 8 || name === 'IDAT' || name === 'acTL') return name === 'acTL';
    at += 12 + head.readUInt32BE(0);
  }
}

/** A GIF has no flag for it, so its blocks are walked up to the second picture. */
function isAnimatedGif(gif: Buffer): boolean {
  const paletteBytes = (flags = 0): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);
  let pictures = 0;
  for (let at = 13 + paletteBytes(gif[10]); pictures < 2; at++) {
    if (gif[at] === 0x2c) {
      pictures++;
      at += 11 + paletteBytes(gif[at + 9]);
    } else if (gif[at] === 0x21) at += 2;
    else return false;
    for (let size = gif[at]; size; size = gif[at]) at += size + 1;
  }
  return true;
}

/** Whether a file is an animated PNG, WebP, AVIF or GIF, by its content. It needs no sharp, and mostly a few bytes. */
export function isAnimated(path: string): boolean {
  let file: number | undefined;
  const read: ReadBytes = (position, length) => {
    file ??= openSync(path, 'r');
    const bytes = Buffer.alloc(length);
    return bytes.subarray(0, readSync(file, bytes, 0, length, position));
  };
  try {
    const head = read(0, 21);
    const text = head.toString('latin1');
    if (text.startsWith('\x89PNG')) return isAnimatedPng(read);
    if (text.startsWith('GIF8')) return isAnimatedGif(readFileSync(path));
    if (text.startsWith('WEBPVP8X', 8)) return ((head[20] ?? 0) & 2) !== 0;
    return text.startsWith('ftypavis', 4);
  } catch {
    // Hashing the file reports why it cannot be read.
    return false;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
