// `log` and `undo`, which read the journal of earlier runs.

export type { RunLog } from '../sync/contract.ts';
export { findRun, readRuns } from '../sync/journal-log.ts';
export { undo } from '../sync/undo.ts';
