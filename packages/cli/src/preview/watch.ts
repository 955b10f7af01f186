import { EventEmitter, once } from 'node:events';
import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** An editor's save is often several events: write, rename, change of mode. */
const SETTLE_MS = 30;
/** The root may be a whole home folder, and the system's watches are few. */
const MOST_FOLDERS = 5000;
/** Hidden files but `.env`, packages, and what editors write beside the file being edited. */
const IGNORED = /^\.(?!env$)|^node_modules$|^#.*#$|^4913$|(?:~|\.tmp|___jb_\w+___)$/;

function subfolders(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  return entries
    .filter((entry) => entry.isDirectory() && !IGNORED.test(entry.name))
    .map(({ name }) => join(folder, name));
}

/**
 * Collects changes under some folders. Each folder is watched by itself: on Linux, Node's recursive mode walks
 * node_modules, and loses a file that an editor has replaced.
 */
export class Watcher {
  #watchers: FSWatcher[] = [];
  #changed = new Set<string>();
  #events = new EventEmitter();

  /** Watches these trees as they are now, earlier ones first. False if they hold more folders than can be watched. */
  cover(roots: string[]): boolean {
    // Watches are made anew, because one on a folder that was removed and made again is dead.
    const former = this.#watchers;
    this.#watchers = [];
    const seen = new Set<string>();
    const complete = roots.every((root) => this.#add(root, seen));
    for (const watcher of former) watcher.close();
    return complete;
  }

  /** The paths that changed since the last call, once there are any. Empty when the signal has fired. */
  async next(signal: AbortSignal): Promise<string[]> {
    if (this.#changed.size === 0) await once(this.#events, 'change', { signal }).catch(() => {});
    await sleep(SETTLE_MS);
    const changed = [...this.#changed];
    this.#changed.clear();
    return signal.aborted ? [] : changed;
  }

  close(): void {
    this.cover([]);
  }

  #add(root: string, seen: Set<string>): boolean {
    const queue = [root];
    for (const folder of queue) {
      if (seen.has(folder)) continue;
      if (seen.add(folder).size > MOST_FOLDERS) return false;
      try {
        const watcher = watch(folder, (_event, name) => this.#note(folder, name ?? ''));
        this.#watchers.push(watcher.on('error', () => this.#note(folder, '')));
        queue.push(...subfolders(folder));
      } catch (error) {
        // A folder that is gone or closed to us holds nothing to publish.
        if (/ENOSPC|EMFILE/.test(String(error))) return false;
      }
    }
    return true;
  }

  #note(folder: string, name: string): void {
    if (IGNORED.test(name)) return;
    this.#changed.add(join(folder, name));
    this.#events.emit('change');
  }
}
