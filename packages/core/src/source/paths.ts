import { realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';

/** `path` as seen from `folder`, with forward slashes. Both are absolute. */
export function relativePath(folder: string, path: string): string {
  const below = path.startsWith(folder + sep) ? path.slice(folder.length + 1) : relative(folder, path);
  return sep === '/' ? below : below.replaceAll(sep, '/');
}

export function isInside(folder: string, path: string): boolean {
  const way = relativePath(folder, path);
  return way !== '..' && !way.startsWith('../') && !isAbsolute(way);
}

/** With symlinks resolved; `undefined` for a path that leads nowhere, or in a circle. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** Why the file system refused, in words. */
export function fileProblem(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return 'it does not exist. Check the path';
  if (code === 'EACCES' || code === 'EPERM') return 'permission denied. Make it readable for this user';
  if (code === 'ELOOP') return 'it is a link that leads to itself. Remove the link';
  return code ?? message;
}
