import { closeSync, openSync, readSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { type Message, message } from '@blog/shared';
import { mediaType } from './media-types.ts';

const ZIP_IT = 'Put it in a .zip, or allow the type on the site with a plugin.';

/**
 * What WordPress refuses unless a plugin allows it, and what to do. Only EPUB is missing from its list of types. For
 * the others, the list has one MIME type and PHP detects another.
 */
const REFUSED: Record<string, string> = {
  '.epub': ZIP_IT,
  '.gz': ZIP_IT,
  '.rar': 'Make it a .zip, or allow the type on the site with a plugin.',
  '.tsv': 'Save it as .csv, or allow the type on the site with a plugin.',
  '.ico': 'Export it as PNG.',
};

/** The starts of text that PHP detects as HTML, XML, JSON, a script or C. */
const CODE: RegExp = /^(?:\s*<(?:!doctype html|html|head|script|\?xml|\?php)|\s*(?:\[\s*)?\{\s*"|#!\s*\/|#include\b)/i;

function startOf(path: string): string {
  try {
    const file = openSync(path, 'r');
    const bytes = Buffer.alloc(256);
    try {
      return bytes.toString('latin1', 0, readSync(file, bytes));
    } finally {
      closeSync(file);
    }
  } catch {
    return '';
  }
}

function reasonFor(path: string): string | undefined {
  const extension = extname(path).toLowerCase();
  const type = mediaType(path) ?? '';
  if (REFUSED[extension]) return `WordPress refuses ${extension} files. ${REFUSED[extension]}`;
  if (type === 'image/heic') return 'HEIC cannot be decoded here. Export it as JPEG.';
  if (type.startsWith('text/') && CODE.test(startOf(path))) {
    return 'WordPress refuses a text file that looks like code. Put it in a .zip.';
  }
  if (/^\.m4[ab]$/.test(extension) && /^.{4}ftyp(?:isom|mp4[12]|dash)/s.test(startOf(path))) {
    return 'its header is that of a video, so WordPress refuses it as audio. Export it as MP3, or rename it to .mp4.';
  }
  return undefined;
}

/** A warning if the upload of this file will fail on a site as installed. A site may allow more, so it is no error. */
export function foreseeRefusal(path: string, line: number | undefined): Message[] {
  const reason = reasonFor(path);
  return reason ? [message('warning', 'file-type-refused', `${basename(path)} will not upload: ${reason}`, line)] : [];
}
