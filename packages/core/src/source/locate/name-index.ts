import { basename, dirname, extname } from 'node:path';
import { HTML, MARKDOWN } from '../files/walk.ts';
import { nearest } from '../nearest.ts';

/** An index of files by name without folder, which is how wiki links and template tags refer to them. */
export class NameIndex {
  readonly #paths = new Map<string, string[]>();

  constructor(paths: string[]) {
    for (const path of paths) {
      for (const subpath of aliasesOf(path)) {
        const name = subpath.slice(subpath.lastIndexOf('/') + 1);
        const known = this.#paths.get(name);
        if (known) known.push(path);
        else this.#paths.set(name, [path]);
      }
    }
  }

  /** The file whose path ends in `name`, ignoring case. If there are several, the one nearest to `from`. */
  find(name: string, from: string): string | undefined {
    const wanted = `/${fold(name).replace(/^(?:\.{0,2}\/)+|\/$/g, '')}`;
    const sameName = this.#paths.get(wanted.slice(wanted.lastIndexOf('/') + 1)) ?? [];
    const matches = sameName.filter((path) => aliasesOf(path).some((subpath) => subpath.endsWith(wanted)));
    return matches.sort((a, b) => shared(b, from) - shared(a, from) || a.length - b.length || (a < b ? -1 : 1))[0];
  }

  suggest(name: string): string | undefined {
    const key = nearest(fold(basename(name)), this.#paths.keys());
    const path = this.#paths.get(key ?? '')?.[0];
    return path && (fold(basename(path)) === key ? basename(path) : key);
  }
}

function fold(text: string): string {
  return text.normalize('NFC').toLowerCase().replaceAll('\\', '/');
}

/** The paths by which a file can be named. A post's extension is optional, and `trip` names `trip/index.md`. */
function aliasesOf(path: string): string[] {
  if (!MARKDOWN.test(path) && !HTML.test(path)) return [fold(path)];
  const bare = path.slice(0, -extname(path).length);
  return [path, bare, ...(/^_?index(?:\.|$)/.test(basename(bare)) ? [dirname(path)] : [])].map(fold);
}

/** How many folders two paths have in common. */
function shared(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => dirname(path).split(/[\\/]/));
  const differing = first?.findIndex((step, index) => step !== second?.[index]) ?? 0;
  return differing === -1 ? (first?.length ?? 0) : differing;
}
