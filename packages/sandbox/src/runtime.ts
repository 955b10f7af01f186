import { fileURLToPath } from 'node:url';

/** A file that PHP or another process runs. The bundle keeps `runtime/` beside its chunks, as it is beside `src/`. */
export function runtimeFile(name: string): string {
  return fileURLToPath(new URL(`../runtime/${name}`, import.meta.url));
}
