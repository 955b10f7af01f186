import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import { brotliDecompress, unzip } from 'node:zlib';
import { RequestError } from '@blog/shared';
import type { ErrorAdvice } from './request.ts';

const MAX_MEGABYTES = 64;

/** Reads and decompresses a response's body. The size limit holds both before and after decompression. */
export async function readBody(
  response: IncomingMessage,
  advice: ErrorAdvice,
  onProgress: () => void,
  maxMegabytes: number = MAX_MEGABYTES,
): Promise<Buffer> {
  const maxBytes = maxMegabytes * 1024 * 1024;
  const tooLarge = (): RequestError => {
    const text = `the site sent a reply of more than ${maxMegabytes} MB, which is the limit. ${advice.tooLarge}`;
    return new RequestError('reply-too-large', text, response.statusCode ?? 0);
  };
  if (Number(response.headers['content-length']) > maxBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(chunk);
    onProgress();
  }
  const bytes = Buffer.concat(chunks);
  const encoding = response.headers['content-encoding'] ?? '';
  if (!/^(?:gzip|deflate|br)$/i.test(encoding)) return bytes;
  try {
    const decompress = /br/i.test(encoding) ? promisify(brotliDecompress) : promisify(unzip);
    return await decompress(bytes, { maxOutputLength: maxBytes });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge();
    // Some servers label a body as compressed when it is not. A body that is really broken fails when it is parsed.
    return bytes;
  }
}
