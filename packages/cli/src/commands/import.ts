import { type ImportOptions, importPosts } from '@blog/core/import';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { showCount } from '../progress.ts';
import { importLines } from '../reporters/import.ts';

type Flags = Pick<ImportOptions, 'since' | 'search' | 'limit' | 'images' | 'dryRun'>;

export async function run(context: Context, [from = '', folder]: string[], flags: Flags): Promise<Outcome> {
  const { signal, log, onWait, output } = context;
  const settings = await context.settings();
  output.status('Reading');
  const onProgress = showCount(output, 'Importing');
  const report = await importPosts(from, folder, settings, { ...flags, signal, log, onWait, onProgress });
  return { report, view: importLines };
}
