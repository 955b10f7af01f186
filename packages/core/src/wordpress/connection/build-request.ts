/// <reference path="./wpapi.d.ts" />
import { randomUUID } from 'node:crypto';
// Only the builder: wpapi's main module loads its own HTTP client and a table of every default route.
import WPRequest from 'wpapi/lib/constructors/wp-request.js';
import type { HttpRequest } from '../../http/request.ts';
import type { Query, RestRequest } from '../resources.ts';
import { type Address, routeForAddress } from './address.ts';

export function isWrite({ method }: RestRequest): boolean {
  return method === 'POST' || method === 'DELETE';
}

function payload({ file }: RestRequest, data: unknown): Pick<HttpRequest, 'headers' | 'body'> {
  if (!file) return { headers: { 'content-type': 'application/json' }, body: Buffer.from(JSON.stringify(data ?? {})) };
  // WordPress reads only `filename=`, as raw UTF-8, and splits it at semicolons.
  const name = Buffer.from(file.name.replace(/[\p{Cc}";\\/]/gu, '-')).toString('latin1');
  const headers = { 'content-type': file.mimeType, 'content-disposition': `attachment; filename="${name}"` };
  return { headers, body: file.bytes };
}

/** A site may tell ACF to show values formatted, such as an image as an object, but ACF takes back only the plain ones. */
function queryOf({ query }: RestRequest): Query {
  return { ...query, acf_format: /(?:^|,)acf(?:[.,]|$)/.test(String(query?._fields)) ? 'light' : undefined };
}

export function buildRequest(address: Address, request: RestRequest): HttpRequest {
  const { route, method, body } = request;
  const builder = new WPRequest<HttpRequest>({
    endpoint: address.endpoint,
    transport: {
      // The random parameter makes the URL unique, so no cache can return an old reply.
      get: (built) => ({
        url: new URL(built.param({ _: randomUUID().slice(-12) }).toString()),
        method: 'GET',
        headers: { 'cache-control': 'no-cache' },
      }),
      post: (built, data) => ({ url: new URL(built.toString()), method: 'POST', ...payload(request, data) }),
    },
  })
    .namespace(routeForAddress(address, route))
    .param({ ...queryOf(request), _method: method === 'DELETE' || method === 'OPTIONS' ? method : undefined });
  return isWrite(request) ? builder.create(body) : builder.get();
}

/** A request's path and query, in the form that an item of a batch needs. */
export function batchPath(request: RestRequest): string {
  return new WPRequest({ endpoint: '/' }).namespace(request.route).param(queryOf(request)).toString();
}
