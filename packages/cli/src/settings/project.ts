import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { generatorFolder, isInside } from '@blog/core/source';

export interface Project {
  root: string;
  configFile?: string;
  envFile?: string;
}

/**
 * The root is the folder of the nearest config file, else the git root, else that of the static-site generator's
 * project, else `cwd`. No search leaves the repository.
 */
export function findProject(cwd: string): Project {
  const folders = [cwd];
  for (let at = cwd; !existsSync(join(at, '.git')) && dirname(at) !== at; at = dirname(at)) folders.push(dirname(at));
  const configFile = firstFile(folders, ['blog.config.yaml', 'blog.config.yml']);
  const gitRoot = folders.find((folder) => existsSync(join(folder, '.git')));
  // A folder that has been the root keeps its journal within reach.
  const withoutGit = (): string => (existsSync(join(cwd, '.blog')) ? cwd : (generatorFolder(cwd) ?? cwd));
  const root = configFile ? dirname(configFile) : (gitRoot ?? withoutGit());
  const envFile = firstFile(
    folders.filter((folder) => isInside(root, folder)),
    ['.env'],
  );
  return { root, configFile, envFile };
}

/** A folder does not count: Python's virtual environments are often called `.env`. */
function firstFile(folders: string[], names: string[]): string | undefined {
  const paths = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  return paths.find((path) => existsSync(path) && !statSync(path).isDirectory());
}
