import { isAbsolute } from 'node:path';
import { status } from '@blog/core/publish';
import { pathsOrProject, postFolders, relativePath } from '@blog/core/source';
import { shellPath, siteFlag } from '@blog/shared';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { showProgress } from '../progress.ts';
import { statusLines } from '../reporters/status.ts';

export async function run(
  context: Context,
  paths: string[],
  flags: { diff?: boolean; all?: boolean; site?: string },
): Promise<Outcome> {
  const { signal, log, onWait } = context;
  const onProgress = showProgress(context.output, true);
  const settings = await context.settings();
  const report = await status(paths, settings, { ...flags, signal, log, onWait, onProgress });
  // Without a content folder, `blog publish` needs the paths that `blog status` takes by itself.
  const named = paths.length > 0 || postFolders(settings).length > 0 ? paths : pathsOrProject([], settings);
  const words = named.map((path) => ` ${shellPath(isAbsolute(path) ? relativePath(settings.cwd, path) || '.' : path)}`);
  return { report, view: (result) => statusLines(result, { ...flags, scope: words.join('') + siteFlag(flags.site) }) };
}
