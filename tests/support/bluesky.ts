import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { cached } from '@blog/sandbox/cache';
import { startGuarded } from '@blog/sandbox/guarded-process';
import { afterFile } from './cleanup.ts';
import { NODE_FOLDER } from './needs.ts';
import type { Json } from './site.ts';

const PACKAGES = { '@atproto/pds': '0.4.217', '@did-plc/server': '0.0.1' };
const COLLECTION = 'app.bsky.feed.post';

/** About 240 MB. SQLite is compiled against this Node's headers, so the cache has an entry for each version of its ABI. */
function install(): Promise<string> {
  return cached(`bluesky-pds-${PACKAGES['@atproto/pds']}-abi${process.versions.modules}`, async (staging) => {
    const cwd = join(staging, 'server');
    mkdirSync(cwd);
    const manifest = { private: true, dependencies: PACKAGES, allowScripts: { 'better-sqlite3': true } };
    writeFileSync(join(cwd, 'package.json'), JSON.stringify(manifest));
    // Unoptimised, SQLite compiles in a fraction of the time.
    const env = {
      ...process.env,
      CFLAGS: '-O0',
      CXXFLAGS: '-O0',
      npm_config_nodedir: NODE_FOLDER,
      npm_config_build_from_source: 'true',
    };
    await promisify(execFile)('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd });
    await promisify(execFile)('npm', ['rebuild', 'better-sqlite3'], { cwd, env });
    return cwd;
  });
}

/** Starts Bluesky's real server on loopback, with one account. It is stopped when the test file ends. */
export async function startBluesky() {
  const args = [fileURLToPath(new URL('bluesky-server.mjs', import.meta.url)), await install()];
  const server = startGuarded({ command: process.execPath, args, folder: mkdtempSync(join(tmpdir(), 'blog-pds-')) });
  afterFile(server.stop);
  const [, url = ''] = await server.waitFor(/listening on (\S+)\n/);
  let token = '';
  async function call(method: string, body?: object): Promise<Json> {
    const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
    const reply = await fetch(
      `${url}/xrpc/com.atproto.${method}`,
      body && { method: 'POST', headers, body: JSON.stringify(body) },
    );
    if (!reply.ok) throw new Error(`${method}: ${reply.status} ${await reply.text()}`);
    return reply.json();
  }
  const handle = 'writer.test';
  const { did, accessJwt } = await call('server.createAccount', {
    handle,
    email: 'writer@example.com',
    password: 'main-password',
  });
  token = accessJwt;
  const { password } = await call('server.createAppPassword', { name: 'blog' });
  return {
    url,
    env: { BLUESKY_URL: url, BLUESKY_HANDLE: handle, BLUESKY_APP_PASSWORD: password as string },
    /** The account's posts, each with its `uri`. */
    async posts(): Promise<Json[]> {
      const { records } = await call(`repo.listRecords?repo=${did}&collection=${COLLECTION}&limit=100`);
      return records.map(({ uri, value }: Json) => ({ uri, ...value }));
    },
    remove: (uri: string) =>
      call('repo.deleteRecord', { repo: did, collection: COLLECTION, rkey: uri.split('/').at(-1) }),
  };
}
