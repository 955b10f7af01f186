import { randomBytes } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { BlogError, retryWhileHeld } from '@blog/shared';
import { decode } from '../../source/decode.ts';
import { isInside, relativePath } from '../../source/paths.ts';

const MAX_NAME_BYTES = 160;
/** Names that Windows refuses, that make a file stand for its folder, or whose folders are not searched for posts. */
const RESERVED = /^(?:con|prn|aux|nul|com\d|lpt\d|index|readme|node_modules|templates)$/i;

/** A file or folder name that is safe on every system, made from a name that the server gave. */
export function safeName(name: string, fallback: string): string {
  const plain = name.normalize('NFC').replace(/[^\p{L}\p{N}\p{M}_-]+/gu, '-');
  const short = Buffer.from(plain)
    .subarray(0, MAX_NAME_BYTES)
    .toString()
    .replace(/\uFFFD|^[-_]+|-+$/g, '');
  return RESERVED.test(short) ? `${short}-${fallback}` : short || fallback;
}

function readUnchanged(path: string, text: string): Buffer {
  const bytes = readFileSync(path);
  if (decode(bytes) === decode(Buffer.from(text))) return bytes;
  throw new BlogError('file-changed', 'the file was saved while the pull ran, and is left alone. Pull again.');
}

/** A full disk or a crash leaves no part of a file. `check` runs just before the file gets its name, and may throw. */
function writeWhole(path: string, content: string | Uint8Array, mode: number | undefined, check: () => void): void {
  const temporary = join(dirname(path), `.blog-${randomBytes(6).toString('hex')}`);
  try {
    writeFileSync(temporary, content, { flag: 'wx', mode });
    retryWhileHeld(() => {
      check();
      renameSync(temporary, path);
    });
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** The only code of a pull that writes to the disk. In a dry run it writes nothing. */
export class Folder {
  readonly path: string;
  readonly #root: string;
  readonly #dryRun: boolean;
  readonly #claimed = new Set<string>();
  readonly #started = new Date().toISOString().replace(/\D/g, '');

  constructor(path: string, root: string, dryRun: boolean) {
    this.path = path;
    this.#root = root;
    this.#dryRun = dryRun;
  }

  /** Reserves a path. Returns false if this pull has reserved it already. Case does not count, since it does not on macOS and Windows. */
  claim(path: string): boolean {
    const size = this.#claimed.size;
    return this.#claimed.add(path.toLowerCase()).size > size;
  }

  /** Also true for a link that leads nowhere. */
  has(path: string): boolean {
    try {
      return !!lstatSync(path);
    } catch {
      return false;
    }
  }

  holds(path: string, bytes: Uint8Array): boolean {
    return this.#attempt(path, () => lstatSync(path).isFile() && readFileSync(path).equals(bytes));
  }

  /** Never replaces a file, and follows no link below `base`. */
  create(path: string, content: string | Uint8Array, base: string = this.#baseOf(path)): void {
    let at = base;
    for (const step of relative(base, dirname(path)).split(sep).filter(Boolean)) {
      at = join(at, step);
      if (isInside(base, at) && !(this.has(at) && lstatSync(at).isSymbolicLink())) continue;
      const text = `${relativePath(this.#root, at)} is a link, and nothing is written through one. Make it a real folder, or pull into another.`;
      throw new BlogError('symbolic-link', text);
    }
    if (this.#dryRun) return;
    this.#attempt(path, () => {
      mkdirSync(dirname(path), { recursive: true });
      writeWhole(path, content, undefined, () => {
        if (this.has(path)) throw Object.assign(new Error(), { code: 'EEXIST' });
      });
    });
  }

  /** Replaces the text `old` in one step, and keeps the file's line ends, byte order mark and mode. */
  replace(path: string, old: string, text: string): void {
    if (this.#dryRun || text === old) return;
    this.#attempt(path, () => {
      const real = realpathSync(path);
      const bytes = readUnchanged(real, old);
      const mark = bytes.toString('utf8', 0, 3) === '\uFEFF' ? '\uFEFF' : '';
      const written = mark + (bytes.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
      // What holds the file may be an editor that is saving it.
      writeWhole(real, written, statSync(real).mode, () => readUnchanged(real, old));
    });
  }

  /** Copies a file to where git does not look, and gives the copy's path. */
  save(path: string): string {
    const store = join(this.#root, '.blog');
    const copy = join(store, 'replaced', this.#started, relative(this.#root, path).replaceAll('..', '_'));
    this.create(copy, readFileSync(path), store);
    if (!existsSync(join(store, '.gitignore'))) this.create(join(store, '.gitignore'), '*\n', store);
    return copy;
  }

  /** A page goes into its tree, which may lie outside the folder that is pulled into. */
  #baseOf(path: string): string {
    return isInside(this.path, path) ? this.path : this.#root;
  }

  #attempt<Result>(path: string, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (error instanceof BlogError || !code) throw error;
      const text = `${relativePath(this.#root, path)} cannot be written (${code}). Check the folder's rights and the free space, and that no other program has the file open.`;
      throw new BlogError('unwritable', text);
    }
  }
}
