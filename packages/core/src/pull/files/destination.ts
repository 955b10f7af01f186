import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Settings, UsageError } from '@blog/shared';
import { folderForNewFiles } from '../../source/files/content-folder.ts';
import { diskSpelling } from '../../source/files/disk-spelling.ts';
import { isInside } from '../../source/paths.ts';

/** The folder that a pull or an import writes into, and the settings that hold there. `advice` is for naming a file. */
export function destinationOf(
  folder: string | undefined,
  given: Settings,
  advice: string,
): { path: string; settings: Settings } {
  const content = folderForNewFiles(given);
  const path = folder === undefined ? content : diskSpelling(resolve(given.cwd, folder));
  if (existsSync(path) && !statSync(path).isDirectory())
    throw new UsageError('not-a-folder', `${folder ?? path} is a file. ${advice}`);
  // A folder outside the project is a project of its own, and will be published from there.
  const isOutside = !isInside(given.root, path) && !isInside(content, path);
  return { path, settings: isOutside ? { ...given, root: path, content: undefined, trees: undefined } : given };
}
