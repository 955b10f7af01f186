import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { prefersNativePhp } from '@blog/sandbox/native-php';
import { installWasmPhp } from '@blog/sandbox/wasm-php';
import { downloadWordPress } from '@blog/sandbox/wordpress-tree';
import type { TestProject } from 'vitest/node';
import { compilePrograms } from '../../scripts/programs.ts';

declare module 'vitest' {
  export interface ProvidedContext {
    runFolder: string;
  }
}

export async function setup(project: TestProject) {
  compilePrograms();
  // Download now, while npm has the user's registry and proxy settings. Tests run the command without them.
  await downloadWordPress(console.error);
  if (!prefersNativePhp()) await installWasmPhp(console.error);
  // The run folder is inside the repository, so that the bundle in it can import sharp.
  const parent = join(project.config.root, 'node_modules/.cache');
  await mkdir(parent, { recursive: true });
  const runFolder = await mkdtemp(join(parent, 'blog-tests-'));
  project.provide('runFolder', runFolder);
  return () => rm(runFolder, { recursive: true, force: true });
}
