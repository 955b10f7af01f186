import { type PublishOptions, publish } from '@blog/core/publish';
import type { Context } from '../context.ts';
import type { Outcome } from '../contract.ts';
import { showProgress } from '../progress.ts';
import { promptConflicts } from '../prompt-conflicts.ts';

type Flags = Omit<PublishOptions, 'signal' | 'log' | 'journal' | 'onProgress' | 'confirm'>;

export async function run(context: Context, paths: string[], flags: Flags): Promise<Outcome> {
  const { signal, log } = context;
  const report = await publish(paths, await context.settings(), {
    ...flags,
    // Commander makes `ads` true when --no-ads is absent, and that must not overrule `ads: false` in a file.
    ads: flags.ads ? undefined : false,
    signal,
    log,
    onProgress: showProgress(context.output, flags.dryRun),
    confirm: context.interactive && !flags.dryRun ? promptConflicts(context) : undefined,
  });
  return { report };
}
