import { inject } from 'vitest';

/** The temporary folder of this test run. Only a full run has one, so this also keeps WordPress out of unit tests. */
export function requireRunFolder(): string {
  const folder = inject('runFolder');
  if (!folder) throw new Error('A unit test may not start WordPress or the bundled command. Move this test to tests/.');
  return folder;
}
