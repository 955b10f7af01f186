import type { Agent } from 'node:http';
import { SiteError } from '@blog/shared';
import { isLoopback } from './loopback.ts';
import type { ProxySettings } from './request.ts';

function matchesNoProxy(entry: string, url: URL): boolean {
  const [, host = '', port] = /^(.*?)(?::(\d+))?$/.exec(entry.toLowerCase()) ?? [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const domain = host.replace(/^\*?\./, '');
  return host === '*' || url.hostname === domain || url.hostname.endsWith(`.${domain}`);
}

/** The proxy for a URL, if any. Plain HTTP to this machine goes direct: on the proxy, `localhost` is another machine. */
export function proxyFor(url: URL, settings: ProxySettings | undefined): URL | undefined {
  const secure = url.protocol === 'https:';
  const proxy = secure ? settings?.https : settings?.http;
  if (!proxy || (!secure && isLoopback(url.hostname))) return undefined;
  if (settings?.noProxy?.split(/[\s,]+/).some((entry) => entry && matchesNoProxy(entry, url))) return undefined;
  const parsed = URL.parse(proxy.includes('://') ? proxy : `http://${proxy}`);
  if (parsed && /^https?:$/.test(parsed.protocol)) return parsed;
  throw new SiteError(
    'proxy',
    `${secure ? 'HTTPS_PROXY' : 'HTTP_PROXY'} is not the address of an HTTP proxy. Write it like http://proxy.example:3128.`,
  );
}

/** With `tunnel`, plain HTTP also goes through CONNECT, which lets the IP address differ from the Host header. */
export async function createAgent(secure: boolean, proxy: URL | undefined, tunnel = false): Promise<Agent> {
  // Node gives each of a host's addresses 250 ms to connect, too little for a site on another continent.
  const options = { keepAlive: true, autoSelectFamilyAttemptTimeout: 2000 };
  if (!proxy) return new (secure ? await import('node:https') : await import('node:http')).Agent(options);
  // Bundled CommonJS has only a default export when it is imported dynamically.
  if (secure || tunnel) return new (await import('https-proxy-agent')).default.HttpsProxyAgent(proxy, options);
  return new (await import('http-proxy-agent')).default.HttpProxyAgent(proxy, options);
}
