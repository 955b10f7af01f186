/** Whether a URL is a path on the author's machine: `C:\pics\a.png`, `C:/pics/a.png` or `file:///pics/a.png`. */
export function isMachinePath(url: string): boolean {
  return /^(?:[a-z]:(?:[\\/]|%5c)|file:)/i.test(url);
}

/** In a list of hosts, this stands for all. */
export const EVERY_HOST = '*';

/** What follows the host, if the URL is on one of `hosts`, with or without `www.`. */
export function pathOnHosts(url: string, hosts: readonly string[]): string | undefined {
  const [, host = '', path = ''] = /^(?:https?:)?\/\/(?:www\.)?([^/?#]+)(.*)/is.exec(url) ?? [];
  return hosts.includes(host.toLowerCase()) || (host && hosts.includes(EVERY_HOST)) ? path : undefined;
}
