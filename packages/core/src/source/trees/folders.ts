import { basename, dirname, join, resolve } from 'node:path';
import type { Settings } from '@blog/shared';
import { diskSpelling } from '../files/disk-spelling.ts';
import { isFolder } from '../files/listing.ts';
import { type WalkResult, walk } from '../files/walk.ts';
import { isInside } from '../paths.ts';
import { rulesOf } from '../withhold/rules.ts';

/** One entry of the `trees` setting. */
export interface Tree {
  /** Absolute. */
  folder: string;
  /** The path of the folder's page, from the top down. Empty if its files are top-level pages. */
  slugs: string[];
}

const GENERATED = '.folder-page.';

const known = new WeakMap<Settings, Tree[]>();

/** The folder that a key of `trees` names. */
export function treeFolder(key: string, { root }: Settings): string {
  return diskSpelling(resolve(root, key.replaceAll('\\', '/').replace(/^\//, '')));
}

/** A tree inside another comes before that one. */
export function treesOf(settings: Settings): Tree[] {
  const trees =
    known.get(settings) ??
    Object.entries(settings.trees ?? {})
      .map(([folder, path]) => ({
        folder: treeFolder(folder, settings),
        slugs: path.split('/').filter(Boolean),
      }))
      .sort((a, b) => b.folder.length - a.folder.length);
  known.set(settings, trees);
  return trees;
}

/** The tree that a file or folder lies in. */
export function treeOf(path: string, settings: Settings): Tree | undefined {
  return settings.trees && treesOf(settings).find(({ folder }) => isInside(folder, path));
}

/** Stands for the file that a folder's page lacks. No post has such a name, as hidden files are never walked. */
export function generatedPath(folder: string, name: string): string {
  return join(folder, GENERATED + name);
}

export function isGeneratedPath(path: string): boolean {
  return basename(path).startsWith(GENERATED);
}

/** `content`, and the trees that lie outside it. No folder of the result holds another. */
export function withTrees(content: string | undefined, settings: Settings): string[] {
  const trees = treesOf(settings).map(({ folder }) => folder);
  const all = [...new Set([...(content === undefined ? [] : [content]), ...trees.filter(isFolder)])];
  return all.filter((folder) => !all.some((other) => other !== folder && isInside(other, folder)));
}

/** Like `walk`, but in a tree `templates` is a chapter like any other, unless it holds our own or a vault's. */
export function walkPosts(folder: string, settings: Settings): WalkResult {
  const isChapter = (path: string): boolean =>
    /^templates?$/i.test(basename(path)) &&
    !!treeOf(path, settings) &&
    ![settings.root, settings.content ?? resolve(settings.root, 'content')].includes(dirname(path)) &&
    !rulesOf(path, settings).inVault;
  return walk(folder, settings.root, isChapter);
}
