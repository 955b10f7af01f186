import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { BlogError } from '@blog/shared';
import { startGuarded } from './guarded-process.ts';

export interface Download {
  /** The name shownTenths in progress and error messages. */
  name: string;
  megabytes: number;
  /** An empty folder, where npm runs. */
  folder: string;
  onProgress: ((text: string) => void) | undefined;
}

/** On Windows `npm` is a batch file that needs a shell, so its script is run directly where it can be found. */
function npmCommand(): [string, ...string[]] {
  const script = ['.', '../lib']
    .map((base) => join(dirname(process.execPath), base, 'node_modules/npm/bin/npm-cli.js'))
    .find((path) => existsSync(path));
  return script ? [process.execPath, script] : ['npm'];
}

async function folderSize(folder: string): Promise<number> {
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  const files = await Promise.all(names.map((name) => stat(join(folder, name)).catch(() => undefined)));
  return files.reduce((sum, file) => sum + (file?.isFile() ? file.size : 0), 0);
}

/**
 * Downloads through npm, which knows the user's registry, proxy and certificates. npm reports no progress, so it
 * gets an empty cache folder, and the size of that folder is shown as progress.
 */
export async function downloadWithNpm(
  args: string[],
  { name, megabytes, folder, onProgress }: Download,
): Promise<void> {
  const cache = join(folder, 'npm-cache');
  const [command, ...script] = npmCommand();
  const flags = ['--cache', cache, '--ignore-scripts', '--no-update-notifier', '--loglevel=error'];
  const npm = startGuarded({ command, args: [...script, ...args, ...flags], folder });

  let shownTenths = -1;
  const report = (bytes: number): void => {
    const tenths = Math.min(9, Math.floor(bytes / 1e5 / megabytes));
    if (tenths <= shownTenths) return;
    shownTenths = tenths;
    onProgress?.(`Downloading ${name} (${megabytes} MB, first run only): ${tenths * 10}%`);
  };
  report(0);
  const timer = setInterval(() => folderSize(cache).then(report), 250);
  const code = await npm.exited;
  clearInterval(timer);
  shownTenths = Number.POSITIVE_INFINITY;
  if (code !== 0) {
    const advice = 'Check the network and `npm config get registry`, then try again.';
    throw new BlogError('sandbox-download', `could not download ${name}. ${advice}\n${npm.output()}`);
  }
}
