import { isAscii, isUtf8, transcode } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { BlogError } from '@blog/shared';
import { withoutCode } from '../render/literals/find-literals.ts';
import { legacyEncodingError } from './legacy-encoding.ts';
import { fileProblem } from './paths.ts';

const MAX_FILE_BYTES = 5 * 1024 * 1024;
const MARK = /[\u0300-\u036f\u1161-\u1175\u11a8-\u11c2\u3099\u309a]/;
// Only these sequences are composed: full NFC would also replace the compatibility ideographs in people's names.
const DECOMPOSED = /[^\n\uf900-\ufaff](?:[\u0300-\u036f]|[\u1161-\u1175\u11a8-\u11c2]|\u3099|\u309a){1,4}/g;

/** A post or a settings file as text. Throws a BlogError that says why it cannot be read. */
export function readText(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new BlogError('unreadable', 'this is not a regular file. Name a text file.');
    checkSize(stats.size);
    return decode(readFileSync(path));
  } catch (error) {
    if (error instanceof BlogError) throw error;
    throw new BlogError('unreadable', `the file cannot be read: ${fileProblem(error)}.`);
  }
}

/** A post from a stream, as text. It reads no further than a file may be long. */
export async function decodeInput(stream: AsyncIterable<Buffer>): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkSize(size);
    chunks.push(chunk);
  }
  return decode(Buffer.concat(chunks));
}

function checkSize(bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const size = (Math.ceil((bytes / 1024 / 1024) * 10) / 10).toFixed(1);
  const text = `the file has ${size} MB; the limit is 5 MB. Split it, or move embedded images into files.`;
  throw new BlogError('too-large', text);
}

/** Text with `\n` line ends, composed letters and no byte order mark. */
export function decode(bytes: Buffer): string {
  const wide = wideEncoding(bytes);
  if (!wide && bytes.includes(0)) {
    throw new BlogError('encoding', 'the file holds NUL bytes, so it is damaged or not text. Save it as UTF-8 text.');
  }
  let text: string;
  if (wide) text = compose(decodeWide(bytes, wide));
  else if (isAscii(bytes)) text = bytes.toString('latin1');
  else if (isUtf8(bytes)) text = compose(fromUtf8(bytes).replace(/^\ufeff+/, ''));
  else throw legacyEncodingError(bytes);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** For Korean or Chinese text, three times as fast as `toString('utf8')` on Node 20. */
function fromUtf8(bytes: Buffer): string {
  return transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
}

function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000' || start === '0000feff') {
    throw new BlogError('encoding', 'the file is in UTF-32. Save it as UTF-8.');
  }
  if (start.startsWith('fffe') || /^(?!00)..00(?!00)..00/.test(start)) return 'utf-16le';
  if (start.startsWith('feff') || /^00(?!00)..00(?!00)../.test(start)) return 'utf-16be';
  return undefined;
}

function decodeWide(bytes: Buffer, encoding: string): string {
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text.replace(/^\ufeff+/, '');
  } catch {
    // Reported below, like text with NUL in it.
  }
  throw new BlogError('encoding', 'the file starts as UTF-16 but is damaged. Save it as UTF-8.');
}

/** Composes decomposed letters (NFC). If only code has such letters, it is probably about them, so nothing changes. */
function compose(text: string): string {
  if (!MARK.test(text)) return text;
  const prose = withoutCode(text);
  return MARK.test(prose) ? text.replace(DECOMPOSED, (letters) => letters.normalize('NFC')) : text;
}
