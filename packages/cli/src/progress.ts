import type { Progress } from '@blog/core/publish';
import type { Output } from './output/output.ts';

const PAUSE_IN_A_LOG_MS = 2000;

function describe(progress: Progress, dryRun: boolean): string {
  switch (progress.phase) {
    case 'reading':
      return 'Reading the files';
    case 'looking':
      return 'Looking at the site';
    case 'uploading':
      return `Uploading ${progress.file}`;
    case 'publishing':
      return `${dryRun ? 'Planning' : 'Publishing'} ${progress.done}/${progress.total}`;
  }
}

/** A spinner on a terminal; elsewhere a line now and then, for a run of several posts. */
export function showProgress(output: Output, dryRun = false): (progress: Progress) => void {
  let lastAt = performance.now();
  let lastLine = '';
  return (progress) => {
    const line = describe(progress, dryRun);
    if (output.animated) return output.status(line);
    const ended = progress.phase === 'publishing' && progress.total > 1 && progress.done === progress.total;
    const counted = progress.phase === 'uploading' || (progress.phase === 'publishing' && progress.total > 1);
    const due = counted && performance.now() - lastAt > PAUSE_IN_A_LOG_MS;
    if (line === lastLine || !(ended || due)) return;
    output.note([line]);
    lastAt = performance.now();
    lastLine = line;
  };
}
