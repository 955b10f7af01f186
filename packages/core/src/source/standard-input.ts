import { join } from 'node:path';
import type { Settings } from '@blog/shared';

/** The post on standard input counts as a file in the current folder, so its images are looked for there. */
export function standardInputPath({ cwd }: Settings): string {
  return join(cwd, '-');
}

export function isStandardInput(path: string, settings: Settings): boolean {
  return settings.standardInput !== undefined && path === standardInputPath(settings);
}
