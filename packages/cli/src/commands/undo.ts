import { undo } from '@blog/core/history';
import type { Context } from '../context.ts';
import type { Outcome } from '../contract.ts';

interface Flags {
  dryRun?: boolean;
  site?: string;
}

export async function run(context: Context, [id]: string[], flags: Flags): Promise<Outcome> {
  const { signal, log, onWait, output } = context;
  const settings = await context.settings();
  output.status(flags.dryRun ? 'Looking at the site' : 'Undoing');
  return { report: await undo(id, settings, { ...flags, signal, log, onWait }) };
}
