import { resolve } from 'node:path';
import { type Report, type Settings, type SettingsInput, settingsSchema, UsageError } from '@blog/shared';
import type { PullOptions as AllPullOptions } from './pull/options.ts';
import { diskSpelling } from './source/files/disk-spelling.ts';
import type { PublishOptions } from './sync/write/publish/options.ts';
import type { StatusOptions } from './sync/write/publish/status.ts';

export type { Action, Fields, Message, Plugins, PostReport, Report } from '@blog/shared';
export type { PublishOptions, StatusOptions };
export type PullOptions = Omit<AllPullOptions, 'setPagesDefault'>;
export { UsageError };

/** The library reads neither the environment nor a config file: all that it knows is here. */
export type BlogSettings = Omit<SettingsInput, 'cwd'> & { cwd?: string };

/** Makes the site agree with the files, folders or globs. Throws a UsageError before anything is sent; other failures are in the report. */
export async function publish(paths: string[], settings: BlogSettings, options: PublishOptions = {}): Promise<Report> {
  const { publish: run } = await import('./sync/write/publish/publish.ts');
  return run(paths, parseSettings(settings), options);
}

/** Which files and posts differ, and on which side. It only reads. Without paths it takes the content folder. */
export async function status(paths: string[], settings: BlogSettings, options: StatusOptions = {}): Promise<Report> {
  const { status: run } = await import('./sync/write/publish/status.ts');
  return run(paths, parseSettings(settings), options);
}

/** Brings the site's edits into the files that `paths` names. With one folder, or no path, it also writes new posts there. */
export async function pull(paths: string[], settings: BlogSettings, options: PullOptions = {}): Promise<Report> {
  const { pullPosts } = await import('./pull/pull.ts');
  return pullPosts(paths, parseSettings(settings), options);
}

/** Offline: each post's `content` and `fields`. */
export async function render(
  paths: string[],
  settings: BlogSettings,
  options: Pick<PublishOptions, 'format' | 'ads' | 'site'> = {},
): Promise<Report> {
  const { renderFiles } = await import('./offline/render-files.ts');
  return renderFiles(paths, parseSettings(settings), options);
}

/** Offline: every problem in the files. */
export async function check(paths: string[], settings: BlogSettings): Promise<Report> {
  const { checkFiles } = await import('./offline/check-files.ts');
  return checkFiles(paths, parseSettings(settings));
}

function parseSettings(input: BlogSettings): Settings {
  const { data, error } = settingsSchema.safeParse({ ...input, cwd: input.cwd ?? input.root });
  if (error)
    throw new UsageError(
      'bad-settings',
      error.issues.map((issue) => `settings.${issue.path.join('.')}: ${issue.message}`).join('; '),
    );
  const root = diskSpelling(resolve(data.root));
  return {
    ...data,
    root,
    cwd: diskSpelling(resolve(data.cwd)),
    content: data.content && diskSpelling(resolve(root, data.content)),
  };
}
