import { realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import type { Settings } from '@blog/shared';

/** `path` as seen from `folder`, with forward slashes. Both are absolute. */
export function relativePath(folder: string, path: string): string {
  const below = path.startsWith(folder + sep) ? path.slice(folder.length + 1) : relative(folder, path);
  return sep === '/' ? below : below.replaceAll(sep, '/');
}

export function isInside(folder: string, path: string): boolean {
  const subpath = relativePath(folder, path);
  return subpath !== '..' && !subpath.startsWith('../') && !isAbsolute(subpath);
}

/** The path with symlinks resolved, or `undefined` for a missing file or a symlink loop. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** A file system error as words for a message. */
export function fileProblem(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return 'it does not exist. Check the path';
  if (code === 'EACCES' || code === 'EPERM') return 'permission denied. Make it readable for this user';
  if (code === 'ELOOP') return 'it is a link that leads to itself. Remove the link';
  return code ?? message;
}

/** A path as the user would type it. The address of a remote image stays as it is. */
export function shownPath({ settings }: { settings: Settings }, path: string): string {
  return /^(?:https?:\/\/|data:)/.test(path) ? path : relativePath(settings.cwd, path);
}
