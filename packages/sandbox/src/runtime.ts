import { fileURLToPath } from 'node:url';

/** The path of a file that PHP or another process runs. `../runtime/` is right from `src/` and from `dist/chunks/`. */
export function runtimeFile(name: string): string {
  return fileURLToPath(new URL(`../runtime/${name}`, import.meta.url));
}
