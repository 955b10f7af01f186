import { basename, dirname } from 'node:path';
import { type Message, message } from '@blog/shared';
import { isDocument } from '../../source/document.ts';
import { describeFolder } from '../../source/files/folder.ts';
import { isInside, relativePath } from '../../source/paths.ts';
import { treeOf } from '../../source/trees/folders.ts';
import type { Pull, PulledPost } from '../pull-run.ts';

/** Makes `page` the default type of the folder that new pages went to, so that a file written beside them is one too. */
export function setPagesDefault({ context, settings, options }: Pull, places: PulledPost[]): Message[] {
  const folder = places
    .flatMap(({ type, path, postFile }) => (type.name === 'page' && !postFile ? dirname(path) : []))
    .find((path) => basename(path) === 'pages' && !treeOf(path, settings));
  if (!folder || options.dryRun || describeFolder(folder, settings).defaults.type) return [];
  // A post that is already there without a `type` would be published again, as a page.
  const wouldChange = context.catalog
    .posts()
    .filter((path) => isInside(folder, path))
    .map((path) => context.catalog.read(path))
    .some((read) => !isDocument(read) || (read.fields.type !== 'page' && !read.lines.type));
  const key = relativePath(settings.root, folder);
  if (wouldChange || !options.setPagesDefault?.(settings.root, key)) return [];
  return [message('info', 'pages-default', `the config now says that a file in ${key} is a page.`)];
}
