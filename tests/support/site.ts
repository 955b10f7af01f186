import { type Role, type Sandbox, type SandboxOptions, startSandbox } from '@blog/sandbox';
import { type ProxyHandler, type SiteProxy, startProxy as startBareProxy } from '@blog/sandbox/proxy';
import type { Connection } from '@blog/shared';
import { beforeAll } from 'vitest';
import { afterFile } from './cleanup.ts';
import { requireRunFolder } from './run-folder.ts';

// biome-ignore lint/suspicious/noExplicitAny: a test asserts the shape of what it reads.
export type Json = any;

export interface Site extends Omit<Sandbox, 'php'> {
  php(code: string, input?: unknown): Promise<Json>;
  /** The WORDPRESS_* variables for a user. With `via`, the URL is that proxy's. */
  env(role?: Role, via?: { url: string }): Record<`WORDPRESS_${'URL' | 'USERNAME' | 'APP_PASSWORD'}`, string>;
  /** The same values as `env`, as the library's `connection` setting. */
  connection(role?: Role, via?: { url: string }): Connection;
  /** Returns the reply's JSON for a path such as `/wp/v2/posts?context=edit`, and throws on an error status. */
  rest(method: string, path: string, body?: unknown, role?: Role): Promise<Json>;
}

/** Starts a WordPress with a user of each role. It is stopped when the test file ends. */
export async function startSite(options: SandboxOptions = {}): Promise<Site> {
  requireRunFolder();
  const sandbox = await startSandbox({ roles: ['editor', 'author', 'contributor'], ...options });
  afterFile(sandbox.stop);
  const asHttps = (options.environment ?? 'local') !== 'local' && { 'x-forwarded-proto': 'https' };
  const connection = (role?: Role, via: { url: string } = sandbox) => {
    const { username, password } = sandbox.account(role);
    return { url: via.url, username, password };
  };
  return {
    ...sandbox,
    connection,
    env(role, via) {
      const { url, username, password } = connection(role, via);
      return { WORDPRESS_URL: url, WORDPRESS_USERNAME: username, WORDPRESS_APP_PASSWORD: password };
    },
    async rest(method, path, body, role) {
      const { username, password } = sandbox.account(role);
      const reply = await fetch(`${sandbox.url}/?rest_route=${path.replace(/^\/?/, '/').replace('?', '&')}`, {
        method,
        headers: {
          authorization: `Basic ${btoa(`${username}:${password}`)}`,
          'content-type': 'application/json',
          ...asHttps,
        },
        body: body === undefined ? undefined : JSON.stringify(body),
      });
      if (!reply.ok) throw new Error(`${method} ${path}: ${reply.status} ${await reply.text()}`);
      return reply.json();
    },
  };
}

/** One WordPress for the enclosing file or `describe`. The object is filled before its first test. */
export function useSite(options?: SandboxOptions): Site {
  const site = {} as Site;
  beforeAll(async () => {
    Object.assign(site, await startSite(options));
    return site.stop;
  });
  return site;
}

/** A proxy that is stopped when the test file ends. */
export async function startProxy(target: string | { url: string }, handler?: ProxyHandler): Promise<SiteProxy> {
  const proxy = await startBareProxy(target, handler);
  afterFile(proxy.stop);
  return proxy;
}
