import { existsSync } from 'node:fs';
import { copyFile, mkdtemp, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { requireRunFolder } from './run-folder.ts';

let building: Promise<string> | undefined;

async function build(): Promise<string> {
  const folder = join(requireRunFolder(), 'package');
  if (!existsSync(folder)) {
    const { bundle } = await import('../../scripts/bundle.ts');
    const staging = await mkdtemp(`${folder}-`);
    await bundle(join(staging, 'dist'));
    await copyFile(new URL('../../package.json', import.meta.url), join(staging, 'package.json'));
    await rename(staging, folder).catch((error) => {
      // Another test file may have finished first.
      if (!existsSync(folder)) throw error;
    });
  }
  return join(folder, 'dist/blog.js');
}

/** The path of the command as users get it, bundled by the first test of a run that asks for it. */
export function bundledCli(): Promise<string> {
  building ??= build();
  return building;
}
