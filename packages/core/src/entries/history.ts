// `log` and `undo`, which read the journal of earlier runs.

export type { RunLog } from '../sync/write/journal/journal.ts';
export { findRun, readRuns } from '../sync/write/journal/read-journal.ts';
export { undo } from '../sync/write/undo/undo.ts';
