import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { BlogError } from '@blog/shared';
import { startGuarded } from './guarded-process.ts';

export interface Database {
  /** For wp-config.php. */
  constants: Record<string, string>;
  stop(): Promise<void>;
}

/** Debian keeps the server in /usr/sbin, which is not on an ordinary user's PATH. */
export function findMariaDb(): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, 'mariadbd')).find((path) => existsSync(path));
}

/** Starts an empty MariaDB server. It opens no port, and only this user can enter its socket's folder. */
export async function startMariaDb(): Promise<Database> {
  const command = findMariaDb();
  if (!command)
    throw new BlogError('sandbox-start', 'MariaDB is not installed. On Debian: apt-get install mariadb-server');
  const folder = await mkdtemp(join(tmpdir(), 'blog-mariadb-'));
  const socket = join(folder, 'socket');
  // MariaDB treats a folder in its data directory as a database. With --skip-grant-tables it needs no other setup.
  await mkdir(join(folder, 'data/wordpress'), { recursive: true });
  const args = [
    '--no-defaults',
    `--datadir=${join(folder, 'data')}`,
    `--socket=${socket}`,
    `--user=${userInfo().username}`,
    '--skip-networking',
    '--skip-grant-tables',
    '--character-set-server=utf8mb4',
  ];
  const server = startGuarded({ command, args, folder });
  try {
    await server.waitFor(/ready for connections/);
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    throw error;
  }
  return { constants: { DB_HOST: `localhost:${socket}` }, stop: server.stop };
}
