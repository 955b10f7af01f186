import { cp } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { FONT_FILE } from '../packages/core/src/render/diagrams/font-file.ts';
import { compilePrograms } from './programs.ts';

export const root: string = fileURLToPath(new URL('..', import.meta.url));

const fontFileStub: Plugin = {
  name: 'font-file-stub',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/font-file\.ts$/ }, () => ({ path: join(root, 'scripts/font-file-stub.ts') })),
};

/**
 * Bundles the command and the library into `outdir`, and returns the paths of the input files.
 * Dynamic imports become chunks, loaded only when needed.
 */
export async function bundle(outdir: string): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: {
      blog: 'packages/cli/src/blog.ts',
      action: 'packages/cli/src/action/main.ts',
      index: 'packages/core/src/index.ts',
    },
    outdir,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // Shiki's grammars and themes are data under many licences, so they stay in their own packages.
    external: ['sharp', '@shikijs/langs/*', '@shikijs/themes/*'],
    plugins: [fontFileStub],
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
  await cp(FONT_FILE, join(outdir, 'fonts/NanumGothic.ttf'));
  return [...Object.keys(metafile.inputs), relative(root, FONT_FILE).replaceAll('\\', '/')];
}
