import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isFolder, isInside } from '@blog/core/source';
import { UsageError } from '@blog/shared';
import { unzipSync } from 'fflate';

const MAX_BYTES = 500 * 1024 * 1024;
/** What a theme's repository or a Mac's zip holds besides the theme. It matches `..` too. */
const NOT_THEME = /^(?:\.|node_modules$|__MACOSX$)/;

export interface Theme {
  /** The name of its folder, by which WordPress and child themes know it. */
  slug: string;
  /** The slug of its parent theme. */
  parent: string | undefined;
  copyTo(folder: string): void;
}

function refuse(path: string, problem: string): never {
  throw new UsageError('bad-theme', `${path}: ${problem}`);
}

function describeTheme(path: string, slug: string, stylesheet: Uint8Array | undefined): Omit<Theme, 'copyTo'> {
  // WordPress reads only this much of the file.
  const head = Buffer.from(stylesheet?.subarray(0, 8192) ?? []).toString();
  if (!/Theme Name:/i.test(head)) {
    refuse(path, 'this is not a WordPress theme. Name the folder or zip whose style.css has a "Theme Name" line.');
  }
  return { slug, parent: /^[ \t/*#@]*Template:[ \t]*([\w-][\w.-]*)/im.exec(head)?.[1] };
}

function readFolder(path: string): Theme {
  const stylesheet = join(path, 'style.css');
  const filter = (source: string): boolean =>
    source === path || (!NOT_THEME.test(basename(source)) && existsSync(source));
  return {
    ...describeTheme(path, basename(path), existsSync(stylesheet) ? readFileSync(stylesheet) : undefined),
    copyTo: (folder) => cpSync(path, folder, { recursive: true, dereference: true, filter }),
  };
}

function unzip(path: string): Map<string, Uint8Array> {
  let bytes = 0;
  const filter = ({ originalSize }: { originalSize: number }): boolean => {
    bytes += originalSize;
    return bytes <= MAX_BYTES || refuse(path, 'this zip holds over 500 MB. Name a zip of the theme alone.');
  };
  try {
    const entries = Object.entries(unzipSync(readFileSync(path), { filter }));
    // Some Windows programs write backslashes.
    const files = entries.map(([name, content]) => [name.replaceAll('\\', '/'), content] as const);
    return new Map(
      files.filter(([name]) => !name.endsWith('/') && !name.split('/').some((step) => NOT_THEME.test(step))),
    );
  } catch (error) {
    if (error instanceof UsageError) throw error;
    return refuse(
      path,
      `this is not a zip that can be read (${(error as Error).message}). Name the theme's folder or zip.`,
    );
  }
}

function readZip(path: string): Theme {
  const files = unzip(path);
  const stylesheet = files.has('style.css')
    ? 'style.css'
    : [...files.keys()].find((name) => /^[^/]+\/style\.css$/.test(name));
  const top = stylesheet?.replace(/style\.css$/, '') ?? '';
  return {
    ...describeTheme(path, top.slice(0, -1) || basename(path).replace(/\.zip$/i, ''), files.get(`${top}style.css`)),
    copyTo(folder: string): void {
      for (const [name, content] of files) {
        const target = join(folder, name.slice(top.length));
        if (!name.startsWith(top) || !isInside(folder, target)) continue;
        mkdirSync(dirname(target), { recursive: true });
        writeFileSync(target, content);
      }
    },
  };
}

function readTheme(path: string): Theme {
  if (!existsSync(path)) refuse(path, "there is no such folder or zip. Check --theme's path.");
  return isFolder(path) ? readFolder(path) : readZip(path);
}

/** The theme in a folder or zip, followed by its parent theme if that lies beside it as `SLUG` or `SLUG.zip`. */
export function readThemes(cwd: string, given: string): Theme[] {
  const path = resolve(cwd, given);
  const theme = readTheme(path);
  const { parent } = theme;
  if (!parent) return [theme];
  const parentPath = [parent, `${parent}.zip`].map((name) => join(dirname(path), name)).find(existsSync);
  return parentPath ? [theme, { ...readTheme(parentPath), slug: parent }] : [theme];
}
