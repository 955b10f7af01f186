import { type Dirent, readdirSync, statSync } from 'node:fs';
import { basename, sep } from 'node:path';
import { fileProblem, isInside, realPath } from '../paths.ts';

export interface WalkResult {
  files: string[];
  /** Paths that may hold posts but were not read, each with the reason. */
  refused: Map<string, string>;
}

export const MARKDOWN = /\.(?:mdx?|markdown)$/i;
export const HTML = /\.html?$/i;
const ALWAYS_SKIPPED = /^(?:\.|node_modules$|_?templates$|_site$|_layouts$|_includes$)/i;
/** These hold no posts when they stand beside a generator's config. */
const GENERATOR_CONFIG = /^(?:_config\.ya?ml|(?:hugo|zola|config)\.(?:toml|ya?ml))$/;
const GENERATOR_FOLDERS = /^(?:archetypes|scaffolds|themes|layouts|public|resources|vendor)$/;

/** Every file under `folder`, once, even if several symlinks lead to it. `isWanted` keeps a folder that its name would skip. */
export function walk(folder: string, root: string, isWanted?: (path: string) => boolean): WalkResult {
  const walked: WalkResult = { files: [], refused: new Map() };
  const seen = new Set<string>();
  const links: string[] = [];
  const enter = (path: string, real: string): void => {
    if (seen.has(real)) return;
    seen.add(real);
    const entries = list(path, walked);
    const isSite = entries.some(({ name }) => GENERATOR_CONFIG.test(name));
    for (const entry of entries) {
      const child = within(path, entry.name);
      const isSkipped = ALWAYS_SKIPPED.test(entry.name) || (isSite && GENERATOR_FOLDERS.test(entry.name));
      if (isSkipped && !isWanted?.(child)) continue;
      if (entry.isSymbolicLink()) links.push(child);
      else if (entry.isDirectory()) enter(child, within(real, entry.name));
      else if (entry.isFile()) add(child, within(real, entry.name));
    }
  };
  const add = (path: string, real: string): void => {
    if (!seen.has(real)) walked.files.push(path);
    seen.add(real);
  };

  const start = realPath(folder) ?? folder;
  enter(folder, start);
  // Symlinks come last, so that a file is listed under its real path if possible.
  const allowed = [start, realPath(root) ?? root];
  for (const link of links) {
    const real = realPath(link);
    const isFolder = real !== undefined && statSync(real).isDirectory();
    if (real === undefined) {
      if (MARKDOWN.test(link)) walked.refused.set(link, 'this link leads nowhere. Repair or remove it.');
    } else if (!allowed.some((place) => isInside(place, real)) || basename(real).startsWith('.')) {
      const names = isFolder ? list(link, walked).map(({ name }) => name) : [link];
      const reason =
        'this link leads out of the project or to a hidden file, so it is not followed. Copy the posts in, or name them by their real path.';
      if (names.some((name) => MARKDOWN.test(name))) walked.refused.set(link, reason);
    } else if (!isFolder) add(link, real);
    // A link to a folder above would pull in everything beside this one.
    else if (!isInside(real, start)) enter(link, real);
  }
  return walked;
}

function within(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

function list(folder: string, walked: WalkResult): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    walked.refused.set(folder, `the folder cannot be read: ${fileProblem(error)}.`);
    return [];
  }
}
