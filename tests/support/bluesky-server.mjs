// Runs Bluesky's own server, and the directory of identities that it needs. Its argument is the folder that has them installed.
// Their `start()` would listen on every interface, and the default directory is the public one, so both are replaced here.

import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(join(process.argv[2], 'package.json'));
const { Database, PlcServer } = require('@did-plc/server');
const { PDS, envToCfg, envToSecrets } = require('@atproto/pds');

async function listen() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

const [directory, server] = [await listen(), await listen()];
directory.on('request', PlcServer.create({ db: Database.mock() }).app);
const env = {
  port: server.address().port,
  hostname: 'localhost',
  devMode: true,
  inviteRequired: false,
  didPlcUrl: `http://127.0.0.1:${directory.address().port}`,
  serviceHandleDomains: ['.test'],
  dataDirectory: process.cwd(),
  blobstoreDiskLocation: join(process.cwd(), 'blobs'),
  jwtSecret: randomBytes(16).toString('hex'),
  adminPassword: randomBytes(16).toString('hex'),
  plcRotationKeyK256PrivateKeyHex: randomBytes(32).toString('hex'),
};
const pds = await PDS.create(envToCfg(env), envToSecrets(env));
await pds.ctx.sequencer.start();
server.on('request', pds.app);
process.stdout.write(`listening on http://127.0.0.1:${env.port}\n`);
