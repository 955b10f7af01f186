import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cached } from './cache.ts';
import type { GuardedCommand } from './guarded-process.ts';
import type { ServerOptions } from './native-php.ts';
import { downloadWithNpm } from './npm.ts';
import { runtimeFile } from './runtime.ts';

interface LockFile {
  packages: { '': { dependencies: { '@php-wasm/universal': string } } };
}

/** Installs a single PHP version, a tenth of the size of `@php-wasm/node`. npm verifies it against the lock file. */
export async function installWasmPhp(onProgress?: (text: string) => void): Promise<string> {
  const lock = await readFile(runtimeFile('php-wasm-lock.json'), 'utf8');
  const manifest = (JSON.parse(lock) as LockFile).packages[''];
  return cached(`php-wasm-${manifest.dependencies['@php-wasm/universal']}`, async (folder) => {
    const prefix = join(folder, 'packages');
    await mkdir(prefix);
    await writeFile(join(prefix, 'package.json'), JSON.stringify(manifest));
    await writeFile(join(prefix, 'package-lock.json'), lock);
    const args = ['ci', '--prefix', prefix, '--no-global', '--no-audit', '--no-fund', '--no-bin-links'];
    await downloadWithNpm(args, { name: 'PHP in WebAssembly', megabytes: 21, folder, onProgress });
    return prefix;
  });
}

export function wasmServer(packages: string, { folder, tree, port }: ServerOptions): GuardedCommand {
  const args = [runtimeFile('wasm-server.mjs'), packages, tree, folder, String(port)];
  return { command: process.execPath, args, folder };
}
