import { existsSync, readdirSync } from 'node:fs';
import { basename, join, parse, sep } from 'node:path';
import { realPath } from '../paths.ts';

export interface Disk {
  /** The names in a folder; none if it cannot be read. */
  list(folder: string): string[];
  exists(path: string): boolean;
}

/** The real disk. It reads each folder once, so it is for one round of look-ups. */
export function cachedDisk(): Disk {
  const folders = new Map<string, string[]>();
  const read = (folder: string): string[] => {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  };
  return {
    list: (folder) => folders.get(folder) ?? (folders.set(folder, read(folder)).get(folder) as string[]),
    exists: existsSync,
  };
}

function nameOnDisk(folder: string, typed: string, disk: Disk): string {
  const names = disk.list(folder);
  if (names.includes(typed)) return typed;
  const composed = typed.normalize('NFC');
  const sameLetters = names.find((name) => name.normalize('NFC') === composed);
  // Only the disk knows whether it ignores letter case: any system can mount either kind.
  if (sameLetters !== undefined || !disk.exists(join(folder, typed))) return sameLetters ?? typed;
  const otherCase = names.find((name) => name.normalize('NFC').toUpperCase() === composed.toUpperCase());
  // Windows also has short names, such as `MYPOST~1`.
  return otherCase ?? names.find((name) => name === basename(realPath(join(folder, typed)) ?? '')) ?? typed;
}

/**
 * An absolute path as the disk spells it: letter case, Unicode normalisation and drive letter. Windows and macOS open
 * a file under many spellings, but slugs, folder defaults and identities come from the path's text. Links are not
 * resolved, and a part that does not exist stays as it was typed.
 */
export function diskSpelling(path: string, disk: Disk = cachedDisk()): string {
  const { root } = parse(path);
  const steps = path.slice(root.length).split(sep).filter(Boolean);
  const top = root.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  return steps.reduce((folder, step) => join(folder, nameOnDisk(folder, step, disk)), top);
}
