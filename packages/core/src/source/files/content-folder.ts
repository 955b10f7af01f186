import { join } from 'node:path';
import type { Settings } from '@blog/shared';
import { isFolder } from './listing.ts';

/** The folder that a command takes when it is given no paths: the config's `content`, or else `content/` if it exists. */
export function contentFolder({ content, root }: Settings): string | undefined {
  return content ?? [join(root, 'content')].find(isFolder);
}
