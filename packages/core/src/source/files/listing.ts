import { readdirSync, statSync } from 'node:fs';
import { dirname, extname, parse, sep } from 'node:path';
import { nearest } from '../nearest.ts';

/**
 * Finds files in cached folder listings. A miss costs no system call, and Unicode normalisation (NFC or NFD) does not
 * matter.
 */
export class Listing {
  readonly #folders = new Map<string, Map<string, string>>();

  /** The path as it is written on disk. It is case-sensitive on every system, as it will be in CI. */
  find(folder: string, subpath: string): string | undefined {
    let path = folder;
    for (const step of subpath.split('/')) {
      if (step === '' || step === '.') continue;
      const name = step === '..' ? step : this.#names(path).get(step.normalize('NFC'));
      if (name === undefined) return undefined;
      path = name === '..' ? dirname(path) : path.endsWith(sep) ? path + name : path + sep + name;
    }
    return path;
  }

  findFile(folder: string, subpath: string): string | undefined {
    const path = this.find(folder, subpath);
    return path !== undefined && !isFolder(path) ? path : undefined;
  }

  findInAnyCase(folder: string, subpath: string): string | undefined {
    let path: string | undefined = folder;
    for (const step of subpath.normalize('NFC').toLowerCase().split('/')) {
      const name: string | undefined = [...this.#names(path).keys()].sort().find((each) => each.toLowerCase() === step);
      path = this.find(path, name ?? step);
      if (path === undefined) return undefined;
    }
    return isFolder(path) ? undefined : path;
  }

  names(folder: string): string[] {
    return [...this.#names(folder).values()].sort();
  }

  /** An existing relative path that is similar to `subpath`, for a "Did you mean" hint. */
  suggest(folder: string, subpath: string): string | undefined {
    let path = folder;
    const steps: string[] = [];
    for (const step of subpath.split('/')) {
      const name = /^\.{0,2}$/.test(step) ? step : this.#closest(path, step.normalize('NFC'));
      if (name === undefined) return undefined;
      steps.push(name);
      path = this.find(path, name) ?? path;
    }
    return steps.join('/') === subpath ? undefined : steps.join('/');
  }

  #closest(folder: string, step: string): string | undefined {
    if (this.#names(folder).has(step)) return step;
    const names = [...this.#names(folder).keys()].filter((name) => !name.startsWith('.'));
    const stem = parse(step).name.toLowerCase();
    return (
      nearest(step, names) ?? names.find((name) => extname(name) !== '' && parse(name).name.toLowerCase() === stem)
    );
  }

  #names(folder: string): Map<string, string> {
    let names = this.#folders.get(folder);
    if (!names) {
      try {
        names = new Map(readdirSync(folder).map((name) => [name.normalize('NFC'), name]));
      } catch {
        names = new Map();
      }
      this.#folders.set(folder, names);
    }
    return names;
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
