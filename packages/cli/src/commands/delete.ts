import { deletePost } from '@blog/core/posts';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';

interface Flags {
  type?: string;
  dryRun?: boolean;
  site?: string;
}

export async function run(context: Context, [target]: [string], flags: Flags): Promise<Outcome> {
  const { signal, log, onWait, output } = context;
  const settings = await context.settings();
  output.status('Looking at the site');
  return { report: await deletePost(target, settings, { ...flags, signal, log, onWait }) };
}
