import { deletePost } from '@blog/core/posts';
import { UsageError } from '@blog/shared/errors';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';

interface Flags {
  id?: number;
  type?: string;
  dryRun?: boolean;
  site?: string;
}

export async function run(context: Context, [name]: string[], { id, ...flags }: Flags): Promise<Outcome> {
  const target = name ?? id;
  if (target === undefined || (name !== undefined && id !== undefined))
    throw new UsageError('usage', 'give one post: its slug, its file, or --id. See `blog delete --help`.');
  const { signal, log, onWait, output } = context;
  const settings = await context.settings();
  output.status('Looking at the site');
  return { report: await deletePost(target, settings, { ...flags, signal, log, onWait }) };
}
