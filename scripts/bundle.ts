import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { compilePrograms } from './programs.ts';

export const root: string = fileURLToPath(new URL('..', import.meta.url));

/**
 * Bundles the command and the library into `outdir`, and returns the paths of the input files.
 * Dynamic imports become chunks, loaded only when needed.
 */
export async function bundle(outdir: string): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { blog: 'packages/cli/src/blog.ts', index: 'packages/core/src/index.ts' },
    outdir,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: ['sharp'],
    // Less text to compile at every start. Names stay, for readable stack traces.
    minifyWhitespace: true,
    alias: { 'js-yaml': './scripts/js-yaml-stub.ts' },
    // Bundled CommonJS packages still call require() for Node's own modules.
    banner: {
      js: "import { createRequire as __require__ } from 'node:module'; const require = __require__(import.meta.url);",
    },
    metafile: true,
    logLevel: 'warning',
  });
  compilePrograms();
  await cp(join(root, 'packages/sandbox/runtime'), join(outdir, 'runtime'), { recursive: true });
  return Object.keys(metafile.inputs);
}
