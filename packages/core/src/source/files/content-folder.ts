import { join } from 'node:path';
import type { Settings } from '@blog/shared';
import { walkPosts, withTrees } from '../trees/folders.ts';
import { isFolder } from './listing.ts';
import { isPost } from './post-files.ts';

/** The folder that a command takes when it is given no paths: the config's `content`, or else `content/` if it exists. */
export function contentFolder(settings: Settings): string | undefined {
  return settings.content ?? [folderForNewFiles(settings)].find(isFolder);
}

/** That folder, and the trees outside it. Of several, one without posts is left out: a project may be only a manual. */
export function postFolders(settings: Settings): string[] {
  const folders = withTrees(contentFolder(settings), settings);
  const isEmpty = (folder: string): boolean => {
    const { files, refused } = walkPosts(folder, settings);
    return refused.size === 0 && !files.some((path) => isPost(path, settings, folder));
  };
  const filled = folders.length > 1 ? folders.filter((folder) => !isEmpty(folder)) : [];
  return filled.length > 0 ? filled : folders;
}

/** The paths that were given, or else the folders of posts, or else the whole project. */
export function pathsOrProject(paths: string[], settings: Settings): string[] {
  return [paths, postFolders(settings)].find((each) => each.length > 0) ?? [settings.root];
}

/** The folder that gets new posts: the config's `content`, or else `content/`, which may not exist yet. */
export function folderForNewFiles({ content, root }: Pick<Settings, 'content' | 'root'>): string {
  return content ?? join(root, 'content');
}
