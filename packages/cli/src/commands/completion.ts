import type { Report } from '@blog/shared';
import { UsageError } from '@blog/shared/errors';
import { createReport } from '@blog/shared/report';
import type { Outcome } from '../command.ts';
import { SCRIPTS } from '../completion-scripts.ts';
import type { Context } from '../context.ts';

export async function run(_context: Context, [shell]: [string]): Promise<Outcome<Report & { script: string }>> {
  const script = SCRIPTS.get(shell);
  if (!script)
    throw new UsageError('usage', `no completion for "${shell}". Give one of ${[...SCRIPTS.keys()].join(', ')}.`);
  return { report: { ...createReport([]), script }, content: script };
}
