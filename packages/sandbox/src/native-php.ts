import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { GuardedCommand } from './guarded-process.ts';

export interface ServerOptions {
  /** The site's own folder, with the router in it. */
  folder: string;
  /** The folder of the WordPress files that all sandboxes share. */
  tree: string;
  port: number;
  workers: number;
}

/** Whether `php` on PATH has these extensions. PHP 8 is the first whose server picks a free port. */
export function hasNativePhp(extensions: readonly string[]): boolean {
  const probe = 'echo PHP_MAJOR_VERSION >= 8 ? implode(" ", get_loaded_extensions()) : "";';
  const loaded = spawnSync('php', ['-r', probe], { encoding: 'utf8', timeout: 10_000 }).stdout?.split(/\s/) ?? [];
  return extensions.every((name) => loaded.includes(name));
}

export function prefersNativePhp(): boolean {
  return process.env.BLOG_SANDBOX_PHP !== 'wasm' && hasNativePhp(['pdo_sqlite', 'gd', 'dom', 'mbstring']);
}

export function nativeServer(
  { folder, tree, port, workers }: ServerOptions,
  ownSettings: string[] = [],
): GuardedCommand {
  symlinkSync(join(tree, 'wp-content/themes'), join(folder, 'wp-content/themes'), 'junction');
  // OPcache keeps the shared WordPress files, which never change. It skips the site's own files, which may.
  const opcacheBlacklist = join(folder, 'uncached.txt');
  writeFileSync(opcacheBlacklist, `${folder}\n`);
  const opcacheFolder = join(tree, '.compiled');
  mkdirSync(opcacheFolder, { recursive: true });
  const settings = [
    'opcache.enable=1',
    'opcache.validate_timestamps=0',
    `opcache.blacklist_filename="${opcacheBlacklist}"`,
    // Later sandboxes reuse the compiled PHP from this folder.
    `opcache.file_cache="${opcacheFolder}"`,
    'memory_limit=512M',
    'max_execution_time=0',
    'upload_max_filesize=256M',
    'post_max_size=256M',
    'display_errors=0',
    ...ownSettings,
  ];
  return {
    command: 'php',
    args: [
      ...settings.flatMap((setting) => ['-d', setting]),
      '-q',
      '-S',
      `127.0.0.1:${port}`,
      join(folder, 'router.php'),
    ],
    folder,
    env: { SANDBOX_WORDPRESS: tree, ...(workers > 1 && { PHP_CLI_SERVER_WORKERS: String(workers) }) },
  };
}
