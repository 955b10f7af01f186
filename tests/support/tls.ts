import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, connect } from 'node:net';
import { createServer } from 'node:tls';
import type { ProxyHandler } from '@blog/sandbox/proxy';
import { afterFile } from './cleanup.ts';
import { createProject } from './project.ts';
import { startProxy } from './site.ts';

/** A self-signed certificate for 127.0.0.1, and the variable that makes a command trust it. */
export function createCertificate() {
  const keys = createProject();
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=IP:127.0.0.1', '-days', '2'];
  const files = ['-keyout', keys.path('key.pem'), '-out', keys.path('cert.pem')];
  execFileSync('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, ...files], { stdio: 'pipe' });
  return {
    key: keys.read('key.pem'),
    cert: keys.read('cert.pem'),
    trust: { NODE_EXTRA_CA_CERTS: keys.path('cert.pem') },
  };
}

/** Serves a site over HTTPS on loopback, as a host's load balancer does. `proxy` is the plain one behind it. */
export async function startTlsProxy(site: { url: string }, handler?: ProxyHandler) {
  const proxy = await startProxy(site, (request, forward) => {
    request.headers['x-forwarded-proto'] = 'https';
    return handler?.(request, forward);
  });
  const { key, cert, trust } = createCertificate();
  const url = new URL(proxy.url);
  const port = Number(url.port);
  const server = createServer({ key, cert }, (outer) => {
    const inner = connect(port, '127.0.0.1');
    outer.on('error', () => inner.destroy()).pipe(inner);
    inner.on('error', () => outer.destroy()).pipe(outer);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterFile(() => server.close());
  url.protocol = 'https:';
  url.port = String((server.address() as AddressInfo).port);
  return { url: url.href.replace(/\/$/, ''), trust, proxy };
}
