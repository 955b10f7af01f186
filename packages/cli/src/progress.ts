import type { Progress } from '@blog/core/sync/contract';
import type { Output } from './output/output.ts';

const STEPS_IN_A_LOG = 10;

function describe(progress: Progress): string {
  switch (progress.phase) {
    case 'reading':
      return 'Reading the files';
    case 'looking':
      return 'Looking at the site';
    case 'uploading':
      return `Uploading ${progress.file}`;
    case 'publishing':
      return `Publishing ${progress.done}/${progress.total}`;
  }
}

/** A spinner on a terminal; elsewhere a line for each tenth of a run of several posts. */
export function showProgress(output: Output): (progress: Progress) => void {
  let lastStep = 0;
  return (progress) => {
    if (output.animated) {
      output.status(describe(progress));
    } else if (progress.phase === 'publishing' && progress.total > 1) {
      const step = Math.floor((progress.done / progress.total) * STEPS_IN_A_LOG);
      if (step !== lastStep && step > 0) output.note([describe(progress)]);
      lastStep = step;
    }
  };
}
