import type { PublishOptions } from '@blog/core/sync/contract';
import { publish } from '@blog/core/sync/publish';
import type { Outcome } from '../command.ts';
import { confirmConflicts } from '../confirm.ts';
import type { Context } from '../context.ts';
import { showProgress } from '../progress.ts';
import { tuneEngine } from '../tune-engine.ts';

type Flags = Omit<PublishOptions, 'signal' | 'log' | 'journal' | 'onProgress' | 'confirm'>;

export async function run(context: Context, paths: string[], flags: Flags): Promise<Outcome> {
  const { signal, log } = context;
  const show = showProgress(context.output, flags.dryRun);
  const report = await publish(paths, await context.settings(), {
    ...flags,
    // Commander makes `ads` true when --no-ads is absent, and that must not overrule `ads: false` in a file.
    ads: flags.ads ? undefined : false,
    signal,
    log,
    onProgress: (progress) => {
      if (progress.phase === 'looking') tuneEngine(progress.characters);
      show(progress);
    },
    confirm: context.interactive && !flags.dryRun ? confirmConflicts(context) : undefined,
  });
  return { report };
}
