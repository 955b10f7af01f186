import { appendFileSync } from 'node:fs';
import type { Report } from '@blog/shared';

/** Sets outputs of the GitHub step. A value must be one line. */
export function setOutputs({ GITHUB_OUTPUT: path }: NodeJS.ProcessEnv, outputs: Record<string, string | number>): void {
  const lines = Object.entries(outputs).map(([name, value]) => `${name}=${value}\n`);
  if (path) appendFileSync(path, lines.join(''));
}

/** The counts, and the addresses of the live posts that were created or updated. */
export function outputsOf({ summary, posts }: Report): Record<string, string | number> {
  const { created = 0, updated = 0, unchanged = 0, trashed = 0, conflict = 0, failed = 0 } = summary;
  const live = posts.filter(
    ({ action, status }) => (action === 'created' || action === 'updated') && status === 'publish',
  );
  const urls = JSON.stringify(live.flatMap(({ url }) => url ?? []));
  return { created, updated, unchanged, trashed, conflicts: conflict, failed, urls };
}
