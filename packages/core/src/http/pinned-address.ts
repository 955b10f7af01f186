import type { LookupAddress } from 'node:dns';
import type { RequestOptions } from 'node:https';
import { isIP } from 'node:net';

/**
 * The request options that make a connection go to one of `addresses`, with no second DNS lookup that could answer
 * differently. A proxy is given the IP address in place of the name. The certificate is still checked against the name.
 */
export function pinTo(url: URL, addresses: LookupAddress[], throughProxy: boolean): RequestOptions {
  const first = addresses.find(({ family }) => family === 4) ?? addresses[0];
  if (!first) throw new Error(`No address was given for ${url.host}.`);
  if (throughProxy) {
    const isName = !isIP(url.hostname) && !url.hostname.startsWith('[');
    return { hostname: first.address, servername: isName ? url.hostname : undefined };
  }
  return {
    lookup: (_name, { all }, done) =>
      setImmediate(() => (all ? done(null, addresses) : done(null, first.address, first.family))),
  };
}
