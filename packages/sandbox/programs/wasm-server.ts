// Usage: node wasm-server.mjs PACKAGES WORDPRESS SITE PORT
// Does what `php -S` does, with PHP in WebAssembly. It has no network, and sees only the folders mounted here.
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';

// The packages are installed on first use, so these are the parts of their types that are used here.
interface FileSystem {
  filesystems: { NODEFS: unknown };
  mount(type: unknown, options: { root: string }, path: string): void;
}

interface Php {
  mkdir(path: string): void;
  mount(path: string, handler: (php: Php, files: FileSystem) => () => void): Promise<unknown>;
  writeFile(path: string, text: string): void;
  runStream(request: Record<string, unknown>): Promise<unknown>;
  exit(): void;
}

interface Reply {
  httpStatusCode: number;
  headers: Record<string, string[]>;
  bytes: Uint8Array;
}

interface Universal {
  loadPHPRuntime(loader: unknown, options: Record<string, unknown>): Promise<number>;
  PHP: new (runtime: number) => Php;
  PHPResponse: { fromStreamedResponse(stream: unknown): Promise<Reply> };
  setPhpIniEntries(php: Php, entries: Record<string, unknown>): Promise<void>;
}

const [packages = '', wordpress = '', site = '', port] = process.argv.slice(2);
const load = <Module>(name: string): Promise<Module> =>
  import(pathToFileURL(join(packages, 'node_modules/@php-wasm', name, 'index.js')).href);
const { loadPHPRuntime, PHP, PHPResponse, setPhpIniEntries } = await load<Universal>('universal');
const { getPHPLoaderModule } = await load<{ getPHPLoaderModule(): Promise<unknown> }>('node-8-3');

/** The runtime leaks memory, so it is replaced after this many requests. It is also replaced after a crash. */
const REQUESTS_PER_RUNTIME = 400;
let php: Php | undefined;
let served = 0;

async function boot(): Promise<Php> {
  const quit = (_code: number, error: unknown): never => {
    throw error;
  };
  const instance = new PHP(await loadPHPRuntime(await getPHPLoaderModule(), { quit }));
  const mounts = {
    '/wordpress': wordpress,
    '/site': site,
    '/site/wp-content/themes': join(wordpress, 'wp-content/themes'),
  };
  for (const [path, root] of Object.entries(mounts)) {
    instance.mkdir(path);
    await instance.mount(path, (_php, FS) => {
      FS.mount(FS.filesystems.NODEFS, { root }, path);
      return () => {};
    });
  }
  instance.writeFile('/uncached.txt', '/site\n');
  await setPhpIniEntries(instance, {
    'opcache.blacklist_filename': '/uncached.txt',
    'opcache.validate_timestamps': 0,
    'opcache.file_cache_consistency_checks': 0,
    memory_limit: '512M',
    display_errors: 0,
    html_errors: 0,
  });
  return instance;
}

async function run(request: IncomingMessage, body: Buffer): Promise<Reply> {
  if (served++ % REQUESTS_PER_RUNTIME === 0 || !php) {
    php?.exit();
    php = await boot();
  }
  const stream = await php.runStream({
    scriptPath: '/site/router.php',
    relativeUri: request.url,
    method: request.method,
    headers: request.headers,
    body: body.length > 0 ? body : undefined,
    env: { SANDBOX_WORDPRESS: '/wordpress' },
    $_SERVER: { REMOTE_ADDR: '127.0.0.1', SERVER_PROTOCOL: 'HTTP/1.1' },
  });
  return PHPResponse.fromStreamedResponse(stream);
}

// One request at a time: SQLite's file locks do not work between runtimes.
let queue = Promise.resolve();

const server = createServer({ maxHeaderSize: 80 * 1024, requestTimeout: 0 }, async (request, response) => {
  const body = await buffer(request).catch(() => undefined);
  if (!body) return;
  queue = queue.then(async () => {
    try {
      const reply = await run(request, body);
      response.writeHead(reply.httpStatusCode, { ...reply.headers, connection: 'close' }).end(reply.bytes);
    } catch (error) {
      php = undefined;
      served = 0;
      response.writeHead(500, { 'content-type': 'text/plain' }).end(`PHP crashed: ${(error as Error).message}`);
    }
  });
});
server.listen(Number(port), '127.0.0.1', () =>
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
