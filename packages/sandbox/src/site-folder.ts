import { randomBytes } from 'node:crypto';
import { renameSync } from 'node:fs';
import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { retryWhileHeld } from '@blog/shared';
import { runtimeFile } from './runtime.ts';
import { SQLITE_PLUGIN } from './wordpress-tree.ts';

export type Constants = Record<string, string | number | boolean | null>;

const CONSTANTS: Constants = {
  DB_NAME: 'wordpress',
  DB_USER: 'root',
  DB_PASSWORD: '',
  DB_HOST: '',
  DB_CHARSET: 'utf8mb4',
  DB_COLLATE: '',
  WP_HTTP_BLOCK_EXTERNAL: true,
  DISABLE_WP_CRON: true,
  AUTOMATIC_UPDATER_DISABLED: true,
  DISALLOW_FILE_MODS: true,
};

const SECRETS = ['AUTH', 'SECURE_AUTH', 'LOGGED_IN', 'NONCE'].flatMap((name) => [`${name}_KEY`, `${name}_SALT`]);

const SQLITE_DROP_IN = `<?php
define( 'DB_ENGINE', 'sqlite' );
require ABSPATH . 'wp-content/plugins/${SQLITE_PLUGIN}/wp-includes/sqlite/db.php';
// The database is deleted with the site, so no write needs to wait for the disk.
( $GLOBALS['@pdo'] ?? null )?->exec( 'PRAGMA synchronous = OFF' );
`;

export function randomHex(): string {
  return randomBytes(16).toString('hex');
}

/** Writes the files that a site does not share with others: the router, its settings and wp-content. */
export async function writeSiteFolder(
  folder: string,
  site: { subfolder: string; constants: Constants; sqlite: boolean; private: boolean },
): Promise<void> {
  const content = join(folder, 'wp-content');
  for (const name of ['mu-plugins', 'plugins']) await mkdir(join(content, name), { recursive: true });
  const secrets = Object.fromEntries(SECRETS.map((name) => [name, randomHex()]));
  const constants = { ...CONSTANTS, ...secrets, ...site.constants };
  const settings = { folder: site.subfolder, private: site.private, constants };
  await writeFile(join(folder, 'site.json'), JSON.stringify(settings));
  await copyFile(runtimeFile('router.php'), join(folder, 'router.php'));
  await copyFile(runtimeFile('sandbox.php'), join(content, 'mu-plugins/0-sandbox.php'));
  if (site.sqlite) await writeFile(join(content, 'db.php'), SQLITE_DROP_IN);
}

export async function addConstants(folder: string, constants: Constants): Promise<void> {
  const file = join(folder, 'site.json');
  const settings = JSON.parse(await readFile(file, 'utf8')) as { constants: Constants };
  Object.assign(settings.constants, constants);
  // A request may be reading the file.
  await writeFile(`${file}.new`, JSON.stringify(settings));
  retryWhileHeld(() => renameSync(`${file}.new`, file));
}
