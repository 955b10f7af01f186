import { hasError, type Settings, UsageError } from '@blog/shared';
import type { RunLog } from '../journal/journal.ts';
import { findRun, readRuns, readWrites, type SentWrite } from '../journal/read-journal.ts';

/** The run that `id` names, or else the last one with writes that are not undone. `site` limits the writes to that site. */
export function chooseRun(
  settings: Settings,
  id: string | undefined,
  site: string | undefined,
): { run: RunLog; writes: SentWrite[] } {
  const writesOf = (run: RunLog): SentWrite[] => readWrites(settings, run.id).filter((sent) => covers(site, sent));
  if (id && id !== 'last') {
    const run = findRun(settings, id);
    return { run, writes: writesOf(run) };
  }
  const runs = readRuns(settings);
  // An undo can be undone too, and then the writes of the original run are in effect again.
  const inEffect = (run: RunLog, sent: SentWrite): boolean =>
    !runs.some((undo) => undo.undoes === run.id && isComplete(undo) && covers(undo.site, sent) && inEffect(undo, sent));
  for (const run of runs.filter(({ command }) => command !== 'undo')) {
    const writes = writesOf(run).filter((sent) => inEffect(run, sent));
    if (writes.length > 0) return { run, writes };
  }
  throw new UsageError(
    'nothing-to-undo',
    'the journal has no run to undo. `blog log` lists the runs made from this folder.',
  );
}

function covers(site: string | undefined, sent: SentWrite): boolean {
  return !site || sent.site.name === site;
}

function isComplete({ finished, posts, messages }: RunLog): boolean {
  return finished && !hasError(messages) && !posts.some(({ action }) => action === 'failed');
}
