import { status } from '@blog/core/publish';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { showProgress } from '../progress.ts';
import { statusLines } from '../reporters/status.ts';

export async function run(
  context: Context,
  paths: string[],
  flags: { diff?: boolean; all?: boolean; site?: string },
): Promise<Outcome> {
  const { signal, log, onWait } = context;
  const onProgress = showProgress(context.output, true);
  const report = await status(paths, await context.settings(), { ...flags, signal, log, onWait, onProgress });
  return { report, view: (result) => statusLines(result, flags) };
}
