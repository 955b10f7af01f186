import { undo } from '@blog/core/history';
import type { Report } from '@blog/shared';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { askYesNo } from '../prompt.ts';
import { undoPlanLines } from '../reporters/history.ts';

interface Flags {
  dryRun?: boolean;
  yes?: boolean;
  site?: string;
}

export async function run(context: Context, [id]: string[], { yes, ...flags }: Flags): Promise<Outcome> {
  const { signal, log, onWait, output } = context;
  const settings = await context.settings();
  async function ask(plan: Report, run: Parameters<typeof undoPlanLines>[1]): Promise<boolean> {
    output.status();
    output.note(undoPlanLines(output.secrets.redactData(plan), run));
    const agreed = await askYesNo(context, 'Undo it?');
    output.status('Undoing');
    return agreed;
  }
  output.status('Looking at the site');
  const confirm = context.interactive && !yes ? ask : undefined;
  return { report: await undo(id, settings, { ...flags, signal, log, onWait, confirm }) };
}
