import { mkdtemp, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startGuarded } from './guarded-process.ts';
import { startMariaDb } from './mariadb.ts';
import { nativeServer, prefersNativePhp } from './native-php.ts';
import { runPhpJob, withoutOpeningTag } from './php-job.ts';
import { checkPort } from './port.ts';
import { runtimeFile } from './runtime.ts';
import { type Constants, randomHex, writeSiteFolder } from './site-folder.ts';
import { installWasmPhp, wasmServer } from './wasm-php.ts';
import { copyWordPress, downloadWordPress } from './wordpress-tree.ts';

export type Role = 'administrator' | 'editor' | 'author' | 'contributor' | 'subscriber';

export interface Account {
  id: number;
  username: string;
  /** The application password, for the REST API. */
  password: string;
  /** For wp-login.php. */
  loginPassword: string;
}

export interface SandboxOptions {
  /** Default: a free port. */
  port?: number;
  title?: string;
  /** Must-use plugins: name to PHP source. */
  plugins?: Record<string, string>;
  /** Default: `/%postname%/`. `''` gives plain permalinks. */
  permalinks?: string;
  /** An IANA name. Default: UTC. */
  timezone?: string;
  /** As in wp-config.php. */
  constants?: Constants;
  /** Serves the site under a path, such as `/blog`. */
  subfolder?: string;
  /** Answers only to the names 127.0.0.1 and localhost. */
  private?: boolean;
  /** Users to create besides the administrator. Each user's name is its role. */
  roles?: Role[];
  database?: 'sqlite' | 'mariadb';
  /** The folder of another WordPress to run. It runs on MariaDB, since it has no SQLite plugin. */
  wordpress?: string;
  /** The number of native PHP processes. Default: 4. */
  workers?: number;
  onProgress?: (text: string) => void;
}

export interface Sandbox {
  /** Without a trailing slash. */
  url: string;
  /** The site's own wp-content folder. */
  contentFolder: string;
  account(role?: Role): Account;
  /** Runs a PHP function body with WordPress loaded, `$input` and `$wpdb` set, and returns its result. */
  php<Result = unknown>(code: string, input?: unknown): Promise<Result>;
  addPlugin(name: string, code: string): Promise<void>;
  removePlugin(name: string): Promise<void>;
  /** Resolves, with the server's last output, when it has ended for any reason. */
  ended: Promise<string>;
  /** Ends the server and deletes the site. */
  stop(): Promise<void>;
}

async function installInput(options: SandboxOptions): Promise<{ code: string; input: unknown }> {
  const users = ['administrator', ...(options.roles ?? [])].map((role) => [
    role,
    { username: role === 'administrator' ? 'admin' : role, loginPassword: randomHex() },
  ]);
  const { title = 'Sandbox', permalinks = '/%postname%/', timezone = 'UTC' } = options;
  const code = await readFile(runtimeFile('install.php'), 'utf8');
  return { code, input: { title, permalinks, timezone, users: Object.fromEntries(users) } };
}

/** Starts an empty, real WordPress on loopback. It ends with `stop()`, or with this process. */
export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const { port = 0, workers = 4, subfolder = '', onProgress } = options;
  if (port) await checkPort(port);
  const mariadb = Boolean(options.wordpress) || options.database === 'mariadb';
  const native = mariadb || prefersNativePhp();
  const tree = await (options.wordpress ? copyWordPress(options.wordpress) : downloadWordPress(onProgress));
  const wasm = native ? undefined : await installWasmPhp(onProgress);
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'blog-sandbox-')));
  const contentFolder = join(folder, 'wp-content');
  const pluginFile = (name: string): string => join(contentFolder, 'mu-plugins', `${name}.php`);
  const addPlugin = (name: string, code: string): Promise<void> =>
    writeFile(pluginFile(name), `<?php ${withoutOpeningTag(code)}`);
  const servers: { stop(): Promise<void> }[] = [];
  const stop = async (): Promise<void> => {
    await Promise.all(servers.map((server) => server.stop()));
    await rm(folder, { recursive: true, force: true });
  };

  try {
    const database = mariadb ? await startMariaDb() : undefined;
    if (database) servers.push(database);
    const constants = { ...database?.constants, ...options.constants };
    await writeSiteFolder(folder, { subfolder, constants, sqlite: !database, private: options.private ?? false });

    onProgress?.(wasm ? 'Starting WordPress on PHP in WebAssembly (native PHP is faster)' : 'Starting WordPress');
    const serverOptions = { folder, tree, port, workers };
    const server = startGuarded(wasm ? wasmServer(wasm, serverOptions) : nativeServer(serverOptions));
    servers.push(server);
    const [origin] = await server.waitFor(/http:\/\/127\.0\.0\.1:\d+(?=\D)/);
    const install = { ...(await installInput(options)), installing: true };
    const accounts = await runPhpJob<Partial<Record<Role, Account>>>(origin, folder, install);
    for (const [name, code] of Object.entries(options.plugins ?? {})) await addPlugin(name, code);

    return {
      url: origin + subfolder,
      contentFolder,
      account(role: Role = 'administrator'): Account {
        const account = accounts[role];
        if (!account) throw new Error(`The sandbox has no ${role}: name it in \`roles\`.`);
        return account;
      },
      php: (code, input) => runPhpJob(origin, folder, { code, input }),
      addPlugin,
      removePlugin: (name) => rm(pluginFile(name)),
      ended: server.exited.then(server.output),
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
