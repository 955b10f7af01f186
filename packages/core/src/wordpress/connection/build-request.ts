/// <reference path="./wpapi.d.ts" />
import { randomUUID } from 'node:crypto';
// Only the builder: wpapi's main module loads its own HTTP client and a table of every default route.
import WPRequest from 'wpapi/lib/constructors/wp-request.js';
import type { HttpRequest } from '../../http/request.ts';
import type { Query, RestRequest } from '../resources.ts';
import { type Address, endpointFor, routeForAddress } from './address.ts';
import { fileBody } from './file-body.ts';
import type { MethodForm } from './method-forms.ts';

export function isWrite({ method = 'GET' }: RestRequest): boolean {
  return method !== 'GET' && method !== 'OPTIONS';
}

function payload({ file }: RestRequest, data: unknown): Pick<HttpRequest, 'headers' | 'body'> {
  if (file) return fileBody(file);
  return { headers: { 'content-type': 'application/json' }, body: Buffer.from(JSON.stringify(data ?? {})) };
}

/** A site may tell ACF to show values formatted, such as an image as an object, but ACF takes back only the plain ones. */
function queryOf({ query }: RestRequest): Query {
  return { ...query, acf_format: /(?:^|,)acf(?:[.,]|$)/.test(String(query?._fields)) ? 'light' : undefined };
}

export function buildRequest(address: Address, request: RestRequest, form: MethodForm = {}): HttpRequest {
  const { route, method = 'GET', body } = request;
  const builder = new WPRequest<HttpRequest>({
    endpoint: endpointFor(address, route),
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
    .param({ ...queryOf(request), _method: form.parameter ? method : undefined });
  const built = isWrite(request) ? builder.create(body) : builder.get();
  if (form.header) built.headers['x-http-method-override'] = method;
  return form.direct && method !== 'OPTIONS' ? { ...built, method } : built;
}

/** A request's path and query, in the form that an item of a batch needs. */
export function batchPath(request: RestRequest): string {
  return new WPRequest({ endpoint: '/' }).namespace(request.route).param(queryOf(request)).toString();
}
