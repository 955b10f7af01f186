import type { Progress } from '@blog/core/publish';
import type { Output } from './output/output.ts';

const LOG_INTERVAL_MS = 2000;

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

/** Shows a spinner on a terminal. Elsewhere it prints a line every few seconds, for uploads or several posts. */
export function showProgress(output: Output, dryRun = false): (progress: Progress) => void {
  let lastAt = performance.now();
  let lastLine = '';
  return (progress) => {
    const line = describe(progress, dryRun);
    if (output.animated) return output.status(line);
    const ended = progress.phase === 'publishing' && progress.total > 1 && progress.done === progress.total;
    const worthLogging = progress.phase === 'uploading' || (progress.phase === 'publishing' && progress.total > 1);
    const due = worthLogging && performance.now() - lastAt > LOG_INTERVAL_MS;
    if (line === lastLine || !(ended || due)) return;
    output.note([line]);
    lastAt = performance.now();
    lastLine = line;
  };
}
