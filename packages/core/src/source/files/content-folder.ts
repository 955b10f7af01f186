import { join } from 'node:path';
import type { Settings } from '@blog/shared';
import { isFolder } from './listing.ts';

/** The folder that a command takes when it is given no paths: the config's `content`, or else `content/` if it exists. */
export function contentFolder(settings: Settings): string | undefined {
  return settings.content ?? [folderForNewFiles(settings)].find(isFolder);
}

/** The folder that gets new posts: the config's `content`, or else `content/`, which may not exist yet. */
export function folderForNewFiles({ content, root }: Pick<Settings, 'content' | 'root'>): string {
  return content ?? join(root, 'content');
}
