// Usage: node wasm-server.mjs PACKAGES WORDPRESS SITE PORT
// Does what `php -S` does, with PHP in WebAssembly. It has no network, and sees only the folders mounted here.
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';

const [packages, wordpress, site, port] = process.argv.slice(2);
const load = (name) => import(pathToFileURL(join(packages, 'node_modules/@php-wasm', name, 'index.js')).href);
const { loadPHPRuntime, PHP, PHPResponse, setPhpIniEntries } = await load('universal');
const { getPHPLoaderModule } = await load('node-8-3');

/** The runtime leaks memory, and cannot be trusted after a crash, so it is replaced now and then. */
const REQUESTS_PER_RUNTIME = 400;
let php;
let served = 0;

async function boot() {
  const quit = (_code, error) => {
    throw error;
  };
  const fresh = new PHP(await loadPHPRuntime(await getPHPLoaderModule(), { quit }));
  const mounts = { '/wordpress': wordpress, '/site': site, '/site/wp-content/themes': join(wordpress, 'wp-content/themes') };
  for (const [path, root] of Object.entries(mounts)) {
    fresh.mkdir(path);
    await fresh.mount(path, (_php, FS) => {
      FS.mount(FS.filesystems.NODEFS, { root }, path);
      return () => {};
    });
  }
  fresh.writeFile('/uncached.txt', '/site\n');
  await setPhpIniEntries(fresh, {
    'opcache.blacklist_filename': '/uncached.txt',
    'opcache.validate_timestamps': 0,
    'opcache.file_cache_consistency_checks': 0,
    memory_limit: '512M',
    display_errors: 0,
    html_errors: 0,
  });
  return fresh;
}

async function run(request, body) {
  if (served++ % REQUESTS_PER_RUNTIME === 0) {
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
      response.writeHead(500, { 'content-type': 'text/plain' }).end(`PHP crashed: ${error.message}`);
    }
  });
});
server.listen(Number(port), '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${server.address().port}`));
