// `log` and `undo`, which read the journal of earlier runs.

export type { RunLog } from '../sync/journal/journal.ts';
export { findRun, readRuns } from '../sync/journal/read-journal.ts';
export { undo } from '../sync/undo/undo.ts';
