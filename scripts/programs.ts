import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';

const sandbox: string = fileURLToPath(new URL('../packages/sandbox/', import.meta.url));

/** Compiles the sandbox's `programs/`, which run in another Node process or in the browser, into its `runtime/`. */
export function compilePrograms(): void {
  for (const name of ['guard.mjs', 'wasm-server.mjs', 'preview-reload.js']) {
    const source = readFileSync(`${sandbox}programs/${name.replace(/\.m?js$/, '.ts')}`, 'utf8');
    const { code } = transformSync(source, { loader: 'ts' });
    const file = `${sandbox}runtime/${name}`;
    // An unchanged file is not rewritten, because a test may be starting it at this moment.
    if (!existsSync(file) || readFileSync(file, 'utf8') !== code) writeFileSync(file, code);
  }
}
