import { EventEmitter, once } from 'node:events';
import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isFolder, isInside, relativePath } from '@blog/core/source';

/** An editor's save is often several events: write, rename, change of mode. */
const DEBOUNCE_MS = 30;
/** The root may be a whole home folder, and the system limits the number of watches. */
const MAX_FOLDERS = 5000;
/** Hidden files except `.env`, node_modules, and editors' temporary files. */
const IGNORED = /^\.(?!env$)|^node_modules$|^#.*#$|^4913$|(?:~|\.tmp|___jb_\w+___)$/;

function subfolders(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .filter((entry) => entry.isDirectory() && !IGNORED.test(entry.name))
    .map(({ name }) => join(folder, name));
}

/** The folders that are not inside another of them. */
export function outermost(folders: string[]): string[] {
  const unique = [...new Set(folders)];
  return unique.filter((folder) => !unique.some((other) => other !== folder && isInside(other, folder)));
}

/**
 * Collects changes under some folders. Each folder is watched by itself: on Linux, Node's recursive mode walks
 * node_modules, and loses a file that an editor has replaced. Windows gets `wholeTrees`, one recursive watch at the
 * top, since it cannot rename a folder that holds a watched one.
 */
export class Watcher {
  #watchers: FSWatcher[] = [];
  #changed = new Set<string>();
  #events = new EventEmitter();
  readonly #wholeTrees: boolean;

  constructor({ wholeTrees = process.platform === 'win32' }: { wholeTrees?: boolean } = {}) {
    this.#wholeTrees = wholeTrees;
  }

  /** Watches these folders and their current subfolders, in order. Returns false if there are too many to watch. */
  watchFolders(roots: string[]): boolean {
    // All watches are replaced, because a watch stops working when its folder is removed and created again.
    const previous = this.#watchers;
    this.#watchers = [];
    const seen = new Set<string>();
    if (this.#wholeTrees) for (const top of outermost(roots)) this.#addTree(top, roots);
    const complete = this.#wholeTrees || roots.every((root) => this.#add(root, seen));
    for (const watcher of previous) watcher.close();
    return complete;
  }

  /** The paths that changed since the last call, once there are any. Empty when the signal has fired. */
  async next(signal: AbortSignal): Promise<string[]> {
    if (this.#changed.size === 0) await once(this.#events, 'change', { signal }).catch(() => {});
    await sleep(DEBOUNCE_MS);
    const changed = [...this.#changed];
    this.#changed.clear();
    return signal.aborted ? [] : changed;
  }

  close(): void {
    this.watchFolders([]);
  }

  #add(root: string, seen: Set<string>): boolean {
    const queue = [root];
    for (const folder of queue) {
      if (seen.has(folder)) continue;
      if (seen.add(folder).size > MAX_FOLDERS) return false;
      try {
        const watcher = watch(folder, (_event, name) => this.#recordChange(folder, name ?? ''));
        this.#watchers.push(watcher.on('error', () => this.#recordChange(folder, '')));
        queue.push(...subfolders(folder));
      } catch (error) {
        // Other errors are ignored: a folder that is gone or unreadable has nothing to publish.
        if (/ENOSPC|EMFILE/.test(String(error))) return false;
      }
    }
    return true;
  }

  #addTree(top: string, roots: string[]): void {
    const onEvent = (event: string, name: string | null): void => {
      const path = join(top, name ?? '');
      const isVisibleFrom = (root: string): boolean =>
        isInside(root, path) &&
        !relativePath(root, path)
          .split('/')
          .some((step) => IGNORED.test(step));
      // Saving a file changes its folder too. With no name, the system has lost count of the changes.
      const isEcho = event === 'change' && name !== null && isFolder(path);
      if (roots.some(isVisibleFrom) && !isEcho) this.#record(path);
    };
    try {
      this.#watchers.push(watch(top, { recursive: true }, onEvent).on('error', () => this.#record(top)));
    } catch {
      // A folder that is gone or unreadable has nothing to publish.
    }
  }

  #recordChange(folder: string, name: string): void {
    if (!IGNORED.test(name)) this.#record(join(folder, name));
  }

  #record(path: string): void {
    this.#changed.add(path);
    this.#events.emit('change');
  }
}
