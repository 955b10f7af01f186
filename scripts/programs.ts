import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';

const sandbox: string = fileURLToPath(new URL('../packages/sandbox/', import.meta.url));

/** Compiles what the sandbox runs outside its own process, in another Node or in the browser, into its `runtime/`. */
export function compilePrograms(): void {
  for (const name of ['guard.mjs', 'wasm-server.mjs', 'preview-reload.js']) {
    const source = readFileSync(`${sandbox}programs/${name.replace(/\.m?js$/, '.ts')}`, 'utf8');
    const { code } = transformSync(source, { loader: 'ts' });
    const file = `${sandbox}runtime/${name}`;
    // A test may be starting the file at this moment.
    if (!existsSync(file) || readFileSync(file, 'utf8') !== code) writeFileSync(file, code);
  }
}
