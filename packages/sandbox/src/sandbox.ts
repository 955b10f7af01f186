import { mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startGuarded } from './guarded-process.ts';
import { type Account, type InstallOptions, installSite, type Role } from './install.ts';
import { startMariaDb } from './mariadb.ts';
import { nativeServer, prefersNativePhp } from './native-php.ts';
import { runPhpJob, withoutOpeningTag } from './php-job.ts';
import { checkPort } from './port.ts';
import { addConstants, type Constants, writeSiteFolder } from './site-folder.ts';
import { installWasmPhp, wasmServer } from './wasm-php.ts';
import { copyWordPress, downloadWordPress } from './wordpress-tree.ts';

export interface SandboxOptions extends InstallOptions {
  /** Default: a free port. */
  port?: number;
  /** Must-use plugins: name to PHP source. */
  plugins?: Record<string, string>;
  /** Default: `local`, the only one in which WordPress takes an application password over plain HTTP. */
  environment?: 'local' | 'development' | 'staging' | 'production';
  /** As in wp-config.php. */
  constants?: Constants;
  /** Serves the site under a path, such as `/blog`. */
  subfolder?: string;
  /** Answers only to the names 127.0.0.1 and localhost. */
  private?: boolean;
  database?: 'sqlite' | 'mariadb';
  /** The folder of another WordPress to run. It runs on MariaDB, since it has no SQLite plugin. */
  wordpress?: string;
  /** The number of native PHP processes. Default: 4. */
  workers?: number;
  /** Settings of native PHP, such as `upload_max_filesize=2M`. */
  phpSettings?: string[];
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
  /** Defines constants from the next request on, as an edit of wp-config.php does. `null` removes one. */
  define(constants: Constants): Promise<void>;
  addPlugin(name: string, code: string): Promise<void>;
  removePlugin(name: string): Promise<void>;
  /** Resolves, with the server's last output, when it has ended for any reason. */
  ended: Promise<string>;
  /** Ends the server and deletes the site. */
  stop(): Promise<void>;
}

/** Starts an empty, real WordPress on loopback. It ends with `stop()`, or with this process. */
export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const { port = 0, workers = 4, subfolder = '', environment = 'local', onProgress } = options;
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
    await rm(folder, { recursive: true, force: true, maxRetries: 10 });
  };

  try {
    const database = mariadb ? await startMariaDb() : undefined;
    if (database) servers.push(database);
    const constants = { WP_ENVIRONMENT_TYPE: environment, ...database?.constants, ...options.constants };
    await writeSiteFolder(folder, { subfolder, constants, sqlite: !database, private: options.private ?? false });

    onProgress?.(wasm ? 'Starting WordPress on PHP in WebAssembly (native PHP is faster)' : 'Starting WordPress');
    const serverOptions = { folder, tree, port, workers };
    const server = startGuarded(
      wasm ? wasmServer(wasm, serverOptions) : nativeServer(serverOptions, options.phpSettings),
    );
    servers.push(server);
    const [origin] = await server.waitFor(/http:\/\/127\.0\.0\.1:\d+(?=\D)/);
    const accounts = await installSite(origin, folder, options);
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
      define: (changes) => addConstants(folder, changes),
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
