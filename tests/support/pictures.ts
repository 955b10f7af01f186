import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { pngChunks } from '../../packages/core/src/source/images/png.ts';

export function picture(width: number, height: number, background = 'red') {
  return sharp({ create: { width, height, channels: 3, background } });
}

export function pngChunk(name: string, data: Buffer): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

function numbers(...values: number[]): Buffer {
  return Buffer.from(values.map((value) => value.toString(16).padStart(8, '0')).join(''), 'hex');
}

/** A red frame, then a green one. sharp cannot write an animated PNG, so that one is put together here. */
export async function animation(format: 'png' | 'gif' | 'webp', width: number, height: number): Promise<Buffer> {
  const frames = await Promise.all(['red', 'green'].map((colour) => picture(width, height, colour).png().toBuffer()));
  if (format !== 'png')
    return sharp(frames, { join: { animated: true } })
      .toFormat(format)
      .toBuffer();
  const [first, second] = frames.map((frame) =>
    Buffer.concat(pngChunks(frame).flatMap(({ name, bytes }) => (name === 'IDAT' ? [bytes.subarray(8, -4)] : []))),
  ) as [Buffer, Buffer];
  const control = (index: number) =>
    pngChunk('fcTL', Buffer.concat([numbers(index, width, height, 0, 0, 0x0001_0002), Buffer.alloc(2)]));
  return Buffer.concat([
    (frames[0] as Buffer).subarray(0, 33),
    pngChunk('acTL', numbers(2, 0)),
    control(0),
    pngChunk('IDAT', first),
    control(1),
    pngChunk('fdAT', Buffer.concat([numbers(2), second])),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}
