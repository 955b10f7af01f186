import { closeSync, openSync, readSync } from 'node:fs';

const buffer = Buffer.alloc(4096);

/** The start of a file, for a quick look at many files' front matter. Empty if it cannot be read. */
export function readHead(path: string): string {
  try {
    const file = openSync(path, 'r');
    try {
      return buffer.toString('utf8', 0, readSync(file, buffer));
    } finally {
      closeSync(file);
    }
  } catch {
    return '';
  }
}
