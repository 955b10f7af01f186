import { hasError, type Settings, UsageError } from '@blog/shared';
import type { RunLog } from './contract.ts';
import { findRun, readRuns, readWrites, type Sent } from './journal-log.ts';

/** The run that `id` names, or else the last one with writes that still stand. `site` limits both to one site. */
export function chooseRun(
  settings: Settings,
  id: string | undefined,
  site: string | undefined,
): { run: RunLog; writes: Sent[] } {
  const writesOf = (run: RunLog): Sent[] => readWrites(settings, run.id).filter((sent) => covers(site, sent));
  if (id && id !== 'last') {
    const run = findRun(settings, id);
    return { run, writes: writesOf(run) };
  }
  const runs = readRuns(settings);
  // An undo can be undone in turn, and then its run stands again.
  const stands = (run: RunLog, sent: Sent): boolean =>
    !runs.some((undo) => undo.undoes === run.id && isComplete(undo) && covers(undo.site, sent) && stands(undo, sent));
  for (const run of runs.filter(({ command }) => command !== 'undo')) {
    const writes = writesOf(run).filter((sent) => stands(run, sent));
    if (writes.length > 0) return { run, writes };
  }
  throw new UsageError(
    'nothing-to-undo',
    'the journal has no run to undo. `blog log` lists the runs made from this folder.',
  );
}

function covers(site: string | undefined, sent: Sent): boolean {
  return !site || sent.site.name === site;
}

function isComplete({ finished, posts, messages }: RunLog): boolean {
  return finished && !hasError(messages) && !posts.some(({ action }) => action === 'failed');
}
