import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BlogError, UsageError } from '@blog/shared';
import { decode } from '../source/decode.ts';
import { fileProblem, relativePath } from '../source/paths.ts';

export const SEEN_FILE = 'blog.imported.txt';
const VERSION = 1;
const HEADER = `# blog import, version ${VERSION}
# One line for each item that was imported. Commit this file. Delete a line to import its item again.
`;

/** The committed list of imported items. A line is an item's key, then for people the file that it became. */
export class Seen {
  readonly #path: string;
  readonly #files = new Map<string, string>();
  /** What has to be written before the next line. */
  #lead: string;

  constructor(root: string) {
    this.#path = join(root, SEEN_FILE);
    const text = existsSync(this.#path) ? this.#read() : '';
    const version = Number(/^# blog import, version (\d+)/m.exec(text)?.[1] ?? VERSION);
    if (version > VERSION) {
      const problem = `${SEEN_FILE} has version ${version}, and this blog reads only ${VERSION}. Upgrade blog.`;
      throw new UsageError('newer-format', problem);
    }
    // Git's conflict markers are read as keys that no item has, so the lines of both sides count.
    for (const [, key = '', file = ''] of text.matchAll(/^[ \t]*([^\s#]\S*)[ \t]*(.*)/gm)) this.#files.set(key, file);
    this.#lead = text === '' ? HEADER : text.endsWith('\n') ? '' : '\n';
  }

  has(key: string): boolean {
    return this.#files.has(key);
  }

  /** Where the item was written. The file may have been moved since. */
  pathOf(key: string): string | undefined {
    const file = this.#files.get(key);
    return file ? join(dirname(this.#path), file) : undefined;
  }

  add(key: string, path: string): void {
    const file = relativePath(dirname(this.#path), path);
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      appendFileSync(this.#path, `${this.#lead}${key} ${file}\n`);
    } catch (error) {
      throw new BlogError('unwritable', `${SEEN_FILE} cannot be written: ${fileProblem(error)}.`);
    }
    this.#files.set(key, file);
    this.#lead = '';
  }

  #read(): string {
    try {
      return decode(readFileSync(this.#path));
    } catch (error) {
      const problem = error instanceof BlogError ? error.message : `${fileProblem(error)}.`;
      throw new BlogError('unreadable', `${SEEN_FILE} cannot be read: ${problem}`);
    }
  }
}
