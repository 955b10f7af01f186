import type { Report, Settings } from '@blog/shared';
import { contentFolder, pathsOrProject } from '../../../source/files/content-folder.ts';
import type { SiteOptions } from '../../../wordpress/connect.ts';
import type { PublishOptions } from './options.ts';
import { publish } from './publish.ts';

export interface StatusOptions extends SiteOptions, Pick<PublishOptions, 'onProgress'> {
  /** Each change also has its values, and for the text its blocks as Markdown. */
  diff?: boolean;
}

/** Which files and posts differ, and on which side. It is the plan of a dry run, so it only reads. */
export function status(
  paths: string[],
  settings: Settings,
  { diff = false, ...options }: StatusOptions = {},
): Promise<Report> {
  const content = contentFolder(settings) ?? pathsOrProject([], settings)[0];
  const whole = paths.length === 0;
  return publish(pathsOrProject(paths, settings), whole ? { ...settings, content } : settings, {
    ...options,
    dryRun: true,
    compare: { diff },
  });
}
