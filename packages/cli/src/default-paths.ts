import { postFolders, relativePath } from '@blog/core/source';
import type { Settings } from '@blog/shared';
import { UsageError } from '@blog/shared/errors';

/** The paths that were given, or else the content folder and the trees. Never the whole project, whose other Markdown is not posts. */
export function pathsOrContent(paths: string[], settings: Settings): string[] {
  if (paths.length > 0) return paths;
  const folders = postFolders(settings);
  if (folders.length > 0) return folders.map((folder) => relativePath(settings.cwd, folder) || '.');
  throw new UsageError('usage', 'no files given. Name a file or folder, or set `content` in blog.config.yaml.');
}
